"""Solves one approximation after another, within move limits that adapt to each variable's path."""

from collections import deque
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats, Mask
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.options import Count, Growth, Positive, Share
from structopt.optim.core.point import Point, violations
from structopt.optim.core.stopping import CONVERGED, LEAST_VIOLATION, NO_STEP, out_of
from structopt.optim.steps.gradients import Gradients
from structopt.optim.steps.stall import StallCounter

# The penalty on a violation that an approximation cannot remove, in units of the objective's size.
MAX_MULTIPLIER = 1e4
# The merit function weighs a violation by twice its multiplier, and by at least this over the variable count.
_MIN_PENALTY_WEIGHT = 0.1
_MIN_MOVE_LIMIT = 1e-10
_STALL_ITERATIONS = 2
# An infeasible run stops when a step is predicted to remove less than the violation divided by this.
_VIOLATION_DIVISOR = 10
# A trial is accepted if its merit is no worse than the worst of this many recent iterates'.
_NONMONOTONE_MEMORY = 5
# Within the move limits, a convex approximation rises by at most this times as much as the linear one.
_MAX_CONVEX_RISE = 1.5


class Linearization(NamedTuple):
    """The objective, as a fraction of its size, and the constraints that a step could reach."""

    gradient: Floats
    constraints: Floats
    jacobian: Floats
    is_equality: Mask
    last_multipliers: Floats
    move_limits: Floats
    lower: Floats  # on the step, from the move limits and the bounds
    upper: Floats


@dataclass(frozen=True)
class MoveLimitMethod:
    """What `slp` and `dual` share. Steps and move limits are fractions of the variables' typical sizes."""

    tolerance: Share = 1e-6
    max_iterations: Count = 500
    move_limit: Positive = 0.5
    shrink: Share = 0.5  # for a variable that turns back
    grow: Growth = 1.2  # for one that goes on

    def solve_subproblem(self, linear: Linearization) -> tuple[Floats, Floats]:
        """Returns the step that solves the approximate problem, and its multipliers."""
        raise NotImplementedError

    def solve(self, problem: ScaledProblem) -> str:
        point = problem.evaluate(problem.start)
        move_limits, last_step = np.full_like(point.x, self.move_limit), np.zeros_like(point.x)
        stall, recent = StallCounter(_STALL_ITERATIONS), deque([point], maxlen=_NONMONOTONE_MEMORY)
        gradients = Gradients.at(problem, point, np.arange(len(point.constraints)))
        multipliers = np.zeros_like(point.constraints)
        for _ in range(self.max_iterations):
            step, multipliers = self._screened_step(problem, point, gradients, move_limits, multipliers)

            # The merit function is the objective plus these weights times the violations.
            objective_size = point.objective_size()
            weights = objective_size * np.maximum(2 * np.abs(multipliers), _MIN_PENALTY_WEIGHT / len(step))
            predicted_constraints = point.constraints + gradients.jacobian @ step
            violation_decreases = point.violations - violations(predicted_constraints, point.is_equality)
            predicted_decrease = weights @ violation_decreases - gradients.objective @ step
            merit_size = max(objective_size, weights @ point.violations)
            if stall.has_stalled(predicted_decrease <= self.tolerance * merit_size):
                if point.max_violation <= self.tolerance and problem.is_stationary(point):
                    return CONVERGED
                is_stuck = violation_decreases.sum() < point.violations.sum() / _VIOLATION_DIVISOR
                if is_stuck and not point.is_feasible:
                    return LEAST_VIOLATION
            if move_limits.max() < _MIN_MOVE_LIMIT or not step.any():
                return NO_STEP

            trial = problem.evaluate(point.x + step * gradients.sizes)
            if _merit(trial, weights) > max(_merit(iterate, weights) for iterate in recent):
                move_limits = self.shrink * np.minimum(move_limits, np.abs(step).max())
                continue
            agreement = step * last_step
            factors = np.select([agreement < 0, agreement > 0], [self.shrink, self.grow], 1)
            move_limits = np.minimum(move_limits * factors, self.move_limit)
            point, last_step = trial, step
            problem.record(point)
            recent.append(point)
            gradients = Gradients.at(problem, point, gradients.rows)
        return out_of(self.max_iterations)

    def _screened_step(
        self,
        problem: ScaledProblem,
        point: Point,
        gradients: Gradients,
        move_limits: Floats,
        last_multipliers: Floats,
    ) -> tuple[Floats, Floats]:
        """Returns the step and all the multipliers, from only the constraints that a step could reach."""
        largest_rises = _MAX_CONVEX_RISE * np.abs(gradients.jacobian) @ move_limits
        is_retained = point.is_equality | (point.constraints + largest_rises > 0)
        linear = Linearization(
            gradient=gradients.objective / point.objective_size(),
            constraints=point.constraints[is_retained],
            jacobian=gradients.jacobian[is_retained],
            is_equality=point.is_equality[is_retained],
            last_multipliers=last_multipliers[is_retained],
            move_limits=move_limits,
            lower=np.maximum((problem.lower - point.x) / gradients.sizes, -move_limits),
            upper=np.minimum((problem.upper - point.x) / gradients.sizes, move_limits),
        )
        multipliers = np.zeros_like(last_multipliers)
        step, multipliers[is_retained] = self.solve_subproblem(linear)
        return step, multipliers


def _merit(point: Point, weights: Floats) -> float:
    return float(point.objective + weights @ point.violations)
