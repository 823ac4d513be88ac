"""Second order, with each column as one member, against the exact solutions of the beam-column equation."""

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import jv

from benchmarks.frame_models import building
from benchmarks.pynite_peer import in_pynite
from structopt import UnstableStructureError, analyze, optimize
from tests.frames import EI, HINGED, SECTION, beam, chain, frame, peaks, solved

SECOND = {"analysis": {"second_order": True}}
EULER = np.pi**2 * EI / 100


def beam_column(load, compression, left="pinned", right=("y",), **changes):
    model = beam(load, left, right, **SECOND, **changes)
    model["loads"]["case"]["nodes"] = {"b": {"fx": -compression}}
    return model


@pytest.mark.parametrize("share", [0.1, 0.5, 0.95, -1, -5.6])
@pytest.mark.parametrize("is_released", [False, True])
def test_pinned_beam_column(share, is_released):
    """A negative share of Euler's load is tension, for which u is imaginary."""
    u = np.pi / 2 * np.emath.sqrt(share)
    ends = {"members": {"beam": {"nodes": ["a", "b"], "release": HINGED}}} if is_released else {}
    uniform, point = (beam_column(load, share * EULER, **ends) for load in ({"wy": -1}, {"fy": -1, "at": 5}))
    assert peaks(uniform, "moment")["max"] == pytest.approx((25 / u**2 * (1 / np.cos(u) - 1)).real, rel=1e-4)
    sag = 5e4 / (384 * EI) * 12 * (2 / np.cos(u) - 2 - u**2) / (5 * u**4)
    assert peaks(uniform, "deflection")["min"] == pytest.approx(-sag.real, rel=1e-4)
    assert peaks(point, "moment")["max"] == pytest.approx(
        (2.5 * np.tan(u) / u).real, rel=5e-3 if share < -1 else 1e-4
    )


@pytest.mark.parametrize("share", [1, 3.8, -5.6])
def test_fixed_beam_column(share):
    u = np.pi / 2 * np.emath.sqrt(share)
    moment = peaks(beam_column({"wy": -1}, share * EULER, "fixed", ["y", "rz"]), "moment")
    assert moment["min"] == pytest.approx(-(25 * (np.tan(u) - u) / (u**2 * np.tan(u))).real, rel=1e-3)
    assert moment["max"] == pytest.approx((25 * (u - np.sin(u)) / (u**2 * np.sin(u))).real, rel=1e-3)


def test_taut_member_gets_a_warning_whose_advice_works():
    """Under a point load the moment is P·tanh(kL/2)/2k. Here kL = 20."""
    tension = 4 * EI
    with pytest.warns(UserWarning, match="member beam is so taut .* split it into 3"):
        analyze(beam_column({"fy": -1, "at": 5}, -tension))
    loads = {"nodes": {3: {"fx": tension}}, "members": {2: {"fy": -1, "at": 5 / 3}}}
    split = chain(np.outer(np.linspace(0, 10, 4), [1, 0]), {0: "pinned", 3: ["y"]}, loads, **SECOND)
    assert peaks(split, "moment", "2")["max"] == pytest.approx(np.tanh(10) / 4, rel=5e-3)


def test_end_moment_peaks_inside_the_span():
    """M = M₀ sin kx / sin kL, whose peak is at kx = π/2."""
    model, k = beam_column({}, 0.8 * EULER), np.pi / 10 * 0.8**0.5
    model["loads"]["case"]["nodes"]["b"]["mz"] = 1
    moment = peaks(model, "moment")
    assert (moment["max"], moment["max_at"]) == pytest.approx((1 / np.sin(10 * k), np.pi / (2 * k)), rel=1e-5)


@pytest.mark.parametrize(("push", "inertia"), [("x", 1), ("y", 0.25)])
def test_space_cantilever_sways_about_either_axis(push, inertia):
    weight = 0.05 * EULER
    model = chain(
        [[0, 0, 0], [0, 0, 10]], {0: "fixed"}, {"nodes": {1: {f"f{push}": 1, "fz": -weight}}}, **SECOND
    )
    k, case = (weight / (inertia * EI)) ** 0.5, solved(model)
    assert case["displacements"]["1"][push] == pytest.approx((np.tan(10 * k) / k - 10) / weight, rel=1e-6)
    assert np.hypot(*(case["reactions"]["0"][key] for key in ("mx", "my"))) == pytest.approx(
        np.tan(10 * k) / k, rel=1e-6
    )


def test_leaning_bar_softens_a_spring():
    """A rigid post on a pin, held by a spring k at its top, sways H/(k − P/L)."""
    model = chain(
        [[0, 0], [0, 4]],
        {0: "pinned"},
        {"nodes": {1: {"fx": 1, "fy": -100}}},
        springs={1: {"x": 50}},
        **SECOND,
    )
    model["defaults"]["type"] = "truss"
    assert solved(model)["displacements"]["1"]["x"] == pytest.approx(1 / (50 - 25))


