"""A new kind of limit takes one file, here `gap.py`, and one line in the table."""

import json

import pytest

from tests.frames import E, chain
from tests.patched_command import run_with
from tests.trusses import STEEL, bracket

TABLE_LINE = """
from structopt.limits.table import LIMITS
from tests.limits.gap import GapLimit
LIMITS.append(GapLimit)
"""
GAP = {"gap": "0.508 mm", "between": ["tip", "foot"]}  # 0.02 in
# The closed form: the strut is level and carries 40 kip, so it shortens by N·L/(E·A).
STRUT_AREA = 40 * 120 / (STEEL["E"] * 0.02)


@pytest.mark.parametrize("route", ["", "GapLimit.has_truss_rows = True"], ids=["general", "plain truss"])
def test_it_sizes_a_truss_and_is_reported(save, tmp_path, route):
    out = tmp_path / "out"
    done = run_with(TABLE_LINE + route, "run", save(bracket(limits=[GAP])), "--no-plot", "--out", out)
    result = json.loads((out / "result.json").read_text())
    assert result["design"]["strut"]["area"] == pytest.approx(STRUT_AREA, rel=1e-4)
    (limit,) = result["limits"]
    assert limit["place"] == {"node": "tip", "direction": "x", "case": "hang"}
    assert (limit["value"], limit["allowed"]) == pytest.approx((0.02, 0.02), rel=1e-4)
    assert "gap, limit 1" in done.stdout
    assert "0.02000 in" in done.stdout


def test_it_picks_a_listed_size_for_a_frame(save, tmp_path):
    """The closed form: a cantilever's tip moves 11·P·L³/(48·E·I) past its middle, so h is at least 0.264."""
    section = {"shape": "rectangle", "b": 0.1, "h": {"values": [0.2, 0.25, 0.3, 0.35]}}
    gap = 11 * 30 * 4**3 / (48 * E * 0.1 * 0.264**3 / 12)
    model = chain(
        [[0, 0], [0, 2], [0, 4]],
        {0: "fixed"},
        {"nodes": {2: {"fx": 30}}},
        defaults={"type": "frame"},
        groups={"column": {"members": [1, 2], "section": section}},
        limits=[{"gap": gap, "between": [2, 1]}, {"displacement": 1}],
    )
    done = run_with(TABLE_LINE, "run", save(model), "--json", "--no-plot", "--out", tmp_path / "out")
    result = json.loads(done.stdout)
    assert (result["status"], result["design"]["column"]["h"]) == ("optimal", 0.3)
    assert result["limits"][0]["utilization"] == pytest.approx((0.264 / 0.3) ** 3)


def test_its_keys_and_units_are_checked(save):
    model = bracket(limits=[GAP | {"nodes": ["tip"]}, GAP | {"gap": "3 kN"}])
    errors = run_with(TABLE_LINE, "analyze", save(model)).stderr
    assert "a gap limit takes between and cases, not nodes" in errors
    assert "expected a length, but 'kN' is a force" in errors


def test_it_is_in_the_json_schema():
    assert "gap" in json.loads(run_with(TABLE_LINE, "schema").stdout)["$defs"]["LimitSpec"]["properties"]


def test_a_bound_may_differ_by_place_and_an_own_key_may_have_a_unit(save):
    with_play = """
from structopt.limits.base.movements import Movements
from structopt.model.units.quantities import LENGTH
GapLimit.keys = ("between", "play")
GapLimit.own_keys, GapLimit.own_dimensions = {"play": float}, {"play": LENGTH}
read = GapLimit.__init__
GapLimit.__init__ = lambda self, entry: read(self, entry) or setattr(self, "play", entry.spec.play)
GapLimit.movements = lambda self, _: Movements(self.pairs * 2, 0, [1, -1], [1, self.value + self.play])
"""
    model = save(bracket(limits=[GAP | {"play": "2.54 mm"}]))
    (limit,) = json.loads(run_with(TABLE_LINE + with_play, "analyze", model, "--json").stdout)["limits"]
    assert limit["allowed"] == pytest.approx(0.12)
