"""First-order frames against beam theory's closed forms, in situations that trip up other programs."""

import numpy as np
import pytest

from benchmarks.frame_models import building, random_frame
from structopt import InputError, UnstableStructureError, analyze, load
from tests.frames import AREA, EI, HINGED, INERTIA, SECTION, E, beam, chain, frame, peaks, solved
from tests.trusses import assert_close, example, irregular

W = {"wy": -9}


def column(table, key):
    return [row[key] for row in table.values()]


@pytest.mark.parametrize(
    ("supports", "release", "message"),
    [
        ({}, [], r"node \d can move in (x|y|rz) "),
        (
            {0: "pinned", 2: ["y"]},
            ["rz"],
            r"node (1 can move in y|\d can move in rz) .* or take out a release",
        ),
        ({0: ["y", "rz"], 2: ["y"]}, [], r"node \d can move in x "),
    ],
    ids=["no supports", "pin, hinge, roller", "slides"],
)
def test_mechanism_is_refused_even_under_an_axial_load(supports, release, message):
    model = chain([[0, 0], [4, 0], [9, 0]], supports, {"nodes": {2: {"fx": 1}, 0: {"fx": -1}}})
    model["members"][1] = {"nodes": [0, 1], "release": {"end": release}}
    with pytest.raises(UnstableStructureError, match=message):
        analyze(model)


def test_space_beam_that_can_roll_over_is_refused():
    with pytest.raises(UnstableStructureError, match="can move in rx"):
        analyze(chain([[0, 0, 0], [5, 0, 0]], {0: "pinned", 1: "pinned"}, {"members": {1: {"wz": -1}}}))


def test_large_mechanism_is_refused_too():
    """It has enough equations to be factorized in band form."""
    model = building((4, 4), 8, {"area": 30, "Ix": 1200, "Iy": 400, "J": 8})
    model["supports"] = {name: ["y", "z", "rx", "ry", "rz"] for name in model["supports"]}
    with pytest.raises(UnstableStructureError, match="can move in x"):
        analyze(model)


@pytest.mark.parametrize(
    ("units", "modulus", "length", "section"),
    [
        ({"length": "m", "force": "N"}, 2e11, 10, {"area": 0.01, "Ix": 1e-4}),
        ({"length": "in", "force": "kip"}, 29000, 400, {"area": 15, "Ix": 240}),
        ({"length": "mm", "force": "N"}, 2e5, 1e4, {"area": 1e4, "Ix": 1e8}),
    ],
)
@pytest.mark.parametrize("contrast", [1, 1e6])
@pytest.mark.filterwarnings("ignore:.*any real material")
def test_cantilever_in_100_elements(units, modulus, length, section, contrast):
    """Its outer half is `contrast` times as stiff, so the tip moves (7 + 1/contrast)/8 of PL³/3EI."""
    points = np.outer(np.linspace(0, length, 101), [0.8, 0.6])
    model = chain(points, {0: "fixed"}, {"nodes": {100: {"fx": -0.6, "fy": 0.8}}}, units=units)
    model["materials"]["steel"]["E"], model["defaults"]["section"] = modulus, section
    stiff = {key: size * contrast for key, size in section.items()}
    model["groups"] = {"outer": {"members": list(range(51, 101)), "section": stiff}}
    case = solved(model)
    expected = (7 + 1 / contrast) / 8 * length**3 / (3 * modulus * section["Ix"])
    assert case["displacements"]["100"]["y"] == pytest.approx(0.8 * expected, rel=1e-7)
    assert case["members"]["1"]["max_moment"] == pytest.approx(length, rel=1e-7)


