"""What `mmfd` and `grg` share: follow the active constraints from one feasible design to the next."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from structopt.arrays import Floats, Indices
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.options import Count, Share
from structopt.optim.core.point import Point
from structopt.optim.core.stopping import CONVERGED, NO_GAIN, out_of
from structopt.optim.feasible.boundary_search import BoundarySearch
from structopt.optim.feasible.tangent import Tangent, find_tangent
from structopt.optim.steps.gradients import Gradients

_FIRST_STEP = 0.5  # as a fraction of the variables' typical sizes
# The thickness is reduced once a step's relative decrease is this many times smaller than it.
_SMALL_DECREASE_RATIO = 10
_THICKNESS_DIVISOR = 20
_MIN_THICKNESS = 1e-4  # times the tolerance, for a design that has not passed the first-order test


@dataclass(frozen=True)
class ActiveSetMethod:
    """The options that both methods have, and the steps in which they differ."""

    tolerance: Share = 1e-5
    max_iterations: Count = 1000
    constraint_thickness: Share = 0.003
    conjugate_directions: bool = True

    has_slacks: ClassVar[bool]

    def rows_to_differentiate(self, point: Point) -> Indices:
        return np.arange(len(point.constraints))

    def can_reuse_gradients(self, gradients: Gradients, taken_at: Point, point: Point) -> bool:
        """Returns whether gradients taken at an earlier point are good enough at `point`."""
        return False

    def correction(self, jacobian: Floats, dependent: Indices, residuals: Floats) -> Floats:
        """Returns a step that solves jacobian · step = residuals. `dependent` has each row's pivot column."""
        raise NotImplementedError


class ActiveSetWalk:
    """Alternates a tangent direction with a search that returns to the active constraints.

    A constraint is active from −thickness to 0. A thick one is cheap to return to, so the thickness starts
    large and is reduced as the decreases in the objective get small.
    """

    def __init__(self, method: ActiveSetMethod, problem: ScaledProblem, start: Point) -> None:
        self._method = method
        self._problem = problem
        self._point = start
        self._thickness = max(method.constraint_thickness, method.tolerance)
        self._step = _FIRST_STEP
        self._differentiate()

    def run(self) -> str:
        """Walks from the feasible start to an optimum, and returns the stop reason."""
        method, previous_tangent = self._method, None
        for _ in range(method.max_iterations):
            origin = self._point
            has_old_gradients = self._differentiated_point is not origin
            tangent = find_tangent(
                self._problem, origin, self._gradients, self._thickness, method.has_slacks, previous_tangent
            )
            previous_tangent = None
            step, self._point = self._search(tangent).run(self._step, is_single_trial=has_old_gradients)
            if self._point is origin and (tangent.is_conjugate or has_old_gradients):
                # Try again along the steepest direction, from current gradients.
                self._differentiate()
                continue
            self._problem.record(self._point)
            if self._count_active(self._point) > self._count_active(origin):
                if not method.can_reuse_gradients(self._gradients, self._differentiated_point, self._point):
                    self._differentiate()
                continue

            self._step = 2 * step or self._step
            decrease = origin.objective - self._point.objective
            small_decrease = self._thickness * origin.objective_size() / _SMALL_DECREASE_RATIO
            if decrease < small_decrease and not has_old_gradients:
                if self._thickness <= method.tolerance and self._problem.is_stationary(self._point):
                    return CONVERGED
                if self._thickness <= _MIN_THICKNESS * method.tolerance:
                    return NO_GAIN
                self._reduce_thickness(tangent)
            elif method.conjugate_directions:
                previous_tangent = tangent
            self._differentiate()
        return out_of(method.max_iterations)

    def _count_active(self, point: Point) -> int:
        is_on_bound = (point.x <= self._problem.lower) | (point.x >= self._problem.upper)
        is_active = point.constraints >= -self._thickness
        return int(is_on_bound.sum() + is_active.sum())

    def _reduce_thickness(self, tangent: Tangent) -> None:
        """Reduces the thickness, and moves the design so that its binding constraints stay active."""
        self._thickness /= _THICKNESS_DIVISOR
        point = self._search(tangent).corrected_point(0.0, tangent.binding)
        if point and point.objective < self._point.objective:
            self._problem.record(point)
            self._point = point

    def _differentiate(self) -> None:
        rows = self._method.rows_to_differentiate(self._point)
        self._gradients = Gradients.at(self._problem, self._point, rows)
        self._differentiated_point = self._point

    def _search(self, tangent: Tangent) -> BoundarySearch:
        return BoundarySearch(
            self._problem,
            self._point,
            self._gradients,
            tangent,
            self._thickness,
            self._method.tolerance,
            self._method.correction,
        )
