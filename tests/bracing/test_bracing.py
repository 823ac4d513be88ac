"""What holds a member and what does not, by AISC 360's clauses and by inspection of small structures."""

import numpy as np
import pytest

from structopt import InputError, analyze
from tests.bracing_models import ROD, add, lengths_of, ratio_of, sketch

SIMPLE = {"a": "pinned", "b": ["y"]}
FORKED = {"a": ["x", "y", "z", "rx"], "b": ["y", "z", "rx"]}
HALVES = {"1": "a m", "2": "m b"}
BAR = {"section": ROD, "kind": "truss"}
# A W18x50 over 420 in has φMn = 991 Cb kip·in by F2-3. Cb is 1.32 for a central load, and 1.14 for a uniform.
UNDER_A_HANGER = 36 * 420 / 4 / 1308
UNDER_A_UNIFORM_LOAD = 0.15 * 420**2 / 8 / 1129


def beam_with_hanger(**check):
    nodes = {"a": [0, 0], "m": [210, 0], "b": [420, 0], "hook": [210, -24]}
    return sketch(nodes, SIMPLE, HALVES | {"hanger": "m hook"}, {"nodes": {"hook": {"fy": -36}}}, **check)


def beam_in_space(rise=0):
    nodes = {"a": [0, 0, 0], "m": [210, 0, rise], "b": [420, 0, 0]}
    return sketch(nodes, FORKED, HALVES, {"members": {name: {"wz": -0.15} for name in HALVES}})


@pytest.mark.parametrize("check", [{}, {"Ly": 420}])
def test_stub_is_no_brace(check):
    assert ratio_of(beam_with_hanger(**check), "1") == pytest.approx(UNDER_A_HANGER, rel=5e-3)


def test_kink_is_no_brace():
    assert ratio_of(beam_in_space(rise=9.5), "1") == pytest.approx(UNDER_A_UNIFORM_LOAD, rel=0.01)


def test_soft_spring_is_no_brace():
    model = beam_in_space() | {"springs": {"m": {"y": 1e-6}}}
    assert ratio_of(model, "1") == pytest.approx(UNDER_A_UNIFORM_LOAD, rel=5e-3)


@pytest.mark.parametrize(("share", "length"), [(0.95, 420), (1.05, 210)])
def test_spring_braces_a_beam_from_the_stiffness_of_a_6_8(share, length):
    needed = 10 * (0.15 * 420**2 / 8) / (210 * 17.4) / 0.75  # ho is 17.4 in
    model = beam_in_space() | {"springs": {"m": {"y": share * needed}}}
    assert lengths_of(model, "1") == [420, length, length, length]


@pytest.mark.parametrize(("share", "length"), [(0.95, 240), (1.05, 120)])
def test_spring_braces_a_column_from_the_stiffness_of_a_6_4_in_its_own_direction(share, length):
    nodes = {"a": [0, 0, 0], "m": [0, 0, 120], "b": [0, 0, 240]}
    model = sketch(
        nodes, {"a": ["x", "y", "z", "rz"], "b": ["x", "y"]}, HALVES, {"nodes": {"b": {"fz": -200}}}
    )
    model["springs"] = {"m": {"x": 0.01, "y": share * 8 * 200 / 120 / 0.75}}
    assert lengths_of(model, "1")[:2] == [240, length]


def test_twin_beams_buckle_together():
    model = beam_in_space()
    model["nodes"] |= {"c": [0, 96, 0], "n": [210, 96, 0], "d": [420, 96, 0]}
    model["supports"] = FORKED | {"c": FORKED["a"], "d": FORKED["b"]}
    for name, ends in (("3", "cn"), ("4", "nd")):
        add(model, name, ends, "W18x50")
        model["loads"]["u"]["members"][name] = {"wz": -0.15}
    add(model, "tie", "mn", **BAR)
    assert ratio_of(model, "1") == pytest.approx(UNDER_A_UNIFORM_LOAD, rel=5e-3)


def test_twin_columns_buckle_together():
    """A W10x49 has φPn = 382 kip over 216 in, by E3."""
    nodes = {"a": [0, 0], "m": [0, 108], "b": [0, 216], "c": [120, 0], "n": [120, 108], "d": [120, 216]}
    supports = {"a": "pinned", "c": "pinned", "b": ["x"], "d": ["x"]}
    model = sketch(nodes, supports, {}, {"nodes": {top: {"fy": -430} for top in "bd"}})
    for ends in ("am", "mb", "cn", "nd"):
        add(model, ends, ends, "W10x49", roll=90)
    add(model, "tie", "mn", **BAR)
    assert ratio_of(model, "am") == pytest.approx(430 / 382, rel=5e-3)


