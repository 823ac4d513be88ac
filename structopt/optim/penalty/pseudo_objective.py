"""The pseudo-objective, or merit function: the objective plus a penalty on each constraint."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats, Mask
from structopt.optim.core.point import Point

# Stands for infinity beyond a barrier, where a scalar search needs a number.
BEYOND_BARRIER = 1e100


class PenaltyTerms(NamedTuple):
    """Each constraint's penalty, with its derivatives by that constraint. Beyond a barrier it is infinite."""

    value: Floats
    slope: Floats
    curvature: Floats

    def times(self, factor: Floats | float) -> "PenaltyTerms":
        return PenaltyTerms(factor * self.value, factor * self.slope, factor * self.curvature)


def quadratic_penalty(weights: Floats | float, excess: Floats, is_penalized: Mask) -> PenaltyTerms:
    """Returns weight · excess² for each constraint that `is_penalized`, and zero for the others."""
    weights = weights * is_penalized
    return PenaltyTerms(weights * excess**2, 2 * weights * excess, 2.0 * weights)


def _no_penalty(x: Floats) -> tuple[float, Floats]:
    return 0.0, np.zeros_like(x)


@dataclass(frozen=True)
class PseudoObjective:
    terms: Callable[[Floats], PenaltyTerms]
    objective_weight: float = 1.0
    # A further term in the variables alone, as its value and its gradient.
    variable_penalty: Callable[[Floats], tuple[float, Floats]] = _no_penalty

    def value(self, objective: float, constraints: Floats) -> float:
        """Returns the pseudo-objective for these function values, without the variables' own penalty."""
        penalty = float(self.terms(constraints).value.sum())
        return min(self.objective_weight * objective + penalty, BEYOND_BARRIER)

    def at(self, point: Point) -> float:
        """Returns the whole pseudo-objective at an analysed point."""
        if not point.is_usable:
            return BEYOND_BARRIER
        variable_penalty, _ = self.variable_penalty(point.x)
        return self.value(point.objective, point.constraints) + variable_penalty

    def gradient(self, point: Point) -> Floats:
        from_constraints = point.weighted_gradient(self.terms(point.constraints).slope)
        _, from_variables = self.variable_penalty(point.x)
        return self.objective_weight * point.objective_gradient() + from_constraints + from_variables
