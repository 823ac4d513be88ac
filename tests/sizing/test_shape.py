"""Coordinates as variables, against closed forms, differences of whole analyses, and enumeration."""

import json
from itertools import product

import numpy as np
import pytest

from benchmarks.frame_models import ranging, sized_frame
from benchmarks.steel_models import small_steel_frame
from structopt import InputError, analyze, optimize, sensitivity
from tests.frames import chain
from tests.trusses import STEEL, bracket, differences, example, sized, sizing_of


def roof(**changes):
    """Two bars that meet over the middle of a span of 200, with mirrored feet."""
    return bracket(
        variables={"half": ranging(100, 100, 100)},
        nodes={
            "top": [{"variable": "half", "factor": -1}, 0],
            "foot": [{"variable": "half"}, 0],
            "tip": [0, ranging(30, 5, 400)],
        },
        **changes,
    )


@pytest.mark.slow
def test_two_bars_are_lightest_at_45_degrees(method, near):
    result = optimize(roof(), method)
    assert result.objective == near(STEEL["density"] * 30 * 200 / 20, rel=1e-5)
    assert result.nodes["tip"] == pytest.approx([0, 100], rel=0.06)


def test_rates_of_a_shape_optimum():
    change = sensitivity(roof(), ["loads"]).parameters["loads"]["increase"]
    assert change["objective"] == pytest.approx(STEEL["density"] * 300 / 100, rel=1e-4)
    assert change["nodes"]["tip"] == pytest.approx([0, 0], abs=1e-3)


def test_eighteen_bar_truss_reaches_the_best_known_weight(command, save, tmp_path):
    model = example("eighteen_bar_shape")
    model["nodes"][3][1] = model["variables"].pop("y3")
    result = json.loads(command("run", save(model), "--json").stdout)
    assert (result["status"], result["objective"]) == ("optimal", pytest.approx(4505.92, rel=1e-5))
    again = analyze(tmp_path / "results/model/design.yaml")
    assert (again.weight, again.violated) == (pytest.approx(result["objective"], rel=1e-12), [])


def moving(written, names):
    """Each coordinate of these nodes follows one of three variables. Loads are placed by shares."""
    rng = np.random.default_rng(0)
    written["variables"] = {name: ranging(0, -4, 4) for name in "abc"}
    for name in names:
        written["nodes"][name] = [
            {"variable": str(rng.choice(list("abc"))), "factor": rng.normal(), "offset": value}
            for value in written["nodes"][name]
        ]
    for case in written["loads"].values():
        for loads in case.get("members", {}).values():
            for load in loads if isinstance(loads, list) else ():
                load |= {
                    key: value for key, value in (("at", "40%"), ("over", ["15%", "70%"])) if key in load
                }
    return written


def shape_errors(written):
    """Of each row's rates by the shape, and then of the weight's, as shares of their own size."""
    sizing = sizing_of(written)
    x, is_shape = sizing.problem.start, ~sizing.variables.is_size
    here, moves = sizing.evaluate(x), np.eye(len(x))[:, is_shape]

    def values(step):
        there = sizing.evaluate(x + moves @ step)
        return np.append(there.constraints, there.objective)

    expected = differences(values, np.zeros(is_shape.sum()), 1e-3)
    found = np.vstack([here.jacobian(np.arange(len(here.constraints))), here.objective_gradient()]) @ moves
    sizes = np.maximum(np.abs(expected).max(axis=1), 1e-4)
    return np.abs(found - expected).max(axis=1) / sizes, sizing.structure.rows.kind


@pytest.mark.parametrize(("dimension", "is_second_order"), [(2, False), (2, True), (3, False), (3, True)])
def test_gradients_match_differences(dimension, is_second_order):
    written = sized_frame(3, dimension, is_second_order)
    written["limits"] += [{"frequency": 2}, {"buckling_factor": 3, "cases": ["one"]}]
    errors, kinds = shape_errors(moving(written, ["0-0-0", "1-1-0", "0-2-0", "1-2-0"]))
    assert {"euler", "drift", "deflection", "shear"} < set(kinds)
    for kind in set(kinds):
        of_kind = errors[:-1][kinds == kind]
        assert of_kind[: 3 if kind in ("frequency", "buckling_factor") else None].max() < 1e-6, kind
    assert errors[-1] < 1e-8