def test_flagpole_with_a_bracket_keeps_its_k_of_two():
    """φPn is 162 kip over 360 in, by E3. The notional load's moment adds a little."""
    nodes, loads = {"a": [0, 0], "b": [0, 180], "c": [6, 180]}, {"nodes": {"b": {"fy": -330}}}
    model = sketch(nodes, {"a": "fixed"}, {"column": "a b", "bracket": "b c"}, loads, "W10x49")
    assert lengths_of(model, "column")[1] == 360
    assert 330 / 162 < ratio_of(model, "column") < 1.1 * 330 / 162


def test_cantilever_with_a_stub_keeps_its_cb_of_one():
    """F2-3 gives φMn = 2,159 kip·in over 240 in."""
    nodes = {"a": [0, 0, 0], "b": [240, 0, 0], "c": [240, 0, -6]}
    model = sketch(nodes, {"a": "fixed"}, {"arm": "a b", "stub": "b c"}, {"nodes": {"b": {"fz": -14}}})
    check = analyze(model).checks["arm"]
    assert check["Cb"] == 1
    assert check["required"]["moment"] / check["available"]["moment"] == pytest.approx(
        14 * 240 / 2159, rel=5e-3
    )


@pytest.mark.parametrize("heights", [[0, 360], [0, 100, 130, 360]])
def test_girts_hold_a_column_in_the_direct_analysis_however_it_is_split(heights):
    """A W14x43 has φPn = 428.6 kip by E3, over 360 in about its strong axis."""
    top = len(heights) - 1
    nodes = {str(place): [0, 0, height] for place, height in enumerate(heights)}
    supports, loads = {"0": ["x", "y", "z", "rz"], str(top): ["x", "y"]}, {"nodes": {str(top): {"fz": -200}}}
    members = {f"c{place}": f"{place} {place + 1}" for place in range(top)}
    model = sketch(nodes, supports, members, loads, "W14x43", Ly=60, Lb=60)
    assert ratio_of(model, "c0") == pytest.approx(200 / 428.6, rel=5e-3)


def test_longer_ly_lengthens_lb_past_a_joint_of_the_model():
    model = beam_with_hanger(Ly=420)
    model["supports"] = SIMPLE | {"m": ["y"]}
    assert lengths_of(model, "1") == [210, 420, 420, 420]


@pytest.mark.parametrize("ends", ["a b", "b a"])
@pytest.mark.parametrize("dimension", [2, 3])
def test_uplift_compresses_the_flange_that_purlins_do_not_hold(ends, dimension):
    """A W16x26 has φMn = 302 kip·in over 360 in by F2-3, and 1,930 over 60 in by F2-2."""
    nodes = {"a": [0] * dimension, "b": [360] + [0] * (dimension - 1)}

    def check(load):
        loads = {"members": {"1": {"wy" if dimension == 2 else "wz": load}}}
        supports = SIMPLE if dimension == 2 else FORKED
        return analyze(sketch(nodes, supports, {"1": ends}, loads, "W16x26", Lb={"top": 60}, Ly=60)).checks[
            "1"
        ]

    up, down = check(0.048), check(-0.108)
    assert (up["flange"], up["Lb"], down["flange"], down["Lb"]) == ("bottom", 360, "top", 60)
    assert up["utilization"] == pytest.approx(778 / 302, rel=5e-3)
    assert down["utilization"] == pytest.approx(1750 / 1930, rel=0.02)


@pytest.mark.parametrize(("ends", "flange"), [("a b", "top"), ("b a", "bottom")])
def test_top_flange_of_a_column_is_on_its_own_y_side(ends, flange):
    """Drawn upward, y is to the left. A load from the left compresses the left flange."""
    loads = {"members": {"1": {"wx": 0.1}}}
    model = sketch({"a": [0, 0], "b": [0, 240]}, {"a": "pinned", "b": ["x"]}, {"1": ends}, loads)
    assert analyze(model).checks["1"]["flange"] == flange


