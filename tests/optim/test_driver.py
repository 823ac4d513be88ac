"""The driver and its verdict, on a problem with no structure in it.

Minimize x + 4y subject to 1/(xy) ≤ 1. By the inequality of the means the optimum is 4, at (2, 0.5), and
relaxing the limit by a share ε saves the share ε/2.
"""

from dataclasses import dataclass, replace

import numpy as np
import pytest

from structopt import InputError
from structopt.optim.core.problem import Problem
from structopt.optim.driver import drive
from structopt.optim.sequential.sqp import Sqp

OPTIMUM = [2, 0.5]


class Hyperbola:
    def __init__(self, x):
        self.x = x
        self.objective = x[0] + 4 * x[1]
        self.constraints = np.array([1 / x.prod() - 1])

    def typical_sizes(self):
        return self.x

    def objective_size(self):
        return self.objective

    def objective_gradient(self):
        return np.array([1.0, 4.0])

    def jacobian(self, rows):
        return np.array([-1 / self.x.prod() / self.x])[rows]

    def weighted_gradient(self, weights):
        return weights @ self.jacobian([0])


PROBLEM = Problem(Hyperbola, np.array([3.0, 3.0]), np.full(2, 0.1), np.full(2, 10.0), scale=np.ones(2))


@dataclass
class Scripted:
    """Visits the given designs and then claims success, or raises."""

    designs: list
    records: bool = True
    ending: BaseException | None = None

    def solve(self, problem):
        for design in self.designs:
            point = problem.evaluate(np.array(design, dtype=float))
            if self.records:
                problem.record(point)
        if self.ending:
            raise self.ending
        return "converged"


def watched(problem):
    seen = []
    return replace(problem, evaluate=lambda x: seen.append(x.tolist()) or problem.evaluate(x)), seen


@pytest.mark.parametrize("scale", [[1, 1], [3, 0.2]])
def test_sqp_finds_the_optimum_and_its_multiplier_in_any_scale(scale):
    run = drive(replace(PROBLEM, scale=np.array(scale)), Sqp())
    assert run.status == "optimal"
    assert run.best.design == pytest.approx(OPTIMUM, rel=1e-3)
    assert run.optimality.multipliers == pytest.approx([0.5], rel=1e-3)


@pytest.mark.parametrize(
    ("design", "status"),
    [
        (OPTIMUM, "optimal"),
        ([1, 1], "feasible"),
        ([2.05, 1 / 2.05], "feasible"),
        ([2.001, 0.5], "feasible"),
        ([1.9999, 0.5], "optimal"),
        ([1.9997, 0.5], "infeasible"),
    ],
)
def test_status_is_the_drivers_whatever_the_method_claims(design, status):
    run = drive(replace(PROBLEM, start=np.array([0.2, 0.2])), Scripted([design]))
    assert (run.status, run.stop_reason) == (status, "converged")


def test_method_cannot_move_the_verdicts_bounds():
    class Narrowing:
        def solve(self, problem):
            problem.lower[:] = problem.start
            return "interrupted"

    run = drive(PROBLEM, Narrowing())
    assert (run.status, run.was_interrupted) == ("feasible", False)


def test_optimum_on_a_bound_is_recognised():
    problem = replace(PROBLEM, lower=np.array([0.1, 1.0]))
    assert drive(problem, Scripted([[1, 1]])).status == "optimal"


@pytest.mark.parametrize("records", [True, False])
def test_best_point_is_reported_and_in_the_history_even_if_not_last(records):
    run = drive(PROBLEM, Scripted([OPTIMUM, [0.5, 0.5], [2, 2]], records))
    assert run.best.design.tolist() == OPTIMUM
    assert (2, 4, 0) in run.history
    assert run.analyses == 5  # the start, these three, and a probe of the curvature


def test_a_design_does_not_win_by_leaning_on_the_tolerance():
    assert drive(PROBLEM, Scripted([[1.9999, 0.5], OPTIMUM])).best.max_violation == 0


def test_every_analysis_is_counted_but_the_closing_one():
    problem, seen = watched(PROBLEM)
    run = drive(problem, Sqp())
    assert run.analyses == len(seen) - 1 == len(np.unique(seen, axis=0))
    assert seen[-1] == run.best.design.tolist()
    assert 0 < run.gradients <= run.analyses


def test_verdict_rests_on_the_closing_analysis():
    answers = iter([[3, 3], [2, 2], [1, 0.5]])
    problem = replace(PROBLEM, evaluate=lambda _: Hyperbola(np.array(next(answers))))
    assert drive(problem, Scripted([[2, 2]])).status == "infeasible"


def test_no_analysis_sees_a_point_out_of_bounds():
    problem, seen = watched(replace(PROBLEM, start=np.array([50.0, 3.0])))
    with pytest.warns(UserWarning, match="clipped"):
        drive(problem, Scripted([[-1, 99]]))
    assert seen[:2] == [[10, 3], [0.1, 10]]


def test_limit_on_analyses_is_kept():
    problem, seen = watched(PROBLEM)
    run = drive(problem, Sqp(), max_analyses=3)
    assert (run.analyses, len(seen), run.stop_reason) == (3, 4, "reached the limit of 3 analyses")


def test_interruption_keeps_the_best_design():
    run = drive(PROBLEM, Scripted([[2, 1], [3, 2]], ending=KeyboardInterrupt()))
    assert (run.stop_reason, run.status, run.best.design.tolist()) == ("interrupted", "feasible", [2, 1])


def with_a_hole(failure):
    """The problem has no answer at the second design that a method tries, nor near it."""
    seen = []

    def evaluate(x):
        seen.append(x)
        if len(seen) > 1 and np.allclose(x, seen[1], rtol=0.01):
            return failure(x)
        return Hyperbola(x)

    return replace(PROBLEM, evaluate=evaluate, failures=(OverflowError,))


def overflow(_):
    raise OverflowError


@pytest.mark.parametrize("failure", [lambda x: Hyperbola(x * np.nan), overflow])
def test_method_steps_back_from_a_design_with_no_answer(failure):
    run = drive(with_a_hole(failure), Sqp())
    assert run.status == "optimal"
    assert max(iterate.objective for iterate in run.history) == 15


def test_any_other_exception_surfaces_unchanged():
    with pytest.raises(ZeroDivisionError):
        drive(with_a_hole(lambda _: 1 / 0), Sqp())


def test_nan_at_the_start_is_an_error():
    with pytest.raises(InputError, match="not finite at the start"):
        drive(replace(PROBLEM, evaluate=lambda x: Hyperbola(x * np.nan)), Sqp())


def test_nan_from_the_method_stops_the_run():
    run = drive(PROBLEM, Scripted([[np.nan, 1]]))
    assert (run.analyses, run.stop_reason) == (1, "the method proposed a design that is not finite")
