"""The objective plus a penalty on each constraint, and the search for its minimum along a line."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize_scalar

from structopt.arrays import Floats, Mask
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.point import Point

_MOST_TRIALS = 20
_LONGEST_LEAP = 4.0
# Stands for infinity beyond a barrier, where the scalar search needs a number.
_BEYOND_BARRIER = 1e100


class Terms(NamedTuple):
    """Each constraint's penalty, with its derivatives by that constraint. Beyond a barrier it is infinite."""

    value: Floats
    slope: Floats
    curvature: Floats


def squared(weights: Floats | float, excess: Floats, counts: Mask) -> Terms:
    """weight · excess², where it `counts`."""
    weights = weights * counts
    return Terms(weights * excess**2, 2 * weights * excess, 2.0 * weights)


def _nothing(x: Floats) -> tuple[float, Floats]:
    return 0.0, np.zeros_like(x)


@dataclass(frozen=True)
class PseudoObjective:
    terms: Callable[[Floats], Terms]
    objective_weight: float = 1.0
    # A further term, in the variables alone, with its gradient.
    of_variables: Callable[[Floats], tuple[float, Floats]] = _nothing

    def value(self, objective: float, constraints: Floats) -> float:
        return min(
            self.objective_weight * objective + float(self.terms(constraints).value.sum()), _BEYOND_BARRIER
        )

    def at(self, point: Point) -> float:
        if not point.is_usable:
            return _BEYOND_BARRIER
        return self.value(point.objective, point.constraints) + self.of_variables(point.x)[0]

    def gradient(self, point: Point) -> Floats:
        penalty = point.weighted_gradient(self.terms(point.constraints).slope)
        return self.objective_weight * point.objective_gradient() + penalty + self.of_variables(point.x)[1]


@dataclass(frozen=True, eq=False)
class LineSearch:
    """Interpolates the objective and each constraint, which are smooth, and not their penalized sum."""

    problem: ScaledProblem
    merit: PseudoObjective
    origin: Point
    direction: Floats
    slope: float  # of the pseudo-objective, at the origin
    bend: Floats | float = 0.0  # makes the line an arc

    def run(self, step: float, longest: float, accuracy: float) -> tuple[float, Point]:
        """Stops when another trial promises under `accuracy` times the gain so far."""
        points, merits = {0.0: self.origin}, {0.0: self.merit.at(self.origin)}
        best = 0.0
        for _ in range(_MOST_TRIALS):
            point = self.problem.evaluate(self.origin.x + step * self.direction + step**2 * self.bend)
            if not point.is_usable:
                step = longest = best + (step - best) / 3
                continue
            points[step], merits[step] = point, self.merit.at(point)
            best = min(merits, key=merits.__getitem__)
            below = max((other for other in points if other < best), default=0.0)
            above = min((other for other in points if other > best), default=_LONGEST_LEAP * best)
            nearest = sorted(points, key=lambda other: abs(other - best))[:3]
            model = self._interpolated({other: points[other] for other in nearest})
            step = least_on(model, below, min(above, longest))
            if best and merits[best] - model(step) <= accuracy * (merits[0] - merits[best]):
                break
            if not best:
                step = float(np.clip(step, 0.02 * above, 0.7 * above))
                if -self.slope * step <= np.spacing(abs(merits[0])):
                    break
        return best, points[best]

    def _interpolated(self, points: dict[float, Point]) -> Callable[[float], float]:
        steps = np.array(list(points))
        reach = steps.max()
        values = np.array([np.append(point.constraints, point.objective) for point in points.values()])
        coefficients = np.linalg.lstsq(
            np.vander(steps / reach, increasing=True), values - values[0], rcond=None
        )[0]

        def model(step: float) -> float:
            guess = values[0] + (step / reach) ** np.arange(len(steps)) @ coefficients
            known = self.merit.of_variables(self.origin.x + step * self.direction)[0]
            return self.merit.value(guess[-1], guess[:-1]) + known

        if len(steps) == 3:
            return model
        # Two points give straight lines. The known slope adds the curvature that they miss.
        chord_slope = self.merit.objective_weight * coefficients[1, -1]
        chord_slope += self.merit.terms(self.origin.constraints).slope @ coefficients[1, :-1]
        missed = self.slope - chord_slope / reach - self.merit.of_variables(self.origin.x)[1] @ self.direction
        return lambda step: model(step) + missed * step * (1 - step / reach)


def least_on(function: Callable[[float], float], low: float, high: float) -> float:
    """The minimum of a cheap function that may have a barrier somewhere above `low`."""
    while function(high) >= _BEYOND_BARRIER and function((low + high) / 2) >= _BEYOND_BARRIER and high > low:
        high = np.nextafter((low + high) / 2, low)
    if high <= low:
        return low
    found = minimize_scalar(
        function, bounds=(low, high), method="bounded", options={"xatol": 1e-3 * (high - low)}
    )
    return float(found.x) if found.fun < function(high) else high