@pytest.mark.parametrize(
    ("name", "turns"),
    [("ten_bar", ["rz"]), ("twenty_five_bar", ["ry", "rz"]), ("twenty_five_bar", ["rx", "ry", "rz"])],
)
def test_frame_with_every_end_released_is_the_truss(name, turns):
    truss = example(name, limits=[], groups={}, defaults={"section": {"area": 2}})
    members = {
        key: {"nodes": ends, "release": {"start": turns, "end": turns}}
        for key, ends in truss["members"].items()
    }
    hinged = truss | {
        "members": members,
        "defaults": {"type": "frame", "section": {"area": 2, "Ix": 3, "Iy": 1, "J": 2}},
    }
    for ours, bars in zip(analyze(hinged).cases.values(), analyze(truss).cases.values(), strict=True):
        assert_close(column(ours["members"], "axial"), column(bars["members"], "axial"), 1e-10)
        assert_close(column(ours["displacements"], "y"), column(bars["displacements"], "y"), 1e-10)
        assert set(column(ours["displacements"], "rz")) == {None}
    with pytest.raises(InputError, match="a pin joint cannot carry a moment, but turn puts one on node 2"):
        analyze(hinged | {"loads": {"turn": {"nodes": {2: {"mz": 5}}}}})


def test_hinge_in_a_skew_shaft_passes_torque_but_no_bending():
    """Equal shafts, fixed at their far ends, share a torque at the hinge."""
    axis = np.array([2, 3, 6]) / 7
    model = chain(
        np.outer([0, 4, 8], axis),
        {0: "fixed", 2: "fixed"},
        {"nodes": {1: dict(zip(["mx", "my", "mz"], 10 * axis, strict=True))}},
    )
    model["members"] = {
        1: {"nodes": [0, 1], "release": {"end": ["ry", "rz"]}},
        2: {"nodes": [1, 2], "release": {"start": ["ry", "rz"]}},
    }
    assert [peaks(model, "torsion", member)["max"] for member in "12"] == pytest.approx([5, -5])
    with pytest.raises(InputError, match="cannot carry a moment"):
        analyze(model | {"loads": {"case": {"nodes": {1: {"mx": 10}}}}})


@pytest.mark.parametrize("dimension", [2, 3])
def test_general_route_agrees_with_the_truss_route(dimension):
    truss = irregular(dimension)
    general = truss | {"defaults": truss["defaults"] | {"section": {"area": 4, "Ix": 1}}}
    assert load(truss).is_plain_truss
    assert not load(general).is_plain_truss
    for ours, bars in zip(analyze(general).cases.values(), analyze(truss).cases.values(), strict=True):
        for part in ("members", "reactions", "displacements"):
            assert {key: pytest.approx(row, abs=1e-9) for key, row in bars[part].items()} == ours[part]


def test_fixed_beam_with_no_free_degree_of_freedom():
    model = beam(W, "fixed", "fixed")
    assert peaks(model, "moment") == pytest.approx(
        {"max": 900 / 24, "max_at": 5, "min": -900 / 12, "min_at": 0}
    )
    assert solved(model)["reactions"]["b"] == pytest.approx({"fx": 0, "fy": 45, "mz": -75})
    assert peaks(model, "deflection")["min"] == pytest.approx(-9e4 / (384 * EI))


@pytest.mark.parametrize(
    "releases", [({"end": ["rz"]}, {}), ({}, {"start": ["rz"]}), ({"end": ["rz"]}, {"start": ["rz"]})]
)
def test_hinge_between_two_fixed_spans(releases):
    model = chain([[0, 0], [5, 0], [10, 0]], {0: "fixed", 2: "fixed"}, {"members": {1: W, 2: W}})
    model["members"] = {
        key: {"nodes": ends, "release": releases[key - 1]} for key, ends in model["members"].items()
    }
    reactions = solved(model)["reactions"]
    assert (column(reactions, "fy"), column(reactions, "mz")) == (
        pytest.approx([45, 45]),
        pytest.approx([112.5, -112.5]),
    )


def test_point_load_on_a_member_with_both_ends_released():
    model = beam(
        {"fy": -100, "at": 2}, "fixed", "fixed", members={"beam": {"nodes": ["a", "b"], "release": HINGED}}
    )
    assert peaks(model, "shear") == pytest.approx({"max": 80, "max_at": 0, "min": -20, "min_at": 2})
    assert column(solved(model)["reactions"], "mz") == pytest.approx([0, 0])


