"""The line searches of the method of feasible directions (NASA TM-4552)."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.point import Point

_GOLDEN_RATIO = 0.618
_MAX_TRIALS = 40
# An interpolated step stays this fraction of its interval from either end, so that the interval shrinks.
_SAFEGUARD = 0.02
# Another interpolated trial is made if it is between these multiples of the best step and the last.
_MIN_STEP_FACTOR, _MAX_STEP_FACTOR = 1.1, 4.0


class Trial(NamedTuple):
    step: float
    point: Point

    @property
    def max_constraint(self) -> float:
        return float(self.point.constraints.max(initial=-np.inf))


@dataclass(frozen=True, eq=False)
class FeasibleLineSearch:
    """Each search returns its best trial, which is the origin if no step improves on it."""

    problem: ScaledProblem
    origin: Point
    direction: Floats
    max_step: float  # to the nearest bound
    boundary_band: float  # a trial this near to a constraint is on it
    interval_tolerance: float  # on a minimum, as a fraction of the step
    objective_slope: Callable[[Point], float]

    def by_bisection(self, first_step: float) -> Trial:
        """Steps on by the golden ratio until a constraint fails or the objective rises, then bisects."""
        low, high = Trial(0.0, self.origin), None
        has_passed_minimum = False
        for _ in range(_MAX_TRIALS):
            step = (low.step + high.step) / 2 if high else max(first_step, low.step / _GOLDEN_RATIO)
            trial = self._try(step)
            if trial.max_constraint > 0:
                high = trial
            elif trial.point.objective > low.point.objective or self.objective_slope(trial.point) > 0:
                high, has_passed_minimum = trial, True
            else:
                low = trial
                is_seeking_boundary = high and not has_passed_minimum
                is_on_boundary = trial.max_constraint >= -self.boundary_band
                if trial.step == self.max_step or (is_seeking_boundary and is_on_boundary):
                    break
            is_narrow = high and high.step - low.step <= self.interval_tolerance * high.step
            if is_narrow and (has_passed_minimum or not low.step):
                break
        return low

    def by_interpolation(self, first_step: float, constraint_slopes: Floats) -> Trial:
        """Fits a parabola to each function, and steps to the predicted minimum or first constraint.

        `constraint_slopes` are at the origin, and NaN where they are not known.
        """
        best = Trial(0.0, self.origin)
        slopes = np.append(constraint_slopes, self.objective_slope(self.origin))
        trial, previous, failed_step = self._try(first_step), None, np.inf
        for _ in range(_MAX_TRIALS):
            if trial.max_constraint <= 0 and trial.point.objective < best.point.objective:
                best = trial
            elif trial.step > best.step:
                failed_step = trial.step
            if trial.point.is_usable:
                step, previous = self._interpolated_step(slopes, trial, previous), trial
            else:
                step = (best.step + failed_step) / 2
            longest = _MAX_STEP_FACTOR * trial.step
            step = min(step, self.max_step, longest)
            if best.step and step <= _MIN_STEP_FACTOR * best.step:
                break
            margin = _SAFEGUARD * (min(failed_step, longest) - best.step)
            trial = self._try(np.clip(step, best.step + margin, failed_step - margin))
        return best

    def toward_feasibility(self, first_step: float) -> Trial:
        """Minimizes the largest constraint by golden section, and stops at the first feasible trial."""
        low = best = Trial(0.0, self.origin)
        high = None
        for _ in range(_MAX_TRIALS):
            if high is None:
                trial = self._try(max(first_step, best.step / _GOLDEN_RATIO))
            else:
                far_end = high if high.step - best.step > best.step - low.step else low
                trial = self._try(far_end.step + _GOLDEN_RATIO * (best.step - far_end.step))
            if trial.max_constraint < best.max_constraint:
                low, high = (best, high) if trial.step > best.step else (low, best)
                best = trial
            else:
                low, high = (low, trial) if trial.step > best.step else (trial, high)
            is_narrow = high and high.step - low.step <= self.interval_tolerance * max(high.step, first_step)
            if best.max_constraint <= 0 or best.step == self.max_step or is_narrow:
                break
        return best

    def _try(self, step: float) -> Trial:
        step = min(step, self.max_step)
        return Trial(step, self.problem.evaluate(self.origin.x + step * self.direction))

    def _interpolated_step(self, slopes: Floats, latest: Trial, previous: Trial | None) -> float:
        """Returns the step at which the objective's parabola is least, or a constraint's reaches its limit.

        Each function changes by linear·t + quadratic·t². The objective is the last function in each array.
        """
        origin = self.origin

        def chord_slopes(trial: Trial) -> Floats:
            changes = trial.point.constraints - origin.constraints
            return np.append(changes, trial.point.objective - origin.objective) / trial.step

        if previous and previous.step != latest.step:
            quadratic = (chord_slopes(latest) - chord_slopes(previous)) / (latest.step - previous.step)
        else:
            quadratic = np.nan_to_num((chord_slopes(latest) - slopes) / latest.step)
        linear = chord_slopes(latest) - quadratic * latest.step
        # Aim for the middle of the band; a constraint that is already nearer may go half way to its limit.
        allowed_rises = np.maximum(-self.boundary_band / 2 - origin.constraints, -origin.constraints / 2)
        crossings = _upward_crossings(quadratic[:-1], linear[:-1], allowed_rises)
        minimum = -linear[-1] / (2 * quadratic[-1]) if quadratic[-1] > 0 else np.inf
        return float(crossings.min(initial=minimum))


def _upward_crossings(a: Floats, b: Floats, levels: Floats) -> Floats:
    """Returns the t at which each a·t² + b·t rises through its level ≥ 0, or infinity if it never does."""
    with np.errstate(all="ignore"):
        root = np.sqrt(b**2 + 4 * a * levels)
        # Of the two forms of the quadratic formula, each is used where it does not cancel.
        steps = np.where(b > 0, 2 * levels / (b + root), (root - b) / (2 * a))
    ever_rises = (b > 0) | (a > 0)
    return np.where((steps >= 0) & ever_rises, steps, np.inf)
