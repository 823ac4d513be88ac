"""Natural frequencies and buckling factors, against closed forms, and the limits on them."""

import json

import numpy as np
import pytest
from scipy.optimize import brentq

from benchmarks.frame_models import sized_frame
from structopt import InputError, analyze, optimize
from structopt.model.units.system import KILOGRAMS, METRES, NEWTONS
from tests.frames import AREA, EI, HINGED, INERTIA, E, chain, frame
from tests.trusses import assert_close, bracket, differences, example, sized, sizing_of

DENSITY = 7.85  # t/m³, which goes with kN
UNITS = [("m", "kN", "kg"), ("in", "kip", "lb"), ("mm", "N", "t")]


def column(supports, units=UNITS[0], **changes):
    """One member, 6 m tall, under 1 kN, written in these units."""
    length, force, mass = 1 / METRES[units[0]], 1000 / NEWTONS[units[1]], 1 / KILOGRAMS[units[2]]
    return chain(
        [[0, 0], [0, 6 * length]],
        dict(enumerate(supports)),
        {"nodes": {1: {"fy": -force}}},
        units=dict(zip(("length", "force", "mass"), units, strict=True)),
        materials={"steel": {"E": E * force / length**2, "density": 7850 * mass / length**3}},
        defaults={"type": "frame", "section": {"area": AREA * length**2, "Ix": INERTIA * length**4}},
        **changes,
    )


def factor(model):
    return analyze(model | {"analysis": {"buckling": True}}).cases["case"]["buckling_factor"]


def frequencies(model, count):
    return analyze(model | {"analysis": {"frequencies": count}}).frequencies


@pytest.mark.parametrize("units", UNITS)
@pytest.mark.parametrize(
    ("supports", "root"),
    [
        (("pinned", ["x"]), np.pi),
        (("fixed",), np.pi / 2),
        (("fixed", ["x"]), 4.493409),
        (("fixed", ["x", "rz"]), 2 * np.pi),
    ],
)
def test_euler_columns(supports, root, units):
    assert factor(column(supports, units)) == pytest.approx(root**2 * EI / 36, rel=1e-4)


def test_hinged_ends_buckle_as_pins_do():
    model = column(("fixed", ["x", "rz"])) | {"members": {1: {"nodes": [0, 1], "release": HINGED}}}
    assert factor(model) == pytest.approx(np.pi**2 * EI / 36, rel=1e-4)


def test_greenhills_column_buckles_under_its_own_weight():
    model = column(("fixed",)) | {"loads": {"case": {"self_weight": True}}}
    assert factor(model) == pytest.approx(7.8373 * EI / (DENSITY * 9.80665 * AREA * 6**3), rel=1e-4)


def test_sway_portal():
    """With pinned feet and members that do not stretch, kh·tan(kh) = 6·h/L."""
    loads = {"nodes": {1: {"fy": -1}, 2: {"fy": -1}}}
    model = chain([[0, 0], [0, 4], [6, 4], [6, 0]], {0: "pinned", 3: "pinned"}, loads)
    model["defaults"] = {"type": "frame", "section": {"area": 10, "Ix": INERTIA}}
    root = brentq(lambda kh: kh * np.tan(kh) - 6 * 4 / 6, 0.1, 1.5)
    assert factor(model) == pytest.approx(root**2 * EI / 16, rel=1e-4)


def test_bar_on_a_spring_tips_over_and_a_tie_never_buckles():
    model = column(("pinned",), springs={1: {"x": 50}}) | {"defaults": {"section": {"area": AREA}}}
    assert factor(model) == pytest.approx(50 * 6)
    assert factor(model | {"loads": {"case": {"nodes": {1: {"fy": 1}}}}}) is None


@pytest.mark.parametrize("units", UNITS)
@pytest.mark.parametrize(
    ("supports", "roots"),
    [
        (("pinned", "pinned"), np.pi * np.arange(1, 4)),
        (("fixed", "fixed"), [4.730041, 7.853205, 10.995608]),
        (("fixed", ["y"]), [1.875104, 4.694091, 7.854757]),
    ],
)
def test_beam_frequencies(supports, roots, units):
    expected = np.square(roots) * np.sqrt(EI / (DENSITY * AREA)) / (2 * np.pi * 36)
    assert frequencies(column(supports, units), 3) == pytest.approx(expected, rel=5e-3)


