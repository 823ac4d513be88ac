"""A new objective takes one file, here `strain_energy.py`, and one line in the table."""

import json

import pytest

from tests.patched_command import run_with
from tests.trusses import STEEL, bracket, example

TABLE_LINE = """
from structopt.objectives.table import OBJECTIVES
from tests.objectives.strain_energy import StrainEnergy
OBJECTIVES.append(StrainEnergy())
"""
SETTINGS = {"optimize": {"objective": "strain_energy"}, "limits": [{"weight": 400}]}


def test_it_is_minimized_and_reported(save, tmp_path):
    """The closed form: the least strain energy at a volume V is (Σ|N|·L)²/(2·E·V)."""
    out = tmp_path / "out"
    done = run_with(TABLE_LINE, "run", save(bracket(**SETTINGS)), "--no-plot", "--out", out)
    result = json.loads((out / "result.json").read_text())
    least = (50 * 150 + 40 * 120) ** 2 / (2 * STEEL["E"] * 400 / STEEL["density"])
    assert (result["status"], result["objective_name"]) == ("optimal", "strain_energy")
    assert result["objective"] == pytest.approx(least, rel=1e-4)
    assert "kip·in at" in done.stdout


def test_a_frame_is_refused(save):
    errors = run_with(TABLE_LINE, "analyze", save(example("cantilever", **SETTINGS))).stderr
    assert "strain_energy is for trusses" in errors
