"""The search for a pseudo-objective's minimum along a line."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize_scalar

from structopt.arrays import Floats
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.point import Point
from structopt.optim.penalty.pseudo_objective import BEYOND_BARRIER, PseudoObjective

_MAX_TRIALS = 20
_MAX_STEP_FACTOR = 4.0  # on the best step, until a minimum is bracketed
_PARABOLA_POINTS = 3
# While no trial improves on the origin, the next step is between these fractions of the shortest.
_MIN_BACKTRACK, _MAX_BACKTRACK = 0.02, 0.7
_FAILED_ANALYSIS_DIVISOR = 3
_INTERVAL_TOLERANCE = 1e-3


@dataclass(frozen=True, eq=False)
class LineSearch:
    """Interpolates the objective and each constraint, which are smooth, and not their penalized sum."""

    problem: ScaledProblem
    merit: PseudoObjective
    origin: Point
    direction: Floats
    slope: float  # of the pseudo-objective, at the origin
    second_order_correction: Floats | float = 0.0  # times step², which makes the line an arc

    def run(self, step: float, max_step: float, tolerance: float) -> tuple[float, Point]:
        """Returns the best step and its point, which is the origin if no step improves on it.

        It stops when another trial is predicted to add under `tolerance` times the decrease so far.
        """
        points, merits = {0.0: self.origin}, {0.0: self.merit.at(self.origin)}  # by step
        best = 0.0
        for _ in range(_MAX_TRIALS):
            x = self.origin.x + step * self.direction + step**2 * self.second_order_correction
            point = self.problem.evaluate(x)
            if not point.is_usable:
                step = max_step = best + (step - best) / _FAILED_ANALYSIS_DIVISOR
                continue
            points[step], merits[step] = point, self.merit.at(point)
            best = min(merits, key=merits.__getitem__)

            low = max((other for other in points if other < best), default=0.0)
            high = min((other for other in points if other > best), default=_MAX_STEP_FACTOR * best)
            nearest = sorted(points, key=lambda other: abs(other - best))[:_PARABOLA_POINTS]
            model = self._interpolate({other: points[other] for other in nearest})
            step = minimize_on_interval(model, low, min(high, max_step))
            if best:
                if merits[best] - model(step) <= tolerance * (merits[0] - merits[best]):
                    break
            else:
                step = float(np.clip(step, _MIN_BACKTRACK * high, _MAX_BACKTRACK * high))
                if -self.slope * step <= np.spacing(abs(merits[0])):
                    break  # rounding would hide the decrease
        return best, points[best]

    def _interpolate(self, points: dict[float, Point]) -> Callable[[float], float]:
        """Returns the pseudo-objective as a function of the step, from polynomials through these points."""
        merit, origin = self.merit, self.origin
        steps = np.array(list(points))
        unit = steps.max()
        # A row for each point: its constraints, and then its objective.
        values = np.array([np.append(point.constraints, point.objective) for point in points.values()])
        vandermonde = np.vander(steps / unit, increasing=True)
        coefficients = np.linalg.lstsq(vandermonde, values - values[0], rcond=None)[0]  # power × function

        def model(step: float) -> float:
            powers = (step / unit) ** np.arange(len(steps))
            estimates = values[0] + powers @ coefficients
            variable_penalty, _ = merit.variable_penalty(origin.x + step * self.direction)
            return merit.value(estimates[-1], estimates[:-1]) + variable_penalty

        if len(steps) == _PARABOLA_POINTS:
            return model
        # Two points give straight lines. The known slope adds the curvature that they miss.
        chord_slope = merit.objective_weight * coefficients[1, -1]
        chord_slope += merit.terms(origin.constraints).slope @ coefficients[1, :-1]
        _, variable_gradient = merit.variable_penalty(origin.x)
        slope_error = self.slope - chord_slope / unit - variable_gradient @ self.direction
        return lambda step: model(step) + slope_error * step * (1 - step / unit)


def minimize_on_interval(function: Callable[[float], float], low: float, high: float) -> float:
    """Returns where a cheap function is least. It may have a barrier somewhere above `low`."""
    while function(high) >= BEYOND_BARRIER and function((low + high) / 2) >= BEYOND_BARRIER and high > low:
        high = np.nextafter((low + high) / 2, low)
    if high <= low:
        return low
    options = {"xatol": _INTERVAL_TOLERANCE * (high - low)}
    result = minimize_scalar(function, bounds=(low, high), method="bounded", options=options)
    return float(result.x) if result.fun < function(high) else high
