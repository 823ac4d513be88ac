"""Solves one approximation after another, within move limits that adapt to each variable's path."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats, Mask
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.gradients import Gradients
from structopt.optim.core.options import Count, Growth, Positive, Share
from structopt.optim.core.point import Point, violations
from structopt.optim.core.stopping import CONVERGED, LEAST_VIOLATION, NO_STEP, out_of
from structopt.optim.steps.stall import StallCounter

# The price of a violation that an approximation cannot remove, in units of the objective's size.
LARGEST_MULTIPLIER = 1e4
_LEAST_LIMIT = 1e-10
_REPEATS = 2
_MEMORY = 5  # iterates that a new one may be no worse than the worst of


class Linearization(NamedTuple):
    """The objective, as a share of its size, and the constraints that a step could reach."""

    cost: Floats
    values: Floats
    slopes: Floats
    is_equality: Mask
    multipliers: Floats  # of the last step
    limits: Floats
    down: Floats  # the move limits, cut by the bounds
    up: Floats


@dataclass(frozen=True)
class MoveLimited:
    """Steps and move limits are shares of the variables' typical sizes."""

    tolerance: Share = 1e-6
    max_iterations: Count = 500
    move_limit: Positive = 0.5
    shrink: Share = 0.5  # for a variable that turns back
    grow: Growth = 1.2  # for one that goes on

    def step(self, here: Linearization) -> tuple[Floats, Floats]:
        """The step that solves the approximation, and its multipliers."""
        raise NotImplementedError

    def solve(self, problem: ScaledProblem) -> str:
        point = problem.evaluate(problem.start)
        limits, last_step = np.full_like(point.x, self.move_limit), np.zeros_like(point.x)
        stall, recent = StallCounter(_REPEATS), [point]
        gradients = Gradients.at(problem, point, np.arange(len(point.constraints)))
        multipliers = np.zeros_like(point.constraints)
        for _ in range(self.max_iterations):
            step, multipliers = self._screened_step(problem, point, gradients, limits, multipliers)
            size = point.objective_size()
            charges = size * np.maximum(2 * np.abs(multipliers), 0.1 / len(step))
            repair = point.violations - violations(
                point.constraints + gradients.jacobian @ step, point.is_equality
            )
            promise = charges @ repair - gradients.objective @ step
            if stall.has_stalled(promise <= self.tolerance * max(size, charges @ point.violations)):
                if point.max_violation <= self.tolerance and problem.is_stationary(point):
                    return CONVERGED
                if not point.is_feasible and repair.sum() < point.violations.sum() / 10:
                    return LEAST_VIOLATION
            if limits.max() < _LEAST_LIMIT or not step.any():
                return NO_STEP

            trial = problem.evaluate(point.x + step * gradients.sizes)
            merits = [each.objective + charges @ each.violations for each in (trial, *recent[-_MEMORY:])]
            if merits[0] > max(merits[1:]):
                limits = self.shrink * np.minimum(limits, np.abs(step).max())
                continue
            turns = step * last_step
            limits = np.minimum(
                limits * np.select([turns < 0, turns > 0], [self.shrink, self.grow], 1), self.move_limit
            )
            problem.record(point := trial)
            recent, last_step = [*recent[-_MEMORY:], point], step
            gradients = Gradients.at(problem, point, gradients.rows)
        return out_of(self.max_iterations)

    def _screened_step(
        self, problem: ScaledProblem, point: Point, gradients: Gradients, limits: Floats, multipliers: Floats
    ) -> tuple[Floats, Floats]:
        # A convex approximation rises by at most half as much again as the linear one.
        rows = point.is_equality | (point.constraints + 1.5 * np.abs(gradients.jacobian) @ limits > 0)
        here = Linearization(
            gradients.objective / point.objective_size(),
            point.constraints[rows],
            gradients.jacobian[rows],
            point.is_equality[rows],
            multipliers[rows],
            limits,
            down=np.maximum((problem.lower - point.x) / gradients.sizes, -limits),
            up=np.minimum((problem.upper - point.x) / gradients.sizes, limits),
        )
        found = np.zeros_like(multipliers)
        step, found[rows] = self.step(here)
        return step, found