def test_only_the_cases_named_are_second_order_and_each_is_solved_whole():
    combinations = {"plain": {"case": 2}, "twice": {"case": 2}, "once": {"case": 1}}
    model = beam_column({"wy": -1}, 0.25 * EULER, combinations=combinations) | {
        "analysis": {"second_order": ["twice"]}
    }
    cases = analyze(model).cases.values()
    assert [case["second_order"] for case in cases] == [False, True, False]
    amplified = 200 / (np.pi**2 / 2) * (1 / np.cos(np.pi / 8**0.5) - 1)
    assert [case["members"]["beam"]["max_moment"] for case in cases] == pytest.approx([25, amplified, 12.5])


def test_sway_of_a_building_matches_pynites():
    """PyNite's cubic members and its two passes are less exact, so the match is loose."""
    written = building((3, 1), 4, {"area": 30, "Ix": 300, "Iy": 400, "J": 8})
    written["loads"]["all"]["members"] = {name: {"wy": -0.25} for name in written["loads"]["all"]["members"]}
    peer = in_pynite(written, {"all": 1})
    peer.analyze_PDelta()
    first, second = (
        analyze(written | order).cases["all"]["displacements"]["0-4-0"]["x"] for order in ({}, SECOND)
    )
    assert second > 1.05 * first
    assert second == pytest.approx(peer.nodes["0-4-0"].DX["case"], rel=2e-3)


def portal(load):
    """Pinned feet and a rigid beam, so that each column buckles as a cantilever."""
    nodes, members = {1: [0, 0], 2: [0, 10], 3: [30, 10], 4: [30, 0]}, {1: [1, 2], 2: [2, 3], 3: [4, 3]}
    model = frame(
        nodes, {1: "pinned", 4: "pinned"}, members, {"nodes": {2: {"fy": -load}, 3: {"fy": -load}}}, **SECOND
    )
    return model | {"groups": {"beam": {"members": [2], "section": SECTION | {"Ix": 10}}}}


def flagpole(load):
    return chain([[0, 0], [0, 10]], {0: "fixed"}, {"members": {1: {"wy": -load / 10}}}, **SECOND)


BUCKLING = {
    "pinned": (lambda load: beam_column({}, load), EULER, "the structure buckles"),
    "cantilever": (lambda load: beam_column({}, load, "fixed", []), EULER / 4, "the structure buckles"),
    "fixed": (
        lambda load: beam_column({}, load, "fixed", ["y", "rz"]),
        4 * EULER,
        "member beam buckles between",
    ),
    "hinged": (
        lambda load: beam_column({}, load, members={"beam": {"nodes": ["a", "b"], "release": HINGED}}),
        EULER,
        "member beam buckles between",
    ),
    "portal": (portal, EULER / 4, "the structure buckles"),
    # Greenhill's column under its own weight, from the first zero of a Bessel function.
    "flagpole": (
        flagpole,
        9 / 4 * brentq(lambda x: jv(-1 / 3, x), 1, 3) ** 2 * EI / 100,
        "the structure buckles",
    ),
}


@pytest.mark.parametrize("name", BUCKLING)
def test_load_past_buckling_is_reported_as_that(name):
    model, critical, what = BUCKLING[name]
    assert solved(model(0.95 * critical))["second_order"]
    with pytest.warns(UserWarning, match="within 3% of buckling"):
        analyze(model(0.998 * critical))
    for factor in (1.002, 2.5):
        with pytest.raises(UnstableStructureError, match=f"loads.case: the load is past buckling: {what}"):
            analyze(model(factor * critical))


def round_column(start, push):
    section = {"shape": "round", "d": {"start": start, "min": 0.01, "max": 1}}
    return beam_column({"wy": -push}, 500, defaults={"type": "frame", "section": section, "allowable": 2e5})


def least_diameter(push):
    def stress(d):
        u = 5 * (500 / (2e8 * np.pi * d**4 / 64)) ** 0.5
        return 500 / (np.pi * d**2 / 4) + push * 25 / u**2 * (1 / np.cos(u) - 1) / (np.pi * d**3 / 32)

    return brentq(lambda d: stress(d) - 2e5, 1.0001 * BUCKLING_DIAMETER, 1)


BUCKLING_DIAMETER = (500 * 100 * 64 / (np.pi**3 * 2e8)) ** 0.25


@pytest.mark.slow
def test_every_method_steps_back_from_buckling(method, near):
    result = optimize(round_column(0.5, push=1), method)
    assert result.status != "infeasible"
    assert result.design["beam"]["d"] == near(least_diameter(1), rel=1e-4)


def test_start_that_buckles_is_left_for_a_stiffer_one_and_counted():
    with pytest.warns(UserWarning, match="past buckling.*starts nearer to the upper bounds"):
        result = optimize(round_column(0.02, push=1))
    assert (result.status, result.design["beam"]["d"]) == (
        "optimal",
        pytest.approx(least_diameter(1), rel=1e-4),
    )
    # The diameters tried are 0.02 × 50 to the powers 0, 0.15, 0.3, 0.5 and 0.75.
    assert result.history[0]["analyses"] == 5


def test_perfect_column_ends_at_its_buckling_load_with_a_warning():
    with pytest.warns(UserWarning, match="within 3% of buckling"):
        result = optimize(round_column(0.5, push=0))
    assert result.status == "feasible"
    assert BUCKLING_DIAMETER < result.design["beam"]["d"] < 1.001 * BUCKLING_DIAMETER
