"""From a continuous optimum to a discrete design: NASA/CR-2002-211768, section 4.3."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import islice

import numpy as np

from structopt.arrays import Floats
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.lattice import Lattice
from structopt.optim.core.point import Point
from structopt.optim.penalty.conjugate import FletcherReeves
from structopt.optim.penalty.pseudo_objective import PseudoObjective, Terms

# The sine's height, R, in each cycle, as a share of the objective's mean change between two values.
_HEIGHTS = (0.1, 0.5, 2.5)
_STEPS = 10  # in each cycle
_THERE = 0.01  # as a share of the gap between two values
_NEAR = -0.3  # a constraint above this may bind once the variables are rounded
_MOST_REPAIRS = 100


def confined(problem: ScaledProblem, lower: Floats, upper: Floats) -> ScaledProblem:
    return replace(
        problem, lower=lower, upper=upper, evaluate=lambda x: problem.evaluate(x.clip(lower, upper))
    )


class Rounding:
    """Each discrete variable goes to the value just below its continuous optimum, or just above."""

    def __init__(self, problem: ScaledProblem, lattice: Lattice, optimum: Point) -> None:
        self._problem, self._lattice, self._optimum = problem, lattice, optimum
        self._is_discrete = lattice.is_discrete
        self._below, self._above = (each / problem.scale for each in lattice.rungs_around(optimum.design))
        self._gaps = np.where(self._is_discrete, self._above - self._below, np.inf)

    def run(self, terms: Callable[[Floats], Terms]) -> Point:
        """`terms` is the penalty on the constraints."""
        return self._repaired(self._problem.evaluate(self._rounded(self._pulled(terms))))

    def _pulled(self, terms: Callable[[Floats], Terms]) -> Point:
        problem, point, is_discrete = self._problem, self._optimum, self._is_discrete
        lower, upper = np.where(is_discrete, [self._below, self._above], [problem.lower, problem.upper])
        mean_change = np.abs(point.objective_gradient()[is_discrete] * self._gaps[is_discrete]).mean()
        for height in _HEIGHTS:
            merit = PseudoObjective(terms, of_variables=partial(self._sine, height * mean_change))
            descent = FletcherReeves(confined(problem, lower, upper)).descend(merit, point, mean_change)
            *_, point = point, *islice(descent, _STEPS)
        return point

    def _sine(self, height: float, x: Floats) -> tuple[float, Floats]:
        """Eq. 54, which is ½(1 − cos) of the angle from the lower value."""
        angles = 2 * np.pi * (x - self._below) / self._gaps
        return float(height * (1 - np.cos(angles)).sum() / 2), height * np.pi * np.sin(angles) / self._gaps

    def _rounded(self, point: Point) -> Floats:
        """Steps 1 to 5. The variable that does most for the constraints, for its cost, goes first."""
        shares = (point.x - self._below) / self._gaps
        nearest = np.where(shares < 0.5, self._below, self._above)
        is_there = np.minimum(shares, 1 - shares) < _THERE
        x, rows = (
            np.where(self._is_discrete & is_there, nearest, point.x),
            np.flatnonzero(point.constraints > _NEAR),
        )
        gradient, jacobian = point.objective_gradient(), point.jacobian(rows)
        constraints = point.constraints[rows] + jacobian @ (x - point.x)
        leverage = np.abs((constraints > -_THERE) @ jacobian) / np.maximum(
            np.abs(gradient), np.finfo(float).tiny ** 0.5
        )
        for variable in np.argsort(-leverage, kind="stable"):
            if not is_there[variable]:
                values = np.array([self._below[variable], self._above[variable]])
                estimates = constraints + (values - x[variable])[:, None] * jacobian[:, variable]
                excesses = np.maximum(estimates, 0).sum(axis=1)
                side = np.lexsort([gradient[variable] * values, excesses])[0]
                x[variable], constraints = values[side], estimates[side]
        return x

    def _repaired(self, point: Point) -> Point:
        """A linear estimate can be wrong. The variable that mends most for its cost then goes up."""
        problem = self._problem
        for _ in range(_MOST_REPAIRS):
            if point.is_feasible or not point.is_usable:
                break
            rows = np.flatnonzero(point.violations)
            steps = self._lattice.rungs_around(point.design)[1] / problem.scale - point.x
            left = np.maximum(point.constraints[rows, None] + point.jacobian(rows) * steps, 0)
            mended = point.violations.sum() - left.sum(axis=0)
            if mended.max() <= 0:
                break
            best = np.argmax(mended / np.maximum(point.objective_gradient() * steps, np.finfo(float).eps))
            point = problem.evaluate(point.x + steps * (np.arange(len(steps)) == best))
        return point