def test_simple_beam_as_one_member_under_a_combination():
    member = analyze(beam({"wy": -6}, combinations={"factored": {"case": 1.5}})).cases["factored"]["members"][
        "beam"
    ]
    assert member["max_moment"] == pytest.approx(900 / 8)
    assert (member["peaks"]["deflection"]["min"], member["peaks"]["deflection"]["min_at"]) == pytest.approx(
        (-45e4 / (384 * EI), 5)
    )


def test_peaks_between_stations_are_exact():
    propped, triangle = beam(W, "fixed"), beam({"wy": [0, -9]})
    assert peaks(propped, "moment") == pytest.approx(
        {"max": 9 * 900 / 128, "max_at": 6.25, "min": -900 / 8, "min_at": 0}
    )
    assert peaks(propped, "deflection")["min_at"] == pytest.approx(10 * (15 - 33**0.5) / 16)
    moment = peaks(triangle, "moment")
    assert (moment["max"], moment["max_at"]) == pytest.approx((900 / (9 * 3**0.5), 10 / 3**0.5))


@pytest.mark.parametrize(("at", "share"), [(0, 0), (-1e-12, 0), (10, 1), (10 + 1e-12, 1), (10 / 3, 1 / 3)])
def test_point_load_at_an_end_counts_once(at, share):
    case = solved(beam({"fy": -100, "at": at}))
    assert column(case["reactions"], "fy") == pytest.approx([100 * (1 - share), 100 * share])
    assert case["members"]["beam"]["max_moment"] == pytest.approx(1000 * share * (1 - share))


@pytest.mark.parametrize("kind", ["truss", "frame"])
def test_axial_load_on_a_member_held_at_both_ends(kind):
    case = solved(beam({"wx": 4}, "pinned", "pinned", defaults={"type": kind, "section": SECTION}))
    assert column(case["reactions"], "fx") == pytest.approx([-20, -20])
    assert (case["members"]["beam"]["axial"], case["members"]["beam"]["stress"]) == (
        pytest.approx(20),
        pytest.approx(20 / AREA) if kind == "truss" else None,
    )


@pytest.mark.parametrize("is_second_order", [False, True])
def test_reactions_balance_the_loads(is_second_order):
    written = building(
        (3, 2), 2, {"area": 30, "Ix": 1200, "Iy": 400, "J": 8}, analysis={"second_order": is_second_order}
    )
    written["loads"]["all"]["self_weight"] = True
    analysis = analyze(written)
    totals = [sum(column(analysis.cases["all"]["reactions"], key)) for key in ("fx", "fy", "fz")]
    assert totals == pytest.approx(
        [-3 * 4, 0.1 * 2 * (4 * 240 + 3 * 300) + analysis.weight / 1000, 0], abs=1e-9
    )


def test_springs_and_settlements():
    """A prop of stiffness k takes 3wL/8 ÷ (1 + 3EI/kL³). Settling δ, a fixed end gives 6EIδ/L²."""
    sprung = solved(beam(W, "fixed", [], springs={"b": {"y": 60}}))
    assert sprung["reactions"]["b"]["fy"] == pytest.approx(270 / 8 / (1 + 3 * EI / 60e3))
    sunk = beam({}, "fixed", "fixed", loads={"case": {"settlements": {"b": {"y": -0.01}}}})
    assert peaks(sunk, "moment")["min"] == pytest.approx(-6 * EI * 0.01 / 100)
    assert solved(sunk)["displacements"]["b"]["y"] == -0.01


