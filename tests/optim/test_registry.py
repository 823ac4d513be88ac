"""Methods from other packages, found through their installed metadata."""

import sys

import pytest

from structopt import InputError, optimize
from tests.trusses import bracket, bracket_weight

PLUGIN = """
class Scaling:
    def solve(self, problem):
        start = problem.evaluate(problem.start)
        problem.record(problem.evaluate(start.x * (1 + start.constraints.max())))
        return "optimal"

class Clumsy:
    def solve(self, problem):
        print("starting")
        problem.evaluate(problem.start[:1])
"""
ENTRY_POINTS = """
[structopt.methods]
scaling = trial_plugin:Scaling
auto = trial_plugin:Scaling
broken = trial_plugin:Absent
clumsy = trial_plugin:Clumsy
hollow = builtins:object
"""


@pytest.fixture(autouse=True)
def plugin(tmp_path, monkeypatch):
    metadata = tmp_path / "trial_plugin-1.0.dist-info"
    metadata.mkdir()
    (metadata / "METADATA").write_text("Metadata-Version: 2.1\nName: trial-plugin\nVersion: 1.0\n")
    (metadata / "entry_points.txt").write_text(ENTRY_POINTS)
    (tmp_path / "trial_plugin.py").write_text(PLUGIN)
    monkeypatch.syspath_prepend(tmp_path)
    yield
    sys.modules.pop("trial_plugin", None)


def test_added_method_runs_under_the_same_count_and_verdict():
    result = optimize(bracket(), "scaling")
    assert (result.status, result.stop_reason, result.analyses, result.gradients) == (
        "feasible",
        "optimal",
        2,
        0,
    )
    assert result.objective == pytest.approx(bracket_weight(2.5, 2.5))


def test_added_method_that_fails_is_named_and_its_prints_stay_out_of_the_json(command, save):
    ran = command("run", save(bracket()), "--method", "clumsy", "--json")
    assert (ran.exit_code, ran.stdout) == (2, "")
    assert "method 'clumsy' failed at" in ran.stderr
    assert "there are 2 variables" in ran.stderr


def test_built_in_name_cannot_be_taken():
    assert optimize(bracket(), "auto").status == "optimal"


@pytest.mark.parametrize(
    ("name", "message"),
    [("broken", "failed to load"), ("hollow", "has no solve"), ("scalign", "did you mean 'scaling'")],
)
def test_unusable_method_gets_a_clear_error(name, message):
    with pytest.raises(InputError, match=message):
        optimize(bracket(), name)
