"""The modified method of feasible directions: tangent steps, and the shortest way back to the constraints.

Equation numbers are the paper's. docs/internals/paper-methods.md lists the departures.
"""

from dataclasses import dataclass

import numpy as np

from structopt.arrays import Floats, Indices
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.options import Positive
from structopt.optim.core.point import Point
from structopt.optim.core.stopping import LEAST_VIOLATION
from structopt.optim.feasible.active_set_walk import ActiveSetMethod, ActiveSetWalk
from structopt.optim.penalty.restoration import find_feasible, is_interior
from structopt.optim.steps.elimination import steepest_within
from structopt.optim.steps.gradients import Gradients, unit_rows

_MAX_INFEASIBLE_ITERATIONS = 20
_MAX_TRIALS = 8  # in each
# Feasibility counts this many times as much as the objective in eq. 43.
_FEASIBILITY_WEIGHT = 10.0
_MIN_PUSH = 1e-9  # a direction with less reduces no violation
_OVERSHOOT = 1.05
# A trial must leave less than this fraction of the summed violations.
_SUFFICIENT_DECREASE = 0.999
# Old gradients may mispredict a function by this fraction of its change over the variables' typical sizes.
_MAX_PREDICTION_ERROR = 0.1


@dataclass(frozen=True)
class Mmfd(ActiveSetMethod):
    near_active: Positive = 0.5  # the set K
    max_push_off: Positive = 50.0
    infrequent_gradients: bool = False

    has_slacks = False

    def solve(self, problem: ScaledProblem) -> str:
        point = problem.evaluate(problem.start)
        for _ in range(_MAX_INFEASIBLE_ITERATIONS):
            if is_interior(point, self.tolerance):
                break
            improved = self._reduce_violation(problem, point)
            if improved is point:
                break
            point = improved
            problem.record(point)
        start = find_feasible(problem, point, self.tolerance)
        return ActiveSetWalk(self, problem, start).run() if start else LEAST_VIOLATION

    def rows_to_differentiate(self, point: Point) -> Indices:
        return np.flatnonzero(point.constraints >= -max(self.near_active, self.constraint_thickness))

    def can_reuse_gradients(self, gradients: Gradients, taken_at: Point, point: Point) -> bool:
        """Returns whether the gradients cover every active constraint, and still predict the functions."""
        active = np.flatnonzero(point.constraints >= -self.constraint_thickness)
        if not self.infrequent_gradients or not np.isin(active, gradients.rows).all():
            return False
        move = (point.x - taken_at.x) / gradients.sizes
        slopes = np.vstack([gradients.jacobian, gradients.objective])
        constraint_changes = (point.constraints - taken_at.constraints)[gradients.rows]
        changes = np.append(constraint_changes, point.objective - taken_at.objective)
        errors = np.abs(changes - slopes @ move)
        return bool((errors <= _MAX_PREDICTION_ERROR * np.abs(slopes).sum(axis=1)).all())

    def correction(self, jacobian: Floats, dependent: Indices, residuals: Floats) -> Floats:
        """Returns the shortest step back to the constraints (eq. 42)."""
        return np.linalg.lstsq(jacobian, residuals, rcond=None)[0]

    def _reduce_violation(self, problem: ScaledProblem, origin: Point) -> Point:
        """Returns a less infeasible point after one search (eqs. 43 to 45), or `origin` if that fails."""
        rows = np.flatnonzero(origin.is_equality | (origin.constraints >= -self.constraint_thickness))
        gradients = Gradients.at(problem, origin, rows)
        values, is_equality = origin.constraints[rows], origin.is_equality[rows]
        # An equality counts as an inequality that faces the way in which it is violated.
        signs = np.where(is_equality & (values < 0), -1, 1)
        excess = np.maximum(signs * values + self.constraint_thickness * ~is_equality, 0)
        norms = np.linalg.norm(gradients.jacobian, axis=1)
        distances = np.divide(excess, norms, out=np.zeros_like(excess), where=norms > 0)
        if not distances.any():
            return origin

        # The unknowns are the direction and one more, the push, which takes it away from each constraint.
        push_off = self.max_push_off * distances / distances.max()
        normals = unit_rows(gradients.jacobian) * signs[:, None]
        bound_normals = gradients.bound_normals(problem, origin, 0.0)
        matrix = np.block([[normals, push_off[:, None]], [bound_normals, np.zeros((len(bound_normals), 1))]])
        cost = np.append(unit_rows(gradients.objective[None]), -_FEASIBILITY_WEIGHT * self.max_push_off)
        solution, _ = steepest_within(cost, unit_rows(matrix))
        direction, push = solution[:-1], solution[-1]
        if push <= _MIN_PUSH:
            return origin

        # To first order, this move just clears the farthest constraint.
        move = direction * _OVERSHOOT * distances.max() / (push * self.max_push_off)
        if is_equality.any():
            equality_jacobian = gradients.jacobian[is_equality]
            residuals = values[is_equality] + equality_jacobian @ move
            move -= np.linalg.lstsq(equality_jacobian, residuals, rcond=None)[0]
        limited_move = move / max(np.abs(move).max(), 1)
        return _search_least_violation(problem, origin, limited_move * gradients.sizes)


def _search_least_violation(problem: ScaledProblem, origin: Point, move: Floats) -> Point:
    """Returns the best point found by doubling the step while that helps, or halving it until it does."""
    best, step = origin, 1.0
    for _ in range(_MAX_TRIALS):
        point = problem.evaluate(origin.x + step * move)
        if point.violations.sum() < _SUFFICIENT_DECREASE * best.violations.sum():
            best = point
            if step < 1 or not point.violations.any() or origin.is_equality.any():
                break
            step *= 2
        elif best is origin:
            step /= 2
        else:
            break
    return best
