"""The direction-finding problem of the method of feasible directions. Equation numbers are NASA TM-4552's."""

from collections.abc import Callable

import numpy as np

from structopt.arrays import Floats
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.point import Point
from structopt.optim.feasible.affine_scaling import affine_scaling
from structopt.optim.feasible.mfd_options import MfdOptions
from structopt.optim.steps.elimination import steepest_within
from structopt.optim.steps.gradients import Gradients, unit_rows

_PUSH_OFF_INCREASE = 0.2
_ROUNDING = 1e-10
_TINY_THICKNESS = 1e-30  # stands in for zero, as a divisor
# A direction is along a bound if it leaves the bound by under this fraction of the bound's multiplier.
_ALONG_BOUND = 0.01


class DirectionFinder:
    """Finds search directions at one point, in units of the variables' typical sizes."""

    def __init__(
        self, options: MfdOptions, problem: ScaledProblem, point: Point, gradients: Gradients
    ) -> None:
        self._options = options
        self._problem = problem
        self._point = point
        self._gradients = gradients
        self._is_feasible = point.max_violation == 0
        self.meets_kuhn_tucker = False  # whether the last direction vanished at a feasible point

    def find(self, thickness: float, bound_thickness: float) -> Floats | None:
        """Returns a feasible unit direction, usable too if the point is feasible; or None if there is none.

        Constraints and bounds are active within these distances of their limits.
        """
        gradients = self._gradients
        is_active = self._point.constraints[gradients.rows] >= -thickness
        normals = unit_rows(gradients.jacobian[is_active])
        push_off = self._push_off_factors(thickness)[is_active]
        if self._is_feasible:
            # The objective is one more row, so that the direction lowers it.
            normals = np.vstack([normals, unit_rows(gradients.objective[None])])
            push_off = np.append(push_off, 1)
        bound_normals = gradients.bound_normals(self._problem, self._point, bound_thickness)

        direction = self._solve(normals, push_off.copy(), bound_normals, self._dual_by_affine_scaling)
        if direction is None:
            # In a narrow valley the report's rough solution misses a way down that the exact one finds.
            direction = self._solve(normals, push_off, bound_normals, _dual_by_least_squares)
            # A direction that is shorter than the constraints are thick only jams between them.
            if direction is None or np.linalg.norm(direction) <= thickness:
                return None
        return direction / np.linalg.norm(direction)

    def _push_off_factors(self, thickness: float) -> Floats:
        """Returns eq. 14's factor for each differentiated constraint. A satisfied linear one needs none."""
        options, constraints, rows = self._options, self._point.constraints, self._gradients.rows
        factors = options.push_off * (1 + constraints[rows] / abs(thickness or _TINY_THICKNESS)) ** 2
        is_linear = np.broadcast_to(self._problem.form.is_linear, constraints.shape)[rows]
        return np.where(is_linear & (constraints[rows] <= 0), 0, np.minimum(factors, options.max_push_off))

    def _solve(
        self, normals: Floats, push_off: Floats, bound_normals: Floats, solve_dual: Callable[[Floats], Floats]
    ) -> Floats | None:
        """Returns a direction or None. Raises `push_off` in place for each constraint that it would enter."""
        options = self._options
        no_push_off = np.zeros((len(bound_normals), 1))
        for _ in range(options.push_off_raises + 1):
            matrix = np.block([[normals, -push_off[:, None]], [bound_normals, no_push_off]])  # eq. 6
            multipliers = solve_dual(matrix)
            direction = -(multipliers @ matrix)[:-1]  # eq. 9
            # An interior solution is never exactly along a bound.
            is_along_bound = bound_normals @ direction > -_ALONG_BOUND * multipliers[len(normals) :]
            direction[bound_normals[is_along_bound].any(axis=0)] = 0

            length = float(np.linalg.norm(direction))
            self.meets_kuhn_tucker = self._is_feasible and length <= options.direction_tolerance
            slopes = normals @ direction
            is_uphill = self._is_feasible and slopes[-1] >= 0
            if self.meets_kuhn_tucker or not length or is_uphill:
                return None
            if (slopes <= _ROUNDING * length).all():
                return direction
            push_off[slopes > 0] += _PUSH_OFF_INCREASE * np.maximum(push_off[slopes > 0], 1)
        return None

    def _dual_by_affine_scaling(self, matrix: Floats) -> Floats:
        options = self._options
        hessian, cost = matrix @ matrix.T, matrix[:, -1]
        return affine_scaling(hessian, cost, options.qp_step, options.qp_tolerance, options.qp_iterations)


def _dual_by_least_squares(matrix: Floats) -> Floats:
    """Returns the exact multipliers of the same dual, by non-negative least squares."""
    last_axis = np.eye(matrix.shape[1])[-1]
    _, multipliers = steepest_within(last_axis, matrix)
    return multipliers
