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
from structopt.optim.feasible.active_set_walk import Follower, Following
from structopt.optim.penalty.restoration import find_feasible, is_inside
from structopt.optim.steps.elimination import steepest_within
from structopt.optim.steps.gradients import Gradients, unit_rows

_MOST_CORRECTIONS = 20
_MOST_TRIALS = 8
# Feasibility counts this many times as much as the objective in eq. 43.
_PRIORITY = 10.0
_OVERSHOOT = 1.05
# A function has strayed when it is off by this share of what a typical change of the variables would do.
_SURPRISE = 0.1


@dataclass(frozen=True)
class Mmfd(Following):
    near_active: Positive = 0.5  # the set K
    max_push_off: Positive = 50.0
    infrequent_gradients: bool = False

    has_slacks = False

    def solve(self, problem: ScaledProblem) -> str:
        point = problem.evaluate(problem.start)
        for _ in range(_MOST_CORRECTIONS):
            if is_inside(point, self.tolerance) or (nearer := self._correct(problem, point)) is point:
                break
            problem.record(point := nearer)
        start = find_feasible(problem, point, self.tolerance)
        return Follower(self, problem, start).run() if start else LEAST_VIOLATION

    def rows_to_differentiate(self, point: Point) -> Indices:
        return np.flatnonzero(point.constraints >= -max(self.near_active, self.constraint_thickness))

    def can_reuse(self, gradients: Gradients, source: Point, point: Point) -> bool:
        """Not if a constraint with no gradient is now active, or a function has strayed from its tangent."""
        active = np.flatnonzero(point.constraints >= -self.constraint_thickness)
        if not self.infrequent_gradients or not np.isin(active, gradients.rows).all():
            return False
        move, matrix = (
            (point.x - source.x) / gradients.sizes,
            np.vstack([gradients.jacobian, gradients.objective]),
        )
        changes = np.append(
            (point.constraints - source.constraints)[gradients.rows], point.objective - source.objective
        )
        return bool((np.abs(changes - matrix @ move) <= _SURPRISE * np.abs(matrix).sum(axis=1)).all())

    def correction(self, gradients: Floats, dependent: Indices, wanted: Floats) -> Floats:
        """Eq. 42: the shortest way back."""
        return np.linalg.lstsq(gradients, wanted, rcond=None)[0]

    def _correct(self, problem: ScaledProblem, origin: Point) -> Point:
        """One search from an infeasible design (eqs. 43 to 45). An equality counts as an inequality."""
        rows = np.flatnonzero(origin.is_equality | (origin.constraints >= -self.constraint_thickness))
        gradients, is_equality = Gradients.at(problem, origin, rows), origin.is_equality[rows]
        values = origin.constraints[rows]
        signs = np.where(is_equality & (values < 0), -1, 1)
        lengths = np.linalg.norm(gradients.jacobian, axis=1)
        excess = np.maximum(signs * values + self.constraint_thickness * ~is_equality, 0)
        distances = np.divide(excess, lengths, out=np.zeros_like(excess), where=lengths > 0)
        if not distances.any():
            return origin

        push_off = self.max_push_off * distances / distances.max()
        bounds = gradients.bound_normals(problem, origin, 0.0)
        normals = np.block(
            [
                [unit_rows(gradients.jacobian) * signs[:, None], push_off[:, None]],
                [bounds, np.zeros((len(bounds), 1))],
            ]
        )
        cost = np.append(unit_rows(gradients.objective[None]), -_PRIORITY * self.max_push_off)
        *direction, push = steepest_within(cost, unit_rows(normals))[0]
        if push <= 1e-9:
            return origin
        move = np.array(direction) * _OVERSHOOT * distances.max() / (push * self.max_push_off)
        if is_equality.any():
            equalities = gradients.jacobian[is_equality]
            move -= np.linalg.lstsq(equalities, values[is_equality] + equalities @ move, rcond=None)[0]
        return _least_violation(problem, origin, move / max(np.abs(move).max(), 1) * gradients.sizes)


def _least_violation(problem: ScaledProblem, origin: Point, move: Floats) -> Point:
    """Doubles the step while that helps, or halves it until it does."""
    best, step = origin, 1.0
    for _ in range(_MOST_TRIALS):
        point = problem.evaluate(origin.x + step * move)
        if point.violations.sum() < 0.999 * best.violations.sum():
            best = point
            if step < 1 or not point.violations.any() or origin.is_equality.any():
                break
            step *= 2
        elif best is origin:
            step /= 2
        else:
            break
    return best
