"""An element needs only its own file and a line in the table."""

import json

import pytest

from tests.frames import EI, beam
from tests.patched_command import run_with

TABLE_LINE = """
from structopt.elements.table import ELEMENTS
from structopt.model.element import Element
ELEMENTS.append(Element("joist", "joist", True, ("Ix", "Iy"), ("ry", "rz"), ("rx", "ry", "rz")))
"""


def test_a_joist_between_fixed_supports_is_simply_supported(save):
    """The closed forms are wL²/8 and 5wL⁴/384EI."""
    model = beam({"wy": -2}, "fixed", "fixed")
    model["defaults"] = model["defaults"] | {"type": "Joist"}
    analysis = json.loads(run_with(TABLE_LINE, "analyze", save(model), "--json").stdout)
    peaks = analysis["cases"]["case"]["members"]["beam"]["peaks"]
    assert peaks["moment"]["max"] == pytest.approx(2 * 10**2 / 8)
    assert peaks["deflection"]["min"] == pytest.approx(-5 * 2 * 10**4 / (384 * EI))


def test_it_says_what_it_needs_of_a_section(save):
    model = beam({"wy": -2}, defaults={"type": "joist", "section": {"area": 0.01}})
    assert "needs Ix for a joist" in run_with(TABLE_LINE, "analyze", save(model)).stderr
