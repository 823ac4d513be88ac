"""A line search along a tangent that returns to the constraints at each trial, without new gradients."""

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

_MAX_TRIALS = 12
_MAX_CORRECTIONS = 8  # in each trial
# These two are fractions of the variables' typical sizes.
_BOUND_TOLERANCE = 1e-12
_MOVE_LIMIT = 0.5
# Newton's method has failed unless each correction leaves at most this fraction of the error.
_CONTRACTION = 0.8
# Another trial is worth its analyses if it is predicted to add this fraction to the decrease so far.
_MIN_FURTHER_DECREASE = 0.3
# Safeguards on the next trial's step, relative to the last one and to the shortest that has failed.
_MAX_STEP_DIVISOR, _MAX_STEP_FACTOR = 10, 4
_FRACTION_OF_FAILED_STEP = 0.7
_BACKTRACKING_DIVISOR = 3

# See `ActiveSetMethod.correction`.
Correction: TypeAlias = Callable[[Floats, Indices, Floats], Floats]


class Trial(NamedTuple):
    step: float
    point: Point


@dataclass(frozen=True, eq=False)
class BoundarySearch:
    """A constraint is on the boundary from −thickness to 0. It is numbered by its row in `gradients`."""

    problem: ScaledProblem
    origin: Point
    gradients: Gradients
    tangent: Tangent
    thickness: float
    equality_tolerance: float
    correction: Correction

    def run(self, step: float, is_single_trial: bool) -> Trial:
        """Returns the feasible trial with the lowest objective, or the origin if none improves on it."""
        origin, binding = self.origin, self.tangent.binding
        best = Trial(0.0, origin)
        slope = float(self.gradients.objective @ self.tangent.direction)
        if slope >= 0:
            return best
        max_step, blocking = self._ratio_test()
        step, failed_step = min(step, max_step), np.inf
        for _ in range(1 if is_single_trial else _MAX_TRIALS):
            point = self.corrected_point(step, np.append(binding, blocking) if step == max_step else binding)
            if point is None:
                if best.step:
                    break
                failed_step, step = step, step / _BACKTRACKING_DIVISOR
                continue
            if point.objective < best.point.objective:
                best = Trial(step, point)
            else:
                failed_step = step

            # The next trial is at the minimum of the parabola slope·t + quadratic·t² through this one.
            quadratic = (point.objective - origin.objective - slope * step) / step**2
            minimum = -slope / (2 * quadratic) if quadratic > 0 else np.inf
            longest = min(_MAX_STEP_FACTOR * step, _FRACTION_OF_FAILED_STEP * failed_step, max_step)
            step = float(min(max(minimum, step / _MAX_STEP_DIVISOR), longest))
            decrease = origin.objective - best.point.objective
            predicted_decrease = -step * (slope + quadratic * step)
            if best.step and predicted_decrease < (1 + _MIN_FURTHER_DECREASE) * decrease:
                break
        return best

    def corrected_point(self, step: float, binding: Indices) -> Point | None:
        """Returns a feasible point this far along the tangent, on the `binding` constraints; or None.

        It is found by Newton's method with the origin's gradients (eqs. 22 and 42), within the bounds.
        """
        gradients, origin = self.gradients, self.origin
        targets = np.where(origin.is_equality[gradients.rows], 0, -self.thickness / 2)
        move = step * self.tangent.direction
        x = origin.x + move * gradients.sizes
        values = origin.constraints[gradients.rows] + gradients.jacobian @ move
        previous_error, feasible = np.inf, None
        for _ in range(_MAX_CORRECTIONS):
            # The violated constraints come first, so that it is a satisfied one that is dropped as dependent.
            violated = np.flatnonzero(values > 0)
            binding = np.array(list(dict.fromkeys([*violated, *binding])), dtype=np.intp)
            x, binding = self._newton_step(x, binding, targets - values)
            point = self.problem.evaluate(x)
            values = point.constraints[gradients.rows]
            if self._is_feasible(point):
                feasible = point
                if (values[binding] >= -self.thickness).all():
                    break
            largest_residual = np.abs(targets - values)[binding].max(initial=0)
            error = max(largest_residual, point.violations.max(initial=0))
            if not point.is_usable or error > _CONTRACTION * previous_error:
                break
            previous_error = error
        return feasible

    def _is_feasible(self, point: Point) -> bool:
        meets_inequalities = (point.constraints[~point.is_equality] <= 0).all()
        return point.max_violation <= self.equality_tolerance and bool(meets_inequalities)

    def _newton_step(self, x: Floats, binding: Indices, residuals: Floats) -> tuple[Floats, Indices]:
        """Returns `x` after one correction, and those binding constraints that are linearly independent.

        A variable that reaches a bound stays there, and the others make up the rest of the correction.
        """
        problem, sizes, jacobian = self.problem, self.gradients.sizes, self.gradients.jacobian
        while True:
            distance_to_bound = np.minimum(x - problem.lower, problem.upper - x)
            free = np.flatnonzero(distance_to_bound > _BOUND_TOLERANCE * sizes)
            preference = pivot_preference(problem, x, sizes)[free]
            pivot_rows, pivot_columns = pivots(jacobian[np.ix_(binding, free)], preference)
            rows = binding[pivot_rows]
            change = np.zeros_like(x)
            if len(rows):
                change[free] = self.correction(jacobian[np.ix_(rows, free)], pivot_columns, residuals[rows])
            fraction = problem.room(x, change * sizes).min(initial=1.0)
            x = np.clip(x + fraction * change * sizes, problem.lower, problem.upper)
            if fraction == 1:
                return x, rows
            residuals = residuals - fraction * jacobian @ change

    def _ratio_test(self) -> tuple[float, Indices]:
        """Returns the step to the first bound or inactive constraint (eq. 39), and that constraint if any."""
        gradients, origin, direction = self.gradients, self.origin, self.tangent.direction
        step_to_bound = self.problem.room(origin.x, direction * gradients.sizes).min(initial=_MOVE_LIMIT)
        values, slopes = origin.constraints[gradients.rows], gradients.jacobian @ direction
        approaching = np.flatnonzero((values < -self.thickness) & (slopes > 0))
        steps = (-self.thickness / 2 - values[approaching]) / slopes[approaching]
        max_step = steps.min(initial=step_to_bound)
        return float(max_step), approaching[steps == max_step]