def test_shaft_stretches_and_twists_as_a_rod_does():
    model = chain([[0, 0, 0], [6, 0, 0]], {0: "fixed"}, {})
    model["defaults"] = {"type": "frame", "section": {"shape": "round", "d": 0.5}}
    found = frequencies(model, 14)
    for modulus in (E, E / 2.6):
        assert pytest.approx(np.sqrt(modulus / DENSITY) / 24, rel=1e-4) in found


def test_bar_has_a_third_of_its_mass_at_its_free_end():
    model = column(("pinned", ["x"]), masses={1: 500}) | {"defaults": {"section": {"area": AREA}}}
    expected = np.sqrt(E * AREA / 6 / (0.5 + DENSITY * AREA * 6 / 3)) / (2 * np.pi)
    assert frequencies(model, 4) == [pytest.approx(expected)]
    with pytest.raises(InputError, match="has only 1 mode"):
        analyze(model | {"limits": [{"frequency": 1, "mode": 2}]})


def test_sparse_solver_misses_no_repeated_mode():
    """Twelve columns that are alike, each round, so that the first frequency comes 24 times."""
    nodes = {
        f"{end}{place}": [place, 0, height] for place in range(12) for end, height in (("a", 0), ("b", 6))
    }
    members = {place: [f"a{place}", f"b{place}"] for place in range(12)}
    model = frame(nodes, {f"a{place}": "fixed" for place in range(12)}, members, {})
    model["defaults"] = {"type": "frame", "section": {"shape": "round", "d": 0.2}}
    first, second = np.square([1.875104, 4.694091]) * np.sqrt(E / DENSITY) * 0.05 / (2 * np.pi * 36)
    assert frequencies(model, 25) == pytest.approx([first] * 24 + [second], rel=1e-5)


@pytest.mark.parametrize(("dimension", "is_second_order"), [(2, False), (2, True), (3, False)])
def test_gradients_match_differences(dimension, is_second_order):
    written = sized_frame(3, dimension, is_second_order, group_count=3)
    written["limits"] = [{"frequency": 2, "mode": 2}, {"buckling_factor": 3}]
    written["masses"] = {"1-1-0": 4000}
    sizing = sizing_of(written)
    x, kinds = sizing.problem.start, sizing.structure.rows.kind
    families = [each for each in sizing.structure.constraint_sets if hasattr(each, "mode")]
    # A mix of two close modes is not one of the structure's responses.
    rows = np.flatnonzero(np.isin(kinds, ["frequency", "buckling_factor"]))
    rows = rows[np.concatenate([each._sign == 0 for each in families])]
    moves = np.random.default_rng(0).normal(size=(len(x), 3)) * x[:, None]
    expected = differences(lambda step: sizing.evaluate(x + moves @ step).constraints[rows], np.zeros(3))
    assert np.abs(sizing.evaluate(x).jacobian(rows) @ moves - expected).max() < 1e-6 * np.abs(expected).max()


def tower(storeys=3):
    """Square, with each bar sized on its own and a mass at each top corner."""
    corners = [[0, 0], [2, 0], [2, 2], [0, 2]]
    nodes = {
        f"{level}{place}": [*corners[place], 3 * level] for level in range(storeys + 1) for place in range(4)
    }
    members = [
        [f"{level + start}{place}", f"{level + 1}{(place + turn) % 4}"]
        for level in range(storeys)
        for place in range(4)
        for start, turn in ((0, 0), (0, 1), (0, -1), (1, 1))
    ]
    members += [[f"{storeys}0", f"{storeys}2"], [f"{storeys}1", f"{storeys}3"]]
    return {
        "units": {"length": "m", "force": "kN"},
        "materials": {"steel": {"E": E, "density": 7850}},
        "nodes": nodes,
        "supports": {f"0{place}": "pinned" for place in range(4)},
        "members": dict(enumerate(members)),
        "defaults": {"section": sized(2e-3, 2e-4, 2e-2)},
        "masses": {f"{storeys}{place}": 500 for place in range(4)},
        "limits": [{"frequency": 6}],
    }


