"""A search along a tangent that returns to the constraints at each trial, without new gradients."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from structopt.arrays import Floats, Indices
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.point import Point
from structopt.optim.feasible.tangent import Tangent
from structopt.optim.steps.elimination import pivot_preference, pivots
from structopt.optim.steps.gradients import Gradients

_MOST_TRIALS = 12
_MOST_RETURNS = 8
_ON_BOUND = 1e-12
_LONGEST_MOVE = 0.5  # of the typical sizes
# A return has failed unless each step leaves at most this share of the miss.
_CONTRACTION = 0.8
# Another trial is worth its analyses if it promises this share of the gain so far.
_WORTHWHILE = 0.3

# From independent gradients, the pivot column of each, and the change wanted in each: the variables' change.
Correction: TypeAlias = Callable[[Floats, Indices, Floats], Floats]


class Landing(NamedTuple):
    step: float
    point: Point


@dataclass(frozen=True, eq=False)
class BoundarySearch:
    """A constraint is on the boundary from −band to 0."""

    problem: ScaledProblem
    origin: Point
    gradients: Gradients
    tangent: Tangent
    band: float
    equality_tolerance: float
    correction: Correction

    def run(self, step: float, is_hasty: bool) -> Landing:
        """The best landing, which is the origin if none is better. A hasty search tries only once."""
        origin, slope = self.origin, float(self.gradients.objective @ self.tangent.direction)
        if slope >= 0:
            return Landing(0.0, origin)
        longest, blocking = self._first_obstacle()
        best, ceiling, step = Landing(0.0, origin), np.inf, min(step, longest)
        for _ in range(1 if is_hasty else _MOST_TRIALS):
            held = np.append(self.tangent.held, blocking) if step == longest else self.tangent.held
            point = self.land(step, held)
            if point is None:
                if best.step:
                    break
                ceiling, step = step, step / 3
                continue
            if point.objective < best.point.objective:
                best = Landing(step, point)
            else:
                ceiling = step
            # The parabola through this landing, with the slope at the origin.
            bend = (point.objective - origin.objective - slope * step) / step**2
            lowest = -slope / (2 * bend) if bend > 0 else np.inf
            step = float(min(max(lowest, step / 10), 4 * step, 0.7 * ceiling, longest))
            gain = origin.objective - best.point.objective
            if best.step and -step * (slope + bend * step) < (1 + _WORTHWHILE) * gain:
                break
        return best

    def land(self, step: float, held: Indices) -> Point | None:
        """Newton's method with the gradients kept as they are (eqs. 22 and 42), and bounds never passed."""
        problem, gradients, origin = self.problem, self.gradients, self.origin
        is_equality = origin.is_equality[gradients.rows]
        aim = np.where(is_equality, 0, -self.band / 2)
        move = step * self.tangent.direction
        x, values = (
            origin.x + move * gradients.sizes,
            origin.constraints[gradients.rows] + gradients.jacobian @ move,
        )
        miss, feasible = np.inf, None
        for _ in range(_MOST_RETURNS):
            # The broken ones come first, so that it is an unbroken one that is dropped as dependent.
            broken = np.flatnonzero(values > 0)
            held = np.array(list(dict.fromkeys([*broken, *held])), dtype=np.intp)
            x, held = self._returned(x, held, aim - values)
            point = problem.evaluate(x)
            values = point.constraints[gradients.rows]
            if self._is_feasible(point):
                feasible = point
                if (values[held] >= -self.band).all():
                    break
            previous, miss = (
                miss,
                max(np.abs(aim - values)[held].max(initial=0), point.violations.max(initial=0)),
            )
            if not point.is_usable or miss > _CONTRACTION * previous:
                break
        return feasible

    def _is_feasible(self, point: Point) -> bool:
        is_inside = (point.constraints[~point.is_equality] <= 0).all()
        return point.max_violation <= self.equality_tolerance and bool(is_inside)

    def _returned(self, x: Floats, held: Indices, wanted: Floats) -> tuple[Floats, Indices]:
        """`x` corrected, and the rows that are independent. A variable that reaches a bound stays there."""
        problem, sizes, jacobian = self.problem, self.gradients.sizes, self.gradients.jacobian
        while True:
            free = np.flatnonzero(np.minimum(x - problem.lower, problem.upper - x) > _ON_BOUND * sizes)
            rows, columns = pivots(jacobian[np.ix_(held, free)], pivot_preference(problem, x, sizes)[free])
            change = np.zeros_like(x)
            if len(rows):
                change[free] = self.correction(
                    jacobian[np.ix_(held[rows], free)], columns, wanted[held[rows]]
                )
            share = problem.room(x, change * sizes).min(initial=1.0)
            x = np.clip(x + share * change * sizes, problem.lower, problem.upper)
            if share == 1:
                return x, held[rows]
            wanted = wanted - share * jacobian @ change

    def _first_obstacle(self) -> tuple[float, Indices]:
        """The step to the first bound or new constraint (eq. 39), and the constraint's place if any."""
        gradients, origin, direction = self.gradients, self.origin, self.tangent.direction
        longest = self.problem.room(origin.x, direction * gradients.sizes).min(initial=_LONGEST_MOVE)
        values, rates = origin.constraints[gradients.rows], gradients.jacobian @ direction
        ahead = np.flatnonzero((values < -self.band) & (rates > 0))
        steps = (-self.band / 2 - values[ahead]) / rates[ahead]
        longest = steps.min(initial=longest)
        return float(longest), ahead[steps == longest]
