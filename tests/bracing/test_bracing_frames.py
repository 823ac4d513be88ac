"""Props, cantilevers and whole frames. Lengths are by inspection, and stiffnesses by AISC 360 Appendix 6."""

import numpy as np
import pytest

from structopt import analyze
from tests.bracing_models import ROD, add, lengths_of, ratio_of, sketch

SIMPLE = {"a": "pinned", "b": ["y"]}
BAR = {"section": ROD, "kind": "truss"}


def members(*pairs):
    return {ends: " ".join(ends) for ends in pairs}


def plane_beam():
    nodes = {"a": [0, 0], "m": [210, 0], "b": [420, 0]}
    return sketch(nodes, dict(SIMPLE), members("am", "mb"), {"nodes": {"m": {"fy": -20}}})


def add_wire(model, node, anchor, area):
    model["nodes"]["anchor"], model["supports"]["anchor"] = anchor, "pinned"
    add(model, "wire", (node, "anchor"), {"area": area}, "truss")
    model["groups"]["wire"]["check"] = None


@pytest.mark.parametrize("height", [60, -60])
def test_truss_that_rides_on_part_of_a_beam_holds_nothing(height):
    nodes = {"a": [0, 0], "p": [140, 0], "m": [210, 0], "q": [280, 0], "b": [420, 0], "h": [210, height]}
    model = sketch(nodes, SIMPLE, members("ap", "pm", "mq", "qb"), {"nodes": {"h": {"fy": -20}}})
    for ends in ("ph", "mh", "qh"):
        add(model, ends, ends, **BAR)
    assert lengths_of(model, "pm") == [420] * 4


@pytest.mark.parametrize(("stiffness", "length"), [(0.5, 420), (5, 420), (7, 210)])
def test_spring_under_a_plane_beam_is_a_joint_from_the_stiffness_of_a_6_8(stiffness, length):
    """The beam's 48EI/L³ is 15 kip/in. On 5 kip/in its moment needs 5.8, and on 7 it needs 5.2."""
    assert lengths_of(plane_beam() | {"springs": {"m": {"y": stiffness}}}, "am") == [length] * 4


@pytest.mark.parametrize("height", [120, -120])
@pytest.mark.parametrize(("area", "length"), [(1e-4, 420), (1, 210)])
def test_wire_props_a_beam_only_if_it_is_stiff(height, area, length):
    model = plane_beam()
    add_wire(model, "m", [210, height], area)
    assert lengths_of(model, "am") == [length] * 4


@pytest.mark.parametrize(("share", "length"), [(0.95, 360), (1.05, 180)])
def test_guy_holds_a_flagpole_from_the_stiffness_of_a_6_2(share, length):
    loads = {"nodes": {"b": {"fy": -100}}}
    model = sketch({"a": [0, 0], "b": [0, 180]}, {"a": "fixed"}, members("ab"), loads, "W10x49")
    add_wire(model, "b", [100, 180], share * (2 * 100 / 180 / 0.75) * 100 / 29000)
    assert lengths_of(model | {"analysis": {"direct": False}}, "ab")[:2] == [length] * 2


@pytest.mark.parametrize("is_on_a_post", [False, True])
def test_prop_does_not_hold_a_cantilever_sideways(is_on_a_post):
    loads = {"members": {"ab": {"wz": -0.1}}}
    model = sketch({"a": [0, 0, 0], "b": [240, 0, 0]}, {"a": "fixed"}, members("ab"), loads)
    if is_on_a_post:
        add_wire(model, "b", [240, 0, -100], 2)
    else:
        model["supports"]["b"] = ["z"]
    check = analyze(model).checks["ab"]
    assert (check["Lcx"], check["Lcy"], check["Cb"]) == (240, 480, 1)


def test_cantilevers_with_a_beam_across_their_tips_stay_cantilevers():
    nodes = {"a": [0, 0, 0], "b": [120, 0, 0], "c": [120, 24, 0], "d": [0, 24, 0]}
    loads = {"nodes": {tip: {"fz": -14} for tip in "bc"}}
    checks = analyze(sketch(nodes, {"a": "fixed", "d": "fixed"}, members("ab", "bc", "cd"), loads)).checks
    assert [checks["ab"][key] for key in ("Lcx", "Lcy", "Lb", "Cb")] == [240, 240, 120, 1]
    assert checks["bc"]["Lb"] == 24


