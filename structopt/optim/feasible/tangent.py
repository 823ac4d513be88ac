"""The direction of `mmfd` and `grg`: downhill, and into no active constraint (eqs. 33 to 36)."""

from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats, Indices
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.point import Point
from structopt.optim.steps.elimination import independent_moves, pivot_preference, steepest_within
from structopt.optim.steps.gradients import Gradients, unit_rows

_ROUNDING = 1e-9
# A conjugate direction must be at least this share as steep as the steepest.
_LEAST_DESCENT = 0.1


class Tangent(NamedTuple):
    direction: Floats  # in units of the typical sizes, with 1 as its largest entry; or all zeros
    held: Indices  # the places in the gradients' rows of the constraints that it follows
    is_conjugate: bool
    # What the next direction needs to be conjugate to this one. These vectors are changes in x.
    holding: tuple[int, ...]
    steepest: Floats
    taken: Floats
    descent: float


def find_tangent(
    problem: ScaledProblem,
    point: Point,
    gradients: Gradients,
    band: float,
    has_slacks: bool,
    last: Tangent | None,
) -> Tangent:
    """Steepest in the independent variables. With slacks, that is minus the reduced gradient (eq. 19)."""
    jacobian, sizes, is_equality = gradients.jacobian, gradients.sizes, point.is_equality[gradients.rows]
    active = np.flatnonzero(~is_equality & (point.constraints[gradients.rows] >= -band))
    normals = unit_rows(np.vstack([jacobian[active], gradients.bound_normals(problem, point, _ROUNDING)]))
    slack = jacobian[active if has_slacks else active[:0]]
    moves = independent_moves(jacobian[is_equality], slack, pivot_preference(problem, point.x, sizes))
    reduced, multipliers = steepest_within(gradients.objective @ moves, unit_rows(normals @ moves))
    is_level = np.linalg.norm(reduced) <= _ROUNDING * np.linalg.norm(gradients.objective)
    way = steepest = moves @ reduced * (not is_level)
    descent, holding = (
        float(-gradients.objective @ steepest),
        (len(normals), *np.flatnonzero(multipliers).tolist()),
    )

    if last and last.holding == holding and descent > 0 and last.descent > 0:
        # Polak and Ribière's rule, with the earlier vectors turned into the present tangent plane.
        binding = np.vstack([jacobian[is_equality], normals[multipliers > 0]])
        earlier = np.column_stack([last.steepest, last.taken]) / sizes[:, None]
        was_steepest, was_taken = (earlier - np.linalg.pinv(binding) @ (binding @ earlier)).T
        share = (descent + gradients.objective @ was_steepest) / last.descent
        mixed = steepest + share * was_taken
        is_usable = share > 0 and -gradients.objective @ mixed > _LEAST_DESCENT * descent
        if is_usable and (normals @ mixed <= _ROUNDING * np.abs(mixed).max()).all():
            way = mixed

    direction = way / (np.abs(way).max() or 1)
    direction = problem.without_outward(point.x, np.where(np.abs(direction) > _ROUNDING, direction, 0))
    held = np.concatenate([np.flatnonzero(is_equality), active[multipliers[: len(active)] > 0]])
    return Tangent(direction, held, way is not steepest, holding, steepest * sizes, way * sizes, descent)