def test_small_push_does_not_hide_the_sway_about_the_other_axis():
    """The exact second-order moment of a cantilever under 0.002 of its load, at 0.8 τb EIy."""
    loads = {"nodes": {"b": {"fz": -430, "fx": 1}}}
    model = sketch({"a": [0, 0, 0], "b": [0, 0, 108]}, {"a": "fixed"}, {"1": "a b"}, loads, "W10x49")
    share = 430 / (50 * 14.4)
    k = np.sqrt(430 / (0.8 * 4 * share * (1 - share) * 29000 * 93.4))
    check = analyze(model).checks["1"]
    assert check["required"]["weak_moment"] == pytest.approx(0.002 * 430 * np.tan(108 * k) / k, rel=0.01)
    assert check["utilization"] > 430 / 382  # by K = 2


@pytest.mark.parametrize(("is_direct", "stiffness"), [(False, 1), (True, 0.8)])
def test_bar_is_bent_by_its_own_weight(is_direct, stiffness):
    """H1-1a, with wL²/8 amplified as in Appendix 8. An HSS5x5x1/4 has A 4.3, I 16 and Z 7.61."""
    model = sketch(
        {"a": [0, 0], "b": [360, 0]}, SIMPLE, {}, {"self_weight": True, "nodes": {"b": {"fx": -22.5}}}
    )
    add(model, "strut", "ab", "HSS5x5x1/4", "truss")
    model |= {"combinations": {"c": {"u": 1.2}}, "analysis": {"direct": is_direct}}
    euler = np.pi**2 * 29000 * 16 / 360**2
    moment = 1.2 * 0.2836e-3 * 4.3 * 360**2 / 8 / (1 - 27 / (stiffness * euler))
    expected = 27 / (0.9 * 0.877 * euler) + 8 / 9 * moment / (0.9 * 50 * 7.61)
    assert ratio_of(model, "strut") == pytest.approx(expected, rel=0.02)


def test_stepped_column_is_no_stronger_than_its_weakest_section_all_along():
    """The W10x49's elastic strength by E3-3 bounds that of the W14x90 below it, whose Iy is 362."""
    nodes = {"a": [0, 0], "m": [0, 180], "b": [0, 360]}
    model = sketch(nodes, {"a": "pinned", "b": ["x"]}, HALVES, {"nodes": {"b": {"fy": -100}}}, "W10x49")
    model["groups"]["1"]["section"] = "W14x90"
    checks = analyze(model).checks
    assert checks["1"]["equivalent_lengths"]["Lcy"] == pytest.approx(360 * np.sqrt(362 / 93.4))
    for check in checks.values():
        assert check["available"]["compression"] == pytest.approx(162.7, rel=5e-3)


def test_stepped_beam_is_no_stronger_than_its_weakest_section_all_along():
    nodes = {"a": [0, 0], "m": [140, 0], "n": [280, 0], "b": [420, 0]}
    members = {"1": "a m", "2": "m n", "3": "n b"}
    model = sketch(nodes, SIMPLE, members, {"members": {name: {"wy": -0.15} for name in members}})
    model["groups"]["2"]["section"] = "W18x97"
    assert ratio_of(model, "2") == pytest.approx(UNDER_A_UNIFORM_LOAD, rel=0.01)


def floor(diagonals, skew=0, turn=0):
    """Two girders on four columns, with pinned beams across at the third points."""
    cosine, sine = np.cos(np.radians(turn)), np.sin(np.radians(turn))
    plan = {
        f"{i}{j}": (np.array([120 * i + skew * j, 240 * j]) @ [[cosine, sine], [-sine, cosine]]).tolist()
        for i in range(4)
        for j in range(2)
    }
    girders = {f"g{i}{j}": f"{i}{j} {i + 1}{j}" for i in range(3) for j in range(2)}
    loads = {"members": {f"s{i}": {"wz": -0.08} for i in range(4)}}
    model = sketch({name: [*point, 150] for name, point in plan.items()}, {}, girders, loads)
    for i in range(4):
        hinges = {"start": ["ry", "rz"], "end": ["ry", "rz"]} if i in (1, 2) else None
        add(model, f"s{i}", (f"{i}0", f"{i}1"), "W16x26", release=hinges)
    for top in ("00", "01", "30", "31"):
        model["nodes"][f"base{top}"], model["supports"][f"base{top}"] = [*plan[top], 0], "fixed"
        add(model, f"c{top}", (f"base{top}", top), "W12x65", roll=turn)
    for i in diagonals:
        add(model, f"d{i}", (f"{i}1", f"{i + 1}0"), **BAR)
    return model


