"""The method of feasible directions, after Belegundu, Berke and Patnaik, NASA TM-4552.

This file has the outer loop and its stopping rules. docs/internals/paper-methods.md lists the departures.
"""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.optimality import first_order_optimality
from structopt.optim.core.point import Point
from structopt.optim.core.stopping import CONVERGED, LEAST_VIOLATION, out_of, refuse_equalities
from structopt.optim.feasible.mfd_iteration import Iteration
from structopt.optim.feasible.mfd_options import MfdOptions
from structopt.optim.steps.stall import StallCounter

_STALL_ITERATIONS = 3
_ZIGZAG_ITERATIONS = 50  # a run on a function that takes more is zigzagging
_MAX_TIGHTENINGS = 3
_TIGHTENING_FACTOR = 0.1
# The first-order residual may be this many times the tolerances on the objective. With the default
# tolerances, that is the verdict's own test.
_RESIDUAL_PER_TOLERANCE = 100
_NO_INTERIOR = "found no design strictly inside the limits, which mfd needs; use auto or mmfd"


@dataclass(frozen=True)
class Mfd(MfdOptions):
    is_strictly_feasible = True

    def solve(self, problem: ScaledProblem) -> str:
        refuse_equalities("mfd", problem.form)
        point = problem.evaluate(problem.start)
        for _ in range(self.max_infeasible_iterations):
            if point.max_violation == 0:
                break
            improved = Iteration(self, problem, point).reduce_violation()
            if improved is point:
                return _NO_INTERIOR if point.is_feasible else LEAST_VIOLATION
            point = improved
            problem.record(point)
        if point.max_violation > 0:
            return out_of(self.max_infeasible_iterations, "iterations to find a feasible design")
        return self._minimize_from_feasible(problem, point)

    def _minimize_from_feasible(self, problem: ScaledProblem, start: Point) -> str:
        """Descends from a feasible start, and returns the stop reason.

        The report's rules can stop a function's run short of `success`. It then goes on under tighter ones.
        """
        method, iterates = self, deque([start], maxlen=2)
        iterations = iter(range(self.max_iterations))  # one budget for all the rounds
        stop_reason = self._iterate(problem, iterates, iterations, is_accelerated=False)
        for _ in range(_MAX_TIGHTENINGS):
            if not stop_reason or not self._has_stopped_short(problem, iterates[-1]):
                break
            method = method._with_tighter_tolerances()
            stop_reason = method._iterate(problem, iterates, iterations, is_accelerated=True)
        return stop_reason or out_of(self.max_iterations)

    def _iterate(
        self, problem: ScaledProblem, iterates: deque[Point], iterations: Iterator[int], is_accelerated: bool
    ) -> str | None:
        """Appends to `iterates`, and returns the stop reason; or None if the iterations run out first."""
        stall, step = StallCounter(_STALL_ITERATIONS), None
        for count in iterations:
            point = iterates[-1]
            iteration = Iteration(self, problem, point)
            improved, step = iteration.reduce_objective(step)
            if improved is point:
                return CONVERGED if iteration.meets_kuhn_tucker else "no usable feasible direction is left"
            is_zigzagging = problem.form.is_unscaled and count >= _ZIGZAG_ITERATIONS
            if (is_accelerated or is_zigzagging) and len(iterates) > 1:
                improved = Iteration(self, problem, improved).parallel_tangents_step(iterates[-2])
            problem.record(improved)
            iterates.append(improved)
            if stall.has_stalled(self._is_small_decrease(point, improved)):
                return "the objective has stopped changing"
        return None

    def _has_stopped_short(self, problem: ScaledProblem, point: Point) -> bool:
        """Returns whether this is a function's run that fails the first-order test at `point`."""
        if not problem.form.is_unscaled or problem.form.is_large or self.divided_differences:
            return False
        objective_tolerance = max(self.tolerance, self.absolute_tolerance)
        allowed_residual = max(_RESIDUAL_PER_TOLERANCE * objective_tolerance, self.direction_tolerance)
        return first_order_optimality(point, problem.lower, problem.upper).residual > allowed_residual

    def _with_tighter_tolerances(self) -> Self:
        return replace(
            self,
            tolerance=self.tolerance * _TIGHTENING_FACTOR**2,
            absolute_tolerance=self.absolute_tolerance * _TIGHTENING_FACTOR**2,
            direction_tolerance=self.direction_tolerance * _TIGHTENING_FACTOR,
            constraint_thickness=self.constraint_thickness * _TIGHTENING_FACTOR,
            bound_thickness=self.bound_thickness * _TIGHTENING_FACTOR,
            boundary_band=self.boundary_band * _TIGHTENING_FACTOR,
        )

    def _is_small_decrease(self, before: Point, after: Point) -> bool:
        scaled_decrease = before.objective - after.objective
        unscaled_decrease = before.evaluation.objective - after.evaluation.objective
        # The absolute test is in the user's units, unless the whole objective is smaller than 1.
        is_absolutely_small = max(scaled_decrease, unscaled_decrease) <= self.absolute_tolerance
        return is_absolutely_small or scaled_decrease <= self.tolerance * before.objective_size()
