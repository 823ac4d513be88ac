"""A kind of load needs only its own file and a line in the table."""

import json

import pytest

from tests.frames import beam
from tests.patched_command import run_with

TABLE_LINE = """
from structopt.loads.table import LOADS
from tests.loads.pressure import PRESSURE
LOADS.append(PRESSURE)
"""


def test_it_sizes_a_beam_and_is_saved_with_the_design(save, tmp_path):
    """The closed form: M = wL²/8 with w = 1.5 × 4 kPa × 2 m, and h = √(6M / bσ)."""
    section = {"shape": "rectangle", "b": 0.1, "h": {"min": 0.05, "max": 1}}
    model = beam(
        {},
        loads={"floor": {"Pressures": {"beam": {"pressure": "4000 Pa", "width": "200 cm"}}}},
        combinations={"factored": {"floor": 1.5}},
        defaults={"type": "frame", "section": section, "allowable": 1e5},
    )
    done = run_with(TABLE_LINE, "run", save(model), "--json", "--no-plot", "--out", tmp_path / "out")
    depth = json.loads(done.stdout)["design"]["beam"]["h"]
    assert depth == pytest.approx((6 * 150 / (0.1 * 1e5)) ** 0.5, rel=1e-4)
    assert "pressures: {beam: {pressure: 4, width: 2}}" in (tmp_path / "out" / "design.yaml").read_text()


def test_it_gets_the_checks_of_every_member_load(save):
    floor = {"pressure": 4, "width": 2}
    model = beam({}, loads={"floor": {"pressures": {"beam": floor, "bean": floor}}})
    model["defaults"] = model["defaults"] | {"type": "truss"}
    errors = run_with(TABLE_LINE, "analyze", save(model)).stderr
    assert "loads.floor.pressures.beam: member beam is a truss bar" in errors
    assert "did you mean 'beam'?" in errors


def test_it_is_in_the_json_schema():
    parts = json.loads(run_with(TABLE_LINE, "schema").stdout)["$defs"]
    assert "pressures" in parts["LoadCaseSpec"]["properties"]
    assert parts["PressureSpec"]["required"] == ["pressure", "width"]
