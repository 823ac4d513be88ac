"""The line searches of the method of feasible directions (NASA TM-4552)."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.point import Point

_GOLDEN_RATIO = 0.618
_MOST_TRIALS = 40
# An interpolated step keeps this share of its interval from either end, so that the interval shrinks.
_INSET = 0.02
_LONGEST_LEAP = 4.0


class Trial(NamedTuple):
    step: float
    point: Point

    @property
    def highest(self) -> float:
        return float(self.point.constraints.max(initial=-np.inf))


@dataclass(frozen=True, eq=False)
class Line:
    problem: ScaledProblem
    origin: Point
    direction: Floats
    longest: float  # the step to the nearest bound
    band: float  # how near to a constraint is on it
    precision: float  # of a minimum, as a share of the step
    slope: Callable[[Point], float]  # the objective's

    def at(self, step: float) -> Trial:
        step = min(step, self.longest)
        return Trial(step, self.problem.evaluate(self.origin.x + step * self.direction))

    def by_bisection(self, first: float) -> Trial:
        """Steps on by the golden ratio until a constraint is broken or the objective rises, then bisects."""
        low, high = Trial(0.0, self.origin), None
        has_passed_minimum = False
        for _ in range(_MOST_TRIALS):
            trial = self.at((low.step + high.step) / 2 if high else max(first, low.step / _GOLDEN_RATIO))
            if trial.highest > 0:
                high = trial
            elif trial.point.objective > low.point.objective or self.slope(trial.point) > 0:
                high, has_passed_minimum = trial, True
            else:
                low = trial
                if trial.step == self.longest or (
                    high and not has_passed_minimum and trial.highest >= -self.band
                ):
                    break
            if (
                high
                and high.step - low.step <= self.precision * high.step
                and (has_passed_minimum or not low.step)
            ):
                break
        return low

    def by_interpolation(self, first: float, constraint_slopes: Floats) -> Trial:
        """Fits a parabola to the objective and to each constraint, and goes to the first stop they show.

        `constraint_slopes` are at the origin, and NaN where they are not known.
        """
        best = start = Trial(0.0, self.origin)
        slopes = np.append(constraint_slopes, self.slope(self.origin))
        trial, previous, ceiling = self.at(first), None, np.inf
        for _ in range(_MOST_TRIALS):
            if trial.highest <= 0 and trial.point.objective < best.point.objective:
                best = trial
            elif trial.step > best.step:
                ceiling = trial.step
            if trial.point.is_usable:
                step, previous = self._predicted_stop(start, slopes, trial, previous), trial
            else:
                step = (best.step + ceiling) / 2
            step = min(step, self.longest, _LONGEST_LEAP * trial.step)
            if best.step and step <= 1.1 * best.step:
                break
            inset = _INSET * (min(ceiling, _LONGEST_LEAP * trial.step) - best.step)
            trial = self.at(np.clip(step, best.step + inset, ceiling - inset))
        return best

    def toward_feasibility(self, first: float) -> Trial:
        """The first feasible trial; or else the least violation, by golden section."""
        low = best = Trial(0.0, self.origin)
        high = None
        for _ in range(_MOST_TRIALS):
            if high is None:
                trial = self.at(max(first, best.step / _GOLDEN_RATIO))
            else:
                far = high if high.step - best.step > best.step - low.step else low
                trial = self.at(far.step + _GOLDEN_RATIO * (best.step - far.step))
            if trial.highest < best.highest:
                low, high = (best, high) if trial.step > best.step else (low, best)
                best = trial
            else:
                low, high = (low, trial) if trial.step > best.step else (trial, high)
            is_narrow = high and high.step - low.step <= self.precision * max(high.step, first)
            if best.highest <= 0 or best.step == self.longest or is_narrow:
                break
        return best

    def _predicted_stop(self, start: Trial, slopes: Floats, latest: Trial, previous: Trial | None) -> float:
        def chords(trial: Trial) -> Floats:
            changes = trial.point.constraints - start.point.constraints
            return np.append(changes, trial.point.objective - start.point.objective) / trial.step

        if previous and previous.step != latest.step:
            bends = (chords(latest) - chords(previous)) / (latest.step - previous.step)
        else:
            bends = np.nan_to_num((chords(latest) - slopes) / latest.step)
        rises = chords(latest) - bends * latest.step
        # Aim for the middle of the band; a constraint that is already nearer may return to where it is.
        gaps = np.maximum(-self.band / 2 - start.point.constraints, -start.point.constraints / 2)
        crossings = _rising_roots(bends[:-1], rises[:-1], gaps)
        minimum = -rises[-1] / (2 * bends[-1]) if bends[-1] > 0 else np.inf
        return float(crossings.min(initial=minimum))


def _rising_roots(bends: Floats, rises: Floats, gaps: Floats) -> Floats:
    """Where bend·t² + rise·t climbs through gap ≥ 0; infinite if it never does."""
    with np.errstate(all="ignore"):
        root = np.sqrt(rises**2 + 4 * bends * gaps)
        steps = np.where(rises > 0, 2 * gaps / (rises + root), (root - rises) / (2 * bends))
    return np.where((steps >= 0) & ((rises > 0) | (bends > 0)), steps, np.inf)