@pytest.mark.parametrize("code", ["aisc360", "aisc_asd7"])
def test_design_codes_follow_the_lengths(code):
    written = moving(small_steel_frame(0, code), ["0-0-0", "0-1-0", "1-1-0"])
    # Where the frame is square, a beam's run just divides into bays, and the ends of columns tie.
    written["variables"] = {name: ranging(1.3, -4, 4) for name in "abc"}
    assert shape_errors(written)[0].max() < 1e-3


def test_step_that_would_collapse_a_member_is_stepped_back_from():
    """The tie is lightest when it has no length, and then the bracket is no structure."""
    model = bracket(loads={"hang": {"nodes": {"tip": {"fy": -30}}}})
    model["nodes"] |= {"top": [120, ranging(60, 0, 90)]}
    result = optimize(model)
    assert result.status != "infeasible"
    assert 0 < result.nodes["top"][1] < 1


def test_load_on_a_member_that_changes_length_is_placed_by_a_share():
    def beam(at):
        return chain(
            [[0, 0], [ranging(8, 4, 12), 0]], {0: "pinned", 1: ["y"]}, {"members": {1: {"fy": -4, "at": at}}}
        )

    assert analyze(beam("25%")).cases["case"]["reactions"]["1"]["fy"] == pytest.approx(1)
    with pytest.raises(InputError, match="changes its length, so give a share of it, as in 50%"):
        analyze(beam(2))


def test_discrete_areas_with_a_continuous_shape_match_enumeration():
    """The bracket is determinate, so statics gives the heights at which each pair of areas passes."""
    areas, heights = [0.8, 1.3, 1.9, 2.6, 3.4, 4.5], np.linspace(20, 300, 280_001)
    model = bracket(defaults={"section": {"area": {"values": areas}}, "allowable": 20})
    model["defaults"]["check"] = {"code": "euler", "coefficient": 5}
    model["nodes"]["top"] = [0, ranging(40, 20, 300)]
    ties, weights = np.hypot(120, heights), []
    for tie, strut in product(areas, areas):
        is_strong = (30 * ties / heights <= 20 * tie) & (
            3600 / heights <= min(20, 5 * 29000 * strut / 120**2) * strut
        )
        weights.append(STEEL["density"] * (ties * tie + 120 * strut)[is_strong].min(initial=np.inf))
    result = optimize(model)
    assert (result.status, result.objective) == ("feasible", pytest.approx(min(weights), rel=1e-4))
    assert result.analyses <= 1000


@pytest.mark.slow
def test_eighteen_bar_truss_in_steps_is_near_its_continuous_optimum():
    model = example("eighteen_bar_shape")
    model["defaults"]["section"]["area"]["step"] = 0.25
    result = optimize(model, options={"patience": 3})
    assert result.status == "feasible"
    assert 4505.92 < result.objective < 1.005 * 4505.92
    assert result.analyses <= 1000
    assert all(section["area"] % 0.25 == 0 for section in result.design.values())


def test_support_of_a_standard_beam_moves_to_balance_its_moments():
    """With the prop at L/√2, the moments over it and in the span are equal, at 0.0429·w·L²."""
    model = chain(
        [[0, 0], [ranging(9.5, 5, 9.9), 0], [10, 0]],
        {0: "pinned", 1: ["y"]},
        {"groups": {"beam": {"wy": -40}}},
    )
    model["materials"]["steel"]["Fy"] = 345e3
    check = {"code": "aisc360", "Lb": 0}
    model["groups"] = {
        "beam": {"members": [1, 2], "section": {"catalog": "aisc_w", "only": "W12"}, "check": check}
    }
    result = optimize(model, options={"patience": 3})
    # 171.6 kN·m needs a Zx of 33.7 in³. W12x22 has 29.3, and W12x26 has 37.2.
    assert (result.status, result.design["beam"]["section"]) == ("feasible", "W12x26")


def test_shape_alone_may_be_stepped():
    model = roof(defaults={"section": sized(2, 2, 2), "allowable": 20})
    model["nodes"]["tip"][1]["step"] = 5
    # The bars carry 40 at a height of 40.45.
    assert optimize(model).nodes["tip"] == [0, 45]
