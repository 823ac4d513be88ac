"""Section properties and stresses, against integration over a grid, closed forms and published tables."""

import numpy as np
import pytest

from structopt import analyze
from structopt.model.sections.shapes import SHAPES
from tests.frames import chain

UNEQUAL = {"shape": "i_beam", "h": 8, "b1": 6, "t1": 1, "b2": 2, "t2": 0.5, "tw": 0.5}
# Each with the test of whether a point is inside, where y is up from the middle of the depth.
SECTIONS = {
    "rectangle": ({"shape": "rectangle", "b": 3, "h": 8}, lambda y, z: abs(z) < 1.5),
    "round": ({"shape": "round", "d": 8}, lambda y, z: np.hypot(y, z) < 4),
    "pipe": ({"shape": "pipe", "d": 8, "t": 1}, lambda y, z: abs(np.hypot(y, z) - 3.5) < 0.5),
    "box": (
        {"shape": "box", "b": 5, "h": 8, "t": 0.5},
        lambda y, z: (abs(z) < 2.5) & ((abs(z) > 2) | (abs(y) > 3.5)),
    ),
    "i_beam": (
        {"shape": "i_beam", "h": 8, "b": 5, "tf": 1, "tw": 0.5},
        lambda y, z: abs(z) < np.where(abs(y) > 3, 2.5, 0.25),
    ),
    "unequal": (UNEQUAL, lambda y, z: abs(z) < np.select([y > 3, y < -3.5], [3, 1], 0.25)),
}
CELL = 1 / 200


def properties(section):
    sizes = {key: np.array([float(size)]) for key, size in section.items() if key != "shape"}
    (shape,) = [shape for shape in SHAPES if (shape.name, set(shape.keys)) == (section["shape"], set(sizes))]
    return {
        name: value.item() for name, value in shape.formula(*map(sizes.get, shape.keys))._asdict().items()
    }


def fibres(name):
    """The cells inside, from the centroid."""
    y, z = np.meshgrid(*[np.arange(-4, 4, CELL) + CELL / 2] * 2)
    is_inside = SECTIONS[name][1](y, z)
    return y[is_inside] - y[is_inside].mean(), z[is_inside]


def utilization(section, forces, allowable):
    """Of a stub along x with z up, so that its y axis is global z and its z axis global −y."""
    model = chain([[0, 0, 0], [1e-6, 0, 0]], {0: "fixed"}, {"nodes": {1: forces}})
    model["defaults"] = {"type": "frame", "section": section, "allowable": allowable}
    return analyze(model).cases["case"]["members"]["1"]["utilization"]


@pytest.mark.parametrize("name", SECTIONS)
def test_properties_match_integration(name):
    (y, z), found = fibres(name), properties(SECTIONS[name][0])
    strong, width = (
        (y**2).sum() * CELL**2,
        (abs(y) < CELL / 1.999).sum() * CELL / len(set(y[abs(y) < CELL / 1.999])),
    )
    expected = {
        "area": len(y) * CELL**2,
        "strong": strong,
        "weak": (z**2).sum() * CELL**2,
        "shear": y[y > 0].sum() * CELL**2 / (strong * width),
    }
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("name", SECTIONS)
@pytest.mark.parametrize("forces", [(3, 10, 2), (-3, -10, 2), (1, 10, -30), (-1, -10, -30)])
def test_normal_stress_is_the_highest_over_the_section(name, forces):
    (y, z), (axial, strong, weak) = fibres(name), forces
    stresses = (axial / len(y) - strong * y / (y**2).sum() - weak * z / (z**2).sum()) / CELL**2
    loads = {"fx": axial, "my": -strong, "mz": -weak}
    for allowable, expected in (
        ({"tension": 1, "compression": 1e9}, stresses.max()),
        ({"tension": 1e9, "compression": 1}, -stresses.min()),
    ):
        assert utilization(SECTIONS[name][0], loads, allowable) == pytest.approx(expected, rel=3e-3)


@pytest.mark.parametrize(
    ("ratio", "stiffness", "strength"), [(1, 0.141, 0.208), (2, 0.229, 0.246), (0.1, 0.312, 0.312)]
)
def test_rectangle_in_torsion(ratio, stiffness, strength):
    """Saint-Venant's coefficients, as textbooks table them: J = k₁ab³, and τ = T/k₂ab²."""
    found, (short, long) = properties({"shape": "rectangle", "b": 1, "h": ratio}), sorted([1, ratio])
    assert found["torsion"] / (long * short**3) == pytest.approx(stiffness, abs=6e-4)
    assert 1 / (found["twist"] * long * short**2) == pytest.approx(strength, abs=6e-4)


@pytest.mark.parametrize(
    ("name", "torsion", "twist"),
    [
        ("round", np.pi * 8**4 / 32, 16 / (np.pi * 8**3)),
        ("pipe", np.pi * (8**4 - 6**4) / 32, 128 / (np.pi * (8**4 - 6**4))),
        ("box", 4 * (4.5 * 7.5) ** 2 * 0.5 / 24, 1 / (4.5 * 7.5)),
        ("i_beam", (10 + 6 / 8) / 3, 3 / (10 + 6 / 8)),
    ],
)
def test_torsion_of_the_other_shapes(name, torsion, twist):
    found = properties(SECTIONS[name][0])
    assert (found["torsion"], found["twist"]) == pytest.approx((torsion, twist))


def test_shear_stress_adds_torsion_to_the_resultant_shear():
    expected = 4 / 3 * 5 / (16 * np.pi) + 16 * 7 / (np.pi * 8**3)
    allowable = {"tension": 1e9, "compression": 1e9, "shear": 1}
    assert utilization(SECTIONS["round"][0], {"fy": 3, "fz": -4, "mx": -7}, allowable) == pytest.approx(
        expected
    )
