"""What makes a frame quick to solve and to report must change none of its results."""

import json

import numpy as np
import pytest
from scipy import sparse

from benchmarks.discrete_problems import steel_frame
from benchmarks.frame_models import building, random_frame, sized_frame
from structopt import analyze, load
from structopt.fem.frames import statics
from structopt.fem.frames.derivatives import approximate_sensitivity
from structopt.fem.frames.derivatives.approximate_sensitivity import ApproximateSensitivity
from structopt.fem.frames.derivatives.readings import field_readings
from structopt.fem.frames.derivatives.sensitivity import FrameSensitivity
from structopt.fem.frames.members import stations
from structopt.fem.frames.members.fields import FIELDS
from structopt.limits import stress_limits
from structopt.report.files import as_json
from structopt.report.json_text import json_text
from structopt.report.tables.analysis_tables import analysis_report
from structopt.report.tables.listing import MOST_ROWS, Listing
from structopt.response.frame_structure import FrameStructure

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

SECOND = {"analysis": {"second_order": True}}
SECTION = {"area": 30, "Ix": 1200, "Iy": 400, "J": 8}


def solve(written):
    model = load(written)
    return FrameStructure(model).solve(model.start)


def steel_building():
    """Its band is wide enough, and its cases are many enough, to be solved by blocks."""
    written = steel_frame(np.random.default_rng(1), (3, 3), 3, 1, has_drift_limit=True)
    for group in written["groups"].values():
        group["section"] = "W14x90"
    return written


def assert_same(found, expected, share):
    """Each field to this share of its own largest value."""
    assert (np.abs(found - expected) <= share * np.abs(expected).max(axis=(0, 1, 3), keepdims=True)).all()


@pytest.mark.parametrize(
    "written", [random_frame(0, 2) | SECOND, random_frame(1, 3) | SECOND, steel_building()]
)
def test_cases_solved_together_agree_with_newtons_method_on_each(written, monkeypatch):
    together = solve(written).solution
    monkeypatch.setattr(statics, "solve_together", lambda *_: None)
    alone = solve(written).solution
    assert len(together.batches) < len(alone.batches)
    assert_same(together.fields, alone.fields, 1e-8)


def test_a_design_is_solved_the_same_whatever_came_before():
    model = load(steel_frame(np.random.default_rng(0), (3, 1), 3, 1, has_drift_limit=True))
    structure = FrameStructure(model)
    first = structure.solve(model.start).utilizations
    structure.solve(model.start - 1)
    assert np.array_equal(structure.solve(model.start).utilizations, first)


@pytest.mark.parametrize("written", [sized_frame(1, 3, is_second_order=True), steel_building()])
def test_portions_give_what_the_whole_does(written, monkeypatch):
    whole = solve(written)
    fields, extremes = whole.solution.fields, whole.extremes[0]
    monkeypatch.setattr(stations, "_MEMBERS_AT_ONCE", 7)
    monkeypatch.setattr(stress_limits, "_ROWS_AT_ONCE", 50)
    parted = solve(written)
    assert len(parted.structure.loading.stations.portions) > 1
    assert_same(parted.solution.fields, fields, 1e-9)
    assert parted.utilizations == pytest.approx(whole.utilizations, abs=1e-9)
    assert parted.extremes[0] == pytest.approx(extremes, rel=1e-8, abs=1e-7)


@pytest.mark.parametrize("count", [30, 400], ids=["by adjoints", "directly"])
def test_approximate_gradients_are_near_the_exact_ones(count, monkeypatch):
    monkeypatch.setattr(approximate_sensitivity, "_AT_ONCE", 7)
    solved, rng = solve(steel_building()), np.random.default_rng(0)
    solution, code = solved.solution, solved.checked[0].code
    rows = rng.integers(len(code.segment), size=count)
    moments = np.eye(len(FIELDS))[[FIELDS.index("moment")] * count]
    readings = field_readings(solution, code.rows.case[rows], code.segment[rows], rng.random(count), moments)
    columns = (4 * solved.structure.groups[:, None] + np.arange(4)).ravel()
    rates = sparse.csr_array((solution.sections.ravel(), (np.arange(len(columns)), columns)))
    near, exact = (
        kind(solution, readings, rates).gradients(np.arange(count))
        for kind in (ApproximateSensitivity, FrameSensitivity)
    )
    assert np.linalg.norm(near - exact) < 0.05 * np.linalg.norm(exact)


def test_json_is_indented_as_usual_down_to_a_members_results():
    shallow = {"a": [1, {"é\n": [None, 2.5]}], "b": {}, "c": (), "d": True}
    assert json_text(shallow) == json.dumps(shallow, indent=2)
    with pytest.raises(ValueError, match="not JSON compliant"):
        json_text({"a": float("nan")})
    analysis = analyze(building((2, 1), 1, SECTION))
    text = as_json(analysis)
    assert json.loads(text) == analysis.to_dict()
    assert f'"c0-1-0": {json.dumps(analysis.cases["all"]["members"]["c0-1-0"])},\n' in text


def test_a_long_table_counts_the_rows_that_it_leaves_out():
    written = building((4, 1), 15, SECTION)
    parts = analysis_report(analyze(written)).renderables
    members = next(part for part in parts if isinstance(part, Listing) and part.title.endswith("members"))
    assert (len(members.rows), members.count) == (MOST_ROWS, len(written["members"]))
