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
from structopt.optim.penalty.fletcher_reeves import FletcherReeves
from structopt.optim.penalty.pseudo_objective import PenaltyTerms, PseudoObjective

# The sine penalty's R in each cycle, as a multiple of the objective's mean change between two values.
_SINE_AMPLITUDES = (0.1, 0.5, 2.5)
_STEPS_PER_CYCLE = 10
# A variable is at a discrete value if it is within this fraction of the spacing between two.
_DISCRETE_TOLERANCE = 0.01
_ACTIVE = -0.01  # a constraint above this is active
_NEAR_ACTIVE = -0.3  # one above this may become so once the variables are rounded
_MIN_GRADIENT = np.finfo(float).tiny ** 0.5  # stands in for zero, as a divisor
_MAX_REPAIRS = 100


def with_bounds(problem: ScaledProblem, lower: Floats, upper: Floats) -> ScaledProblem:
    """Returns the same problem within tighter bounds, to which it clips each design before the analysis."""
    return replace(
        problem, lower=lower, upper=upper, evaluate=lambda x: problem.evaluate(x.clip(lower, upper))
    )


class PenaltyRounding:
    """Takes each discrete variable to the value just below its continuous optimum, or just above."""

    def __init__(self, problem: ScaledProblem, lattice: Lattice, optimum: Point) -> None:
        self._problem, self._lattice, self._optimum = problem, lattice, optimum
        self._is_discrete = lattice.is_discrete
        below, above = lattice.rungs_around(optimum.design)
        self._below, self._above = below / problem.scale, above / problem.scale
        self._spacing = np.where(self._is_discrete, self._above - self._below, np.inf)

    def run(self, constraint_penalty: Callable[[Floats], PenaltyTerms]) -> Point:
        """Returns the discrete design, which may still be infeasible."""
        nearly_discrete = self._minimize_with_sine_penalty(constraint_penalty)
        return self._repair(self._problem.evaluate(self._round(nearly_discrete)))

    def _minimize_with_sine_penalty(self, constraint_penalty: Callable[[Floats], PenaltyTerms]) -> Point:
        """Returns a design whose discrete variables have been drawn toward their neighbouring values."""
        problem, point, is_discrete = self._problem, self._optimum, self._is_discrete
        lower, upper = np.where(is_discrete, [self._below, self._above], [problem.lower, problem.upper])
        mean_change = np.abs(point.objective_gradient()[is_discrete] * self._spacing[is_discrete]).mean()
        for amplitude in _SINE_AMPLITUDES:
            sine_penalty = partial(self._sine_penalty, amplitude * mean_change)
            merit = PseudoObjective(constraint_penalty, variable_penalty=sine_penalty)
            iterates = FletcherReeves(with_bounds(problem, lower, upper)).descend(merit, point, mean_change)
            for iterate in islice(iterates, _STEPS_PER_CYCLE):
                point = iterate
        return point

    def _sine_penalty(self, amplitude: float, x: Floats) -> tuple[float, Floats]:
        """Returns eq. 54 and its gradient: ½(1 − cos) of an angle that turns once between two values."""
        angles = 2 * np.pi * (x - self._below) / self._spacing
        value = amplitude * (1 - np.cos(angles)).sum() / 2
        return float(value), amplitude * np.pi * np.sin(angles) / self._spacing

    def _round(self, point: Point) -> Floats:
        """Returns x with every discrete variable rounded, by the paper's steps 1 to 5."""
        fractions = (point.x - self._below) / self._spacing
        nearest = np.where(fractions < 0.5, self._below, self._above)
        is_settled = np.minimum(fractions, 1 - fractions) < _DISCRETE_TOLERANCE
        x = np.where(self._is_discrete & is_settled, nearest, point.x)

        rows = np.flatnonzero(point.constraints > _NEAR_ACTIVE)
        gradient, jacobian = point.objective_gradient(), point.jacobian(rows)
        constraints = point.constraints[rows] + jacobian @ (x - point.x)
        # The variable that does most for the active constraints, for its cost, is rounded first.
        effects = np.abs((constraints > _ACTIVE) @ jacobian)
        effects_per_cost = effects / np.maximum(np.abs(gradient), _MIN_GRADIENT)
        for variable in np.argsort(-effects_per_cost, kind="stable"):
            if not is_settled[variable]:
                candidates = np.array([self._below[variable], self._above[variable]])
                estimates = constraints + (candidates - x[variable])[:, None] * jacobian[:, variable]
                violations = np.maximum(estimates, 0).sum(axis=1)
                costs = gradient[variable] * candidates
                choice = np.lexsort([costs, violations])[0]  # the least violation, and then the least cost
                x[variable], constraints = candidates[choice], estimates[choice]
        return x

    def _repair(self, point: Point) -> Point:
        """Returns the design after raising variables, one value at a time, until it is feasible.

        Rounding trusts a linear estimate, which can be wrong. The variable that removes most violation for
        its cost goes up first.
        """
        problem = self._problem
        for _ in range(_MAX_REPAIRS):
            if point.is_feasible or not point.is_usable:
                break
            violated = np.flatnonzero(point.violations)
            _, next_values = self._lattice.rungs_around(point.design)
            steps = next_values / problem.scale - point.x
            estimates = point.constraints[violated, None] + point.jacobian(violated) * steps  # row × variable
            reductions = point.violations.sum() - np.maximum(estimates, 0).sum(axis=0)
            if reductions.max() <= 0:
                break
            costs = np.maximum(point.objective_gradient() * steps, np.finfo(float).eps)
            best = np.argmax(reductions / costs)
            x = point.x.copy()
            x[best] += steps[best]
            point = problem.evaluate(x)
        return point