def test_leaning_column_is_no_cantilever():
    nodes = {"a": [0, 0], "b": [0, 180], "c": [200, 0], "d": [200, 180]}
    loads = {"nodes": {top: {"fy": -20} for top in "bd"}}
    model = sketch(nodes, {"a": "fixed", "c": "pinned"}, members("ab", "cd"), loads, "W10x49")
    add(model, "link", "bd", **BAR)
    assert (lengths_of(model, "ab")[1], lengths_of(model, "cd")[1]) == (360, 180)


def test_moment_frame_holds_every_storey_of_a_leaning_column():
    nodes = {name: [300 * (place // 3), 150 * (place % 3)] for place, name in enumerate("abcdefghi")}
    frame = members("ab", "bc", "de", "ef", "be", "cf", "gh", "hi")
    model = sketch(nodes, dict.fromkeys("adg", "pinned"), frame, {"nodes": {"i": {"fy": -20}}})
    for ends in ("eh", "fi"):
        add(model, ends, ends, **BAR)
    assert lengths_of(model, "gh") == lengths_of(model, "hi") == [150] * 4


def test_pinned_beams_end_at_the_girder_that_carries_them():
    nodes = {"a": [0, 0, 0], "m": [180, 0, 0], "b": [360, 0, 0], "c": [180, -200, 0], "d": [180, 200, 0]}
    model = sketch(nodes, dict.fromkeys("abcd", "fixed"), members("am", "mb"), {"nodes": {"m": {"fz": -20}}})
    for ends in ("cm", "dm"):
        add(model, ends, ends, "W16x26", release={"end": ["ry", "rz"]})
    assert (lengths_of(model, "cm"), lengths_of(model, "am")) == ([200] * 4, [360, 180, 180, 180])


def howe_truss(kind):
    """Its diagonals rise toward the middle, so gravity compresses them."""
    nodes = {name: [80 * place, 0] for place, name in enumerate("abcde")}
    nodes |= {name: [80 * place, 60] for place, name in enumerate("fghij")}
    model = sketch(nodes, {"a": "pinned", "e": ["y"]}, {}, {"nodes": {top: {"fy": -5} for top in "ghi"}})
    chords, posts = ("ab", "bc", "cd", "de", "fg", "gh", "hi", "ij"), ("af", "bg", "ch", "di", "ej")
    for ends in (*chords, *posts, "ag", "bh", "dh", "ei"):
        add(model, ends, ends, kind=kind)
    return model


@pytest.mark.filterwarnings("error")
def test_diagonal_in_compression_is_not_taken_for_a_bottom_chord():
    assert analyze(howe_truss("truss")).cases["u"]["members"]["bh"]["axial"] < 0


@pytest.mark.filterwarnings("ignore:.*bottom chord")
def test_welded_truss_is_a_joint_of_the_columns_that_it_rests_on():
    model = howe_truss("frame")
    model["nodes"] |= {"l": [0, -180], "r": [320, -180]}
    model["supports"] = {"l": "pinned", "r": "pinned"}
    for ends in ("la", "re"):
        add(model, ends, ends, "W10x49")
    assert lengths_of(model, "la") == [180] * 4


@pytest.mark.parametrize("section", ["HSS8x4x1/4", "HSS6x6x1/4", "HSS6.625x0.280"])
def test_strut_to_a_support_braces_a_hollow_beam(section):
    nodes = {"a": [0, 0, 0], "m": [210, 0, 0], "b": [420, 0, 0]}
    supports = {"a": ["x", "y", "z", "rx"], "b": ["y", "z", "rx"]}
    model = sketch(nodes, supports, members("am", "mb"), {"nodes": {"m": {"fz": -3}}}, section)
    add_wire(model, "m", [210, 100, 0], 1)
    assert lengths_of(model, "am") == [420, 210, 210, 210]


def test_stub_does_not_shorten_a_column_for_the_papers_checks():
    """The 7th edition's eq. 1.5-2 allows 12π²E / 23(L/r)², and a W8x31 has an rx of 3.47."""
    nodes, loads = {"a": [0, 0], "m": [0, 240], "b": [0, 480], "s": [20, 240]}, {"nodes": {"b": {"fy": -50}}}
    model = sketch(nodes, {"a": "pinned", "b": ["x"]}, members("am", "mb", "ms"), loads, "W8x31")
    model["defaults"]["check"] = {"code": "aisc_asd7", "role": "column"}
    allowed = 12 * np.pi**2 * 29000 / (23 * (480 / 3.47) ** 2)
    assert ratio_of(model, "am") == pytest.approx(50 / 9.13 / allowed, rel=5e-3)