def test_torsion_uses_the_shear_modulus():
    model = chain([[0, 0, 0], [2, 0, 0]], {0: "fixed"}, {"nodes": {1: {"mx": 3}}})
    for material, shear_modulus in (({}, E / 2.6), ({"nu": 0.25}, E / 2.5), ({"G": 1e7}, 1e7)):
        steel = {"steel": model["materials"]["steel"] | material}
        twist = solved(model | {"materials": steel})["displacements"]["1"]["rx"]
        assert twist == pytest.approx(6 / (shear_modulus * INERTIA / 10))


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("change", ["mirror", "swap ends"])
def test_same_physics_under_self_weight(dimension, change):
    model = random_frame(1, dimension) | {"loads": {"case": {"self_weight": True}}, "combinations": {}}
    frames = {
        name: member | {"roll": 90 * (member["roll"] == 90)}
        for name, member in model["members"].items()
        if isinstance(member, dict)
    }
    model["members"] |= frames
    if change == "mirror":
        other = {"nodes": {name: [-x, *rest] for name, (x, *rest) in model["nodes"].items()}}
    else:
        other = {"members": dict(model["members"])}
        for name, member in frames.items():
            release = (
                {"start": member["release"]["end"], "end": member["release"]["start"]}
                if "release" in member
                else {}
            )
            other["members"][name] = member | {"nodes": member["nodes"][::-1], "release": release}
    before, after = solved(model), solved(model | other)
    for part, key in (
        ("members", "axial"),
        ("members", "max_moment"),
        ("displacements", "y"),
        ("reactions", "fy"),
    ):
        assert_close(column(after[part], key), column(before[part], key), 1e-9)


@pytest.mark.parametrize("up", "xyz")
@pytest.mark.parametrize("lean", [0, 1e-15, -1e-9, 2e-3, 1e-2])
@pytest.mark.parametrize("roll", [0, 90])
def test_column_bends_strongly_toward_x_however_it_leans_a_little(up, lean, roll):
    """Toward y, if x is up."""
    strong, weak = {"x": "yz", "y": "xz", "z": "xy"}[up]
    top = [{up: 4, weak: 4 * lean}.get(axis, 0) for axis in "xyz"]
    model = chain([[0, 0, 0], top], {0: "fixed"}, {"nodes": {1: {f"f{strong}": 1}}}, up=up)
    model["defaults"]["roll"] = roll
    assert solved(model)["displacements"]["1"][strong] == pytest.approx(
        64 / (3 * EI) * (4 if roll else 1), rel=2e-4
    )


def test_same_frame_with_z_up():
    """Turned about x, so that y becomes z."""
    model = random_frame(2, 3) | {"loads": {"case": {"self_weight": True}}, "combinations": {}, "springs": {}}
    model["supports"] = dict.fromkeys(model["supports"], "fixed")
    turned = model | {"up": "z", "nodes": {name: [x, -z, y] for name, (x, y, z) in model["nodes"].items()}}
    for name, member in solved(model)["members"].items():
        for field, curve in solved(turned)["members"][name]["along"].items() if name.endswith("1-0") else ():
            assert curve == pytest.approx(member["along"][field], abs=1e-9)


def test_unjoined_nodes_are_named_and_never_merged():
    nodes = {"a": [0, 0], "b": [10, 0], "on": [5, 0], "foot": [5, -3], "twin": [10, 0], "end": [12, 0]}
    members = {"beam": ["a", "b"], "post": ["foot", "on"], "stub": ["twin", "end"]}
    model = frame(
        nodes, {"a": "pinned", "b": ["y"], "foot": "fixed", "end": "fixed"}, members, {"members": {"beam": W}}
    )
    with pytest.warns(UserWarning, match="joined") as caught:
        assert solved(model)["members"]["beam"]["max_moment"] == pytest.approx(900 / 8)
    assert "node on lies on member beam" in str(caught[0].message) + str(caught[1].message)
    assert "nodes b and twin are at the same point" in str(caught[0].message) + str(caught[1].message)


def test_envelope_names_the_governing_case():
    loads = {"dead": {"members": {"beam": W}}, "uplift": {"members": {"beam": {"fy": 100, "at": 4}}}}
    envelope = analyze(beam({}, loads=loads)).envelope
    assert envelope["members"]["beam"]["moment"] == {
        "max": pytest.approx(112.5),
        "max_case": "dead",
        "max_at": pytest.approx(5),
        "min": pytest.approx(-240),
        "min_case": "uplift",
        "min_at": pytest.approx(4),
    }
    assert envelope["reactions"]["a"]["fy"] == {
        "max": pytest.approx(45),
        "max_case": "dead",
        "min": pytest.approx(-60),
        "min_case": "uplift",
    }
