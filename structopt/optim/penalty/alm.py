"""The augmented Lagrange multiplier method: NASA/CR-2002-211768, section 4.1.4."""

from dataclasses import dataclass

import numpy as np

from structopt.arrays import Floats
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.options import Count, Growth, Positive, Share
from structopt.optim.core.point import Point
from structopt.optim.penalty.newton import Newton
from structopt.optim.penalty.penalty_sequence import run_cycles
from structopt.optim.penalty.pseudo_objective import PenaltyTerms, quadratic_penalty

# The penalty parameter is raised unless the constraints' error falls by this factor in each cycle.
_SUFFICIENT_DECREASE = 0.1


@dataclass(frozen=True)
class Alm:
    tolerance: Share = 1e-6
    max_iterations: Count = 50  # cycles
    max_steps: Count = 50  # in each
    first_penalty: Positive = 1.0  # r, in units of the objective's size
    penalty_growth: Growth = 5.0

    def solve(self, problem: ScaledProblem) -> str:
        start = problem.evaluate(problem.start)
        objective_size = start.objective_size()
        penalty = _AugmentedLagrangian(start, self.first_penalty * objective_size, self.penalty_growth)
        minimizer = Newton(problem, start, first_curvature=objective_size).descend
        return run_cycles(
            problem, start, penalty, minimizer, self.tolerance, self.max_iterations, self.max_steps
        )


class _AugmentedLagrangian:
    def __init__(self, start: Point, parameter: float, growth: float) -> None:
        self._is_equality = start.is_equality
        self._multipliers = np.zeros_like(start.constraints)
        self._parameter = parameter  # r
        self._growth = growth
        self._error = np.inf

    def terms(self, constraints: Floats) -> PenaltyTerms:
        """Returns eqs. 33 and 34 with the square completed, which changes them only by a constant."""
        shifted = constraints + self._multipliers / (2 * self._parameter)
        return quadratic_penalty(self._parameter, shifted, self._is_equality | (shifted > 0))

    def update(self, point: Point) -> None:
        multipliers = self.terms(point.constraints).slope  # eqs. 35 and 36
        error = np.abs(multipliers - self._multipliers).max(initial=0) / self._parameter
        if error > _SUFFICIENT_DECREASE * self._error:
            self.strengthen()
        self._multipliers, self._error = multipliers, error

    def strengthen(self) -> None:
        self._parameter *= self._growth
