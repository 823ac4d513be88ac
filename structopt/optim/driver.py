"""Runs any method, and passes the verdict on what it found."""

from collections.abc import Callable
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal, Protocol, TypeAlias

from structopt.optim.evaluator import Evaluator, ScaledProblem, Snapshot
from structopt.optim.optimality import Optimality, first_order_optimality
from structopt.optim.point import Point
from structopt.optim.problem import Problem
from structopt.optim.stopping import LEAST_VIOLATION, StopError

DEFAULT_MAX_ANALYSES = 10_000

Status: TypeAlias = Literal["optimal", "feasible", "infeasible"]


class Method(Protocol):
    def solve(self, problem: ScaledProblem) -> str:
        """Evaluate designs until done, and say why it stopped. The driver picks the result."""


@dataclass(frozen=True, eq=False)
class Run:
    best: Point  # from the closing re-analysis
    optimality: Optimality | None  # None where it was not checked
    stop_reason: str
    was_interrupted: bool
    analyses: int
    gradients: int
    history: list[Snapshot]
    cycles: list[dict[str, float]]

    @property
    def status(self) -> Status:
        if not self.best.is_feasible:
            return "infeasible"
        return "optimal" if self.optimality and self.optimality.is_stationary else "feasible"


def drive(
    problem: Problem,
    method: Method,
    max_analyses: int = DEFAULT_MAX_ANALYSES,
    on_analysis: Callable[[Snapshot], None] = lambda _: None,
    on_iterate: Callable[[Point], None] = lambda _: None,
    executor: Executor | None = None,
    on_best: Callable[[Point], None] = lambda _: None,
) -> Run:
    """Ctrl-C ends the run like any other stop."""
    # A method that promises no violation at all is not credited with a trial that has a slight one.
    is_strict = getattr(method, "is_strictly_feasible", False)
    evaluator = Evaluator(problem, max_analyses, on_analysis, on_iterate, on_best, is_strict)
    best, optimality, was_interrupted = None, None, False
    try:
        stop_reason = _solve(method, evaluator, executor)
        best = evaluator.reanalyse_best()
        if best.is_feasible and len(best.x) and not problem.form.lattice:
            # A function's gradient may not be finite there, or may need more evaluations than are left.
            with suppress(StopError):
                optimality = first_order_optimality(best, evaluator.lower, evaluator.upper)
    except KeyboardInterrupt:
        stop_reason, was_interrupted = "interrupted", True
    best = best or evaluator.reanalyse_best()
    if best.is_feasible and stop_reason == LEAST_VIOLATION:
        stop_reason = "the method went outside the limits and found no way back; try auto or sqp"
    return Run(
        best,
        optimality,
        stop_reason,
        was_interrupted,
        evaluator.analyses,
        evaluator.gradients,
        evaluator.history(),
        evaluator.cycles,
    )


def _solve(method: Method, evaluator: Evaluator, executor: Executor | None) -> str:
    if not len(evaluator.start):
        return "there are no variables to change"
    try:
        return str(method.solve(evaluator.for_method(executor)))
    except StopError as stop:
        return str(stop)
