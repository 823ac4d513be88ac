"""The search direction of `mmfd` and `grg`: downhill, and into no active constraint (eqs. 33 to 36)."""

from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats, Indices
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.point import Point
from structopt.optim.steps.elimination import null_space_basis, pivot_preference, steepest_within
from structopt.optim.steps.gradients import Gradients, unit_rows

_ROUNDING = 1e-9
# A conjugate direction must descend at least this fraction as fast as the steepest.
_MIN_DESCENT = 0.1


class Tangent(NamedTuple):
    direction: Floats  # in units of the typical sizes, with 1 as its largest entry; or all zeros
    binding: Indices  # the constraints that it follows, as rows of the gradients
    is_conjugate: bool
    # The rest is what the next direction needs to be conjugate to this one.
    working_set: tuple[int, ...]  # the count of active constraints and bounds, then those with a multiplier
    steepest_move: Floats  # as a change in x
    chosen_move: Floats
    descent_rate: float  # of the objective, along the steepest move


def find_tangent(
    problem: ScaledProblem,
    point: Point,
    gradients: Gradients,
    thickness: float,
    has_slacks: bool,
    previous: Tangent | None,
) -> Tangent:
    """Returns the direction that is steepest in the independent variables, or conjugate to `previous`.

    With slack variables, the steepest direction is minus the reduced gradient (eq. 19).
    """
    jacobian, sizes = gradients.jacobian, gradients.sizes
    is_equality = point.is_equality[gradients.rows]
    active = np.flatnonzero(~is_equality & (point.constraints[gradients.rows] >= -thickness))
    normals = unit_rows(np.vstack([jacobian[active], gradients.bound_normals(problem, point, _ROUNDING)]))

    with_slacks = jacobian[active if has_slacks else active[:0]]
    basis = null_space_basis(jacobian[is_equality], with_slacks, pivot_preference(problem, point.x, sizes))
    reduced_direction, multipliers = steepest_within(gradients.objective @ basis, unit_rows(normals @ basis))
    is_stationary = np.linalg.norm(reduced_direction) <= _ROUNDING * np.linalg.norm(gradients.objective)
    chosen = steepest = basis @ reduced_direction * (not is_stationary)
    descent_rate = float(-gradients.objective @ steepest)
    working_set = (len(normals), *np.flatnonzero(multipliers).tolist())

    if previous and previous.working_set == working_set and descent_rate > 0 and previous.descent_rate > 0:
        # Polak and Ribière's rule, with the previous vectors projected onto the present tangent plane.
        binding_normals = np.vstack([jacobian[is_equality], normals[multipliers > 0]])
        old_moves = np.column_stack([previous.steepest_move, previous.chosen_move]) / sizes[:, None]
        normal_parts = np.linalg.pinv(binding_normals) @ (binding_normals @ old_moves)
        old_steepest, old_chosen = (old_moves - normal_parts).T
        beta = (descent_rate + gradients.objective @ old_steepest) / previous.descent_rate
        conjugate = steepest + beta * old_chosen
        is_usable = beta > 0 and -gradients.objective @ conjugate > _MIN_DESCENT * descent_rate
        if is_usable and (normals @ conjugate <= _ROUNDING * np.abs(conjugate).max()).all():
            chosen = conjugate

    direction = chosen / (np.abs(chosen).max() or 1)
    direction = np.where(np.abs(direction) > _ROUNDING, direction, 0)
    binding_inequalities = active[multipliers[: len(active)] > 0]
    return Tangent(
        direction=problem.without_outward(point.x, direction),
        binding=np.concatenate([np.flatnonzero(is_equality), binding_inequalities]),
        is_conjugate=chosen is not steepest,
        working_set=working_set,
        steepest_move=steepest * sizes,
        chosen_move=chosen * sizes,
        descent_rate=descent_rate,
    )