def test_tower_with_a_repeated_first_frequency_converges():
    model = tower()
    free = optimize(model | {"analysis": {"frequencies": 2}})
    kinds = {
        f"{level}{kind}": range(16 * level + kind, 16 * level + 16, 4)
        for level in range(3)
        for kind in range(4)
    }
    linked = optimize(
        model | {"groups": {f"g{name}": {"members": each} for name, each in kinds.items()}}, "sqp"
    )
    assert free.status == linked.status == "optimal"
    assert free.frequencies == pytest.approx([6, 6], rel=1e-3)
    assert free.objective <= linked.objective * (1 + 1e-4)
    assert free.analyses <= 30


def test_rates_at_a_repeated_frequency_bound_its_change_in_any_direction():
    sizing = sizing_of(tower(2))
    x, here = sizing.problem.start, sizing.evaluate(sizing.problem.start)
    move = np.random.default_rng(0).normal(size=len(x)) * x
    change = (sizing.evaluate(x + 1e-7 * move).constraints.max() - here.constraints.max()) / 1e-7
    rates = here.jacobian(np.flatnonzero(here.constraints > here.constraints.max() - 1e-9)) @ move
    # Four directions in the plane of the two modes see at least cos 45° of the split.
    assert_close(rates.mean() + np.sqrt(2 * rates.var()), change, 1e-4)
    assert rates.max() <= change + 1e-6


@pytest.mark.parametrize("method", ["auto", "sqp"])
def test_lightest_round_column_has_eulers_diameter(method):
    model = column(("pinned", ["x"]), limits=[{"buckling_factor": 2000}])
    model["defaults"]["section"] = {"shape": "round", "d": {"start": 0.3, "min": 0.01, "max": 1}}
    result = optimize(model, method)
    assert result.design["1"]["d"] == pytest.approx((2000 * 36 * 64 / (np.pi**3 * E)) ** 0.25, rel=1e-4)
    assert result.buckling_factors == {"case": pytest.approx(2000, rel=1e-4)}
    assert result.governing[0]["places"] == [
        {"mode": 1, "case": "case", "utilization": pytest.approx(1, rel=1e-4)}
    ]


def test_standard_column_is_the_lightest_that_is_stiff_enough():
    model = column(("pinned", ["x"]), UNITS[1], limits=[{"buckling_factor": 9000}, {"frequency": 24}])
    model["defaults"]["section"] = {"catalog": "aisc_w", "only": "W10"}
    found = optimize(model, options={"patience": 5}).design["1"]["section"]
    passing = (
        name
        for name in sizing_of(model).model.variables[0].catalog.names
        if not analyze(model | {"defaults": {"type": "frame", "section": name}}).violated
    )
    assert found == next(passing)


@pytest.mark.slow
def test_ten_bar_reaches_the_best_known_mass(command, save):
    model = example("ten_bar_frequency")
    assert optimize(model).objective == pytest.approx(524.45, rel=0.02)
    result = json.loads(command("run", save(model), "--starts", 8, "--json", "--no-plot").stdout)
    assert (result["status"], result["objective"]) == ("optimal", pytest.approx(524.45, abs=0.01))
    weights = [each["objective"] for each in result["optima"]]
    assert len(weights) > 1
    assert weights == sorted(weights)
    assert sorted(start for each in result["optima"] for start in each["starts"]) == list(range(1, 9))
    assert result["analyses"] > 8 * 3


def test_starts_are_seeded():
    first, again, other = (optimize(bracket(), "sqp", starts=3, seed=seed) for seed in (1, 1, 2))
    assert first == again != other
    with pytest.raises(InputError, match="starts must be a whole number"):
        optimize(bracket(), starts=0)


def test_analyze_reports_and_draws_the_modes_only_when_asked(command, save, tmp_path):
    model = column(("fixed",))
    plain = json.loads(command("analyze", save(model), "--json").stdout)
    assert "frequencies" not in plain
    assert "buckling_factor" not in plain["cases"]["case"]
    run = command("analyze", save(model | {"analysis": {"frequencies": 2, "buckling": True}}), "--out", "out")
    assert "Natural frequencies" in run.stdout
    assert "Linear buckling" in run.stdout
    assert (tmp_path / "out/modes.png").exists()


@pytest.mark.slow
def test_frequency_that_cannot_be_met_is_named(command, save):
    run = command("run", save(tower(1) | {"limits": [{"frequency": 900}]}), "--no-plot")
    assert run.exit_code == 1
    assert "frequency, limit 1: mode 1 is" in run.stdout
