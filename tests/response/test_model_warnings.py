"""Warnings about legal models. Any warning that a test does not expect fails it."""

import warnings

import numpy as np
import pytest

from structopt import analyze, load
from structopt.response.torsion import warping_stresses
from structopt.runs.routes import structure_of
from tests.frames import SECTION, frame
from tests.steel import simple_beam, steel


def warnings_of(action, model):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        action(model)
    return [str(each.message) for each in caught]


def test_design_code_on_uncombined_cases():
    loads = {name: {"members": {1: {"wy": -0.05}}} for name in ("dead", "live")}
    (warning,) = warnings_of(load, simple_beam(420, 0) | {"loads": loads})
    assert "checks each load case alone and unfactored" in warning
    load(simple_beam(420, 0) | {"loads": loads, "combinations": {"strength": {"dead": 1.2, "live": 1.6}}})
    load(simple_beam(420, 0, check={"cases": ["dead"]}) | {"loads": loads})


@pytest.mark.parametrize(
    "units", [{"length": "in", "force": "kip"}, {"length": "m", "force": "kN"}], ids=["US", "SI"]
)
@pytest.mark.parametrize(
    ("section", "made", "unmade"),
    [
        ("Pipe6STD", ["35 ksi", "240 MPa"], ["42 ksi", "50 ksi"]),
        ("W18x50", ["36 ksi", "50 ksi", "65 ksi", "70 ksi"], ["100 ksi", "50 psi"]),
        ("HSS6x6x1/4", ["46 ksi", "50 ksi", "355 MPa"], ["65 ksi"]),
        ({"catalog": "aisc_hss_round"}, ["42 ksi", "46 ksi", "50 ksi"], ["62 ksi"]),
    ],
)
def test_catalogue_in_a_steel_that_it_is_not_made_in(section, made, unmade, units):
    """Grades from Anderson and Carter, "Are You Properly Specifying Materials?" (AISC, 2009)."""
    for grade in made + unmade:
        material = {"E": "29000 ksi", "density": "490 pcf", "Fy": grade}
        found = warnings_of(load, simple_beam(96, 1, section, units=units, materials={"steel": material}))
        assert ["not made in" in each for each in found] == [True] * (grade in unmade)


def twisted(torque, pieces=2, force=88, section="W10x49", is_cantilever=False):
    nodes = [[120 * piece / pieces, 0, 0] for piece in range(pieces + 1)]
    supports = {0: "fixed"} if is_cantilever else {0: ["x", "y", "z", "rx"], pieces: ["y", "z", "rx"]}
    loads = {"nodes": {pieces if is_cantilever else pieces // 2: {"fz": -force, "mx": torque}}}
    return steel(nodes, supports, loads, section)


@pytest.mark.parametrize("pieces", [2, 8])
@pytest.mark.parametrize(("is_cantilever", "torque", "length"), [(False, 12, 60), (True, 24, 120)])
def test_warping_stress_is_vlasovs(pieces, is_cantilever, torque, length):
    """B = T·a·tanh(L/a) and σ = B·Wn/Cw, with the table's J and Cw for a W10x49, and Wn = bf·ho/4."""
    written = twisted(24, pieces, 0, is_cantilever=is_cantilever)
    written["members"][2].reverse()
    model, reach = load(written), np.sqrt(2.6 * 2070 / 1.39)
    expected = torque * reach * np.tanh(length / reach) * (10 * 9.44 / 4) / 2070
    assert warping_stresses(structure_of(model).solve(model.start)).max() == pytest.approx(expected, rel=0.01)


def test_warping_that_matters():
    (warning,) = warnings_of(analyze, twisted(24))
    assert "warping adds a stress of about 6.3 kip/in²" in warning
    # Half as much matters only in a beam that is near its limit.
    assert len(warnings_of(analyze, twisted(12))) == 1
    analyze(twisted(12, force=40))
    analyze(twisted(2))
    analyze(twisted(24, section="HSS10x10x1/2"))


def leaning(degrees, toward=90, section=SECTION, **settings):
    """`toward` is the lean's angle in plan, from x."""
    lean, turn = np.radians([degrees, toward])
    top = 4 * np.array([np.sin(lean) * np.cos(turn), np.sin(lean) * np.sin(turn), np.cos(lean)])
    model = frame(
        {"a": [0, 0, 0], "b": top}, {"a": "fixed"}, {"post": ["a", "b"]}, {"nodes": {"b": {"fx": 10}}}
    )
    return model | {"defaults": {"type": "frame", "section": section, **settings}}


BOX = {"shape": "box", "b": 0.2, "h": 0.2, "t": 0.01}


@pytest.mark.parametrize(
    ("model", "turns"),
    [
        (leaning(0.99), True),
        (leaning(1.01), True),
        (leaning(1.01, 45, BOX, allowable=2e5), True),
        (leaning(0.3), False),
        (leaning(5), False),
        (leaning(1.01, 0), False),
        (leaning(1.01, 180), False),
        (leaning(1.01, 90, BOX, allowable=2e5), False),
        (leaning(1.01, 45, {"shape": "pipe", "d": 0.2, "t": 0.01}, allowable=2e5), False),
    ],
)
def test_column_that_a_small_lean_would_turn(model, turns):
    assert ["member post leans about 1°" in each for each in warnings_of(analyze, model)] == [True] * turns
