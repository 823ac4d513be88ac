"""The augmented Lagrange multiplier method: NASA/CR-2002-211768, section 4.1.4."""

from dataclasses import dataclass

import numpy as np

from structopt.arrays import Floats
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.options import Count, Growth, Positive, Share
from structopt.optim.core.point import Point
from structopt.optim.penalty.newton import Newton
from structopt.optim.penalty.penalty_sequence import run_cycles
from structopt.optim.penalty.pseudo_objective import Terms, squared

# The multipliers are doing their work while the error falls by this factor in each cycle.
_GOOD_PROGRESS = 0.1


@dataclass(frozen=True)
class Alm:
    tolerance: Share = 1e-6
    max_iterations: Count = 50  # cycles
    max_steps: Count = 50  # in each
    first_penalty: Positive = 1.0  # r, in units of the objective's size
    penalty_growth: Growth = 5.0

    def solve(self, problem: ScaledProblem) -> str:
        start = problem.evaluate(problem.start)
        size = start.objective_size()
        penalty = _AugmentedLagrangian(start, self.first_penalty * size, self.penalty_growth)
        limits = self.max_iterations, self.max_steps
        return run_cycles(
            problem, start, penalty, Newton(problem, start, size).descend, self.tolerance, limits
        )


class _AugmentedLagrangian:
    def __init__(self, start: Point, weight: float, growth: float) -> None:
        self._is_equality = start.is_equality
        self._multipliers = np.zeros_like(start.constraints)
        self._weight = weight
        self._growth = growth
        self._error = np.inf

    def terms(self, constraints: Floats) -> Terms:
        """Eqs. 33 and 34 with the square completed, which changes them only by a constant."""
        shifted = constraints + self._multipliers / (2 * self._weight)
        return squared(self._weight, shifted, self._is_equality | (shifted > 0))

    def update(self, point: Point) -> None:
        multipliers = self.terms(point.constraints).slope  # eqs. 35 and 36
        error = np.abs(multipliers - self._multipliers).max(initial=0) / self._weight
        if error > _GOOD_PROGRESS * self._error:
            self.stiffen()
        self._multipliers, self._error = multipliers, error

    def stiffen(self) -> None:
        self._weight *= self._growth