@pytest.mark.parametrize("layout", [{}, {"skew": 100}, {"turn": 30}])
@pytest.mark.parametrize(("diagonals", "length"), [([], 360), ([1], 360), ([0], 240), ([0, 1, 2], 120)])
def test_cross_beams_brace_a_girder_only_where_plan_bracing_holds_them(diagonals, length, layout):
    """A braced middle panel can still move sideways as a whole."""
    assert lengths_of(floor(diagonals, **layout), "g10") == [360, length, length, length]


@pytest.mark.parametrize(
    ("wall", "lengths"), [([150, 100, 0], [420, 210, 210, 210]), ([210, 0, -120], [210, 420, 420, 420])]
)
def test_strut_to_a_support_braces_in_its_own_direction(wall, lengths):
    model = beam_in_space()
    model["nodes"]["wall"], model["supports"] = wall, FORKED | {"wall": "pinned"}
    add(model, "strut", ("wall", "m"), **BAR)
    assert lengths_of(model, "1") == lengths


@pytest.mark.parametrize("height", [60, -60])
def test_frame_that_stands_on_or_hangs_from_a_beam_holds_nothing(height):
    nodes = {"a": [0, 0], "m": [140, 0], "n": [280, 0], "b": [420, 0], "t": [140, height], "u": [280, height]}
    members = {ends: " ".join(ends) for ends in ("am", "mn", "nb", "mt", "tu", "nu")}
    assert lengths_of(sketch(nodes, SIMPLE, members, {"nodes": {"t": {"fy": -9}}}), "mn") == [420] * 4


def test_knee_brace_holds_nothing_out_of_the_plane():
    nodes = {"a": [0, 0], "k": [0, 130], "b": [0, 180], "p": [50, 180], "c": [360, 180], "d": [360, 0]}
    members = {ends: " ".join(ends) for ends in ("ak", "kb", "bp", "pc", "cd")}
    model = sketch(nodes, {"a": "pinned", "d": "pinned"}, members, {"members": {"pc": {"wy": -0.1}}})
    add(model, "knee", "kp", **BAR)
    assert (lengths_of(model, "ak")[1:], lengths_of(model, "pc")[1:]) == ([180] * 3, [360] * 3)


CRANK = {"1": "a m", "2": "n m", "3": "n b"}


def cranked_beam():
    nodes = {"a": [0, 0], "m": [200, 0], "n": [200, 30], "b": [400, 30]}
    return sketch(nodes, SIMPLE, CRANK, {"nodes": {"m": {"fy": -10}}})


@pytest.mark.parametrize("has_idle_parts", [False, True])
def test_crank_in_a_beam_is_no_brace(has_idle_parts):
    model = cranked_beam()
    if has_idle_parts:
        model["nodes"]["tip"], model["springs"] = [230, 0], {"n": {"y": 1e-4}}
        add(model, "stub", ("m", "tip"))
    assert lengths_of(model, "1") == lengths_of(model, "3") == [200 + 30 + 200] * 4


def test_column_under_a_crank_is_a_brace():
    model = cranked_beam()
    model["nodes"]["base"], model["supports"] = [200, -100], SIMPLE | {"base": "pinned"}
    add(model, "column", ("base", "m"))
    assert lengths_of(model, "1") == [200] * 4


def test_offset_in_a_column_is_no_brace():
    nodes = {"a": [0, 0, 0], "m": [0, 0, 120], "n": [12, 0, 120], "b": [12, 0, 240]}
    model = sketch(nodes, {"a": ["x", "y", "z", "rz"], "b": ["x", "y"]}, CRANK, {"nodes": {"b": {"fz": -10}}})
    assert lengths_of(model, "1") == [120 + 12 + 120] * 4


def test_arch_is_held_at_its_springings_alone():
    angles = np.linspace(0, np.pi, 13)
    nodes = {str(place): (300 * np.array([-np.cos(a), np.sin(a)])).tolist() for place, a in enumerate(angles)}
    members = {f"m{place}": f"{place} {place + 1}" for place in range(12)}
    model = sketch(nodes, {"0": "pinned", "12": "pinned"}, members, {"nodes": {"6": {"fy": -10}}})
    assert lengths_of(model, "m0") == pytest.approx([12 * 600 * np.sin(np.pi / 24)] * 4)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"top": -1}, "Lb.top: expected at least 0"),
        ({"left": 60}, "choose from top, bottom"),
        ([60, 60], "expected a number, not a list"),
        ({"bottom": "5 kip"}, "expected a length"),
    ],
)
def test_bad_lb_is_refused(given, cause):
    with pytest.raises(InputError, match=cause):
        analyze(beam_with_hanger(Lb=given))
