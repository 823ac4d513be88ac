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

_FIRST_STEP = 0.5  # of the typical sizes
_NARROWING = 20
_NARROWEST = 1e-4  # times the tolerance, for a design that has not passed the first-order test


@dataclass(frozen=True)
class Following:
    """The options that both methods have, and the points on which they differ."""

    tolerance: Share = 1e-5
    max_iterations: Count = 1000
    constraint_thickness: Share = 0.003
    conjugate_directions: bool = True

    has_slacks: ClassVar[bool]

    def rows_to_differentiate(self, point: Point) -> Indices:
        return np.arange(len(point.constraints))

    def can_reuse(self, gradients: Gradients, source: Point, point: Point) -> bool:
        """Whether the gradients taken at `source` will do at `point`."""
        return False

    def correction(self, gradients: Floats, dependent: Indices, wanted: Floats) -> Floats:
        raise NotImplementedError


class Follower:
    """Starts with a wide band, in which a return is cheap, and narrows it as the gains get small."""

    def __init__(self, method: Following, problem: ScaledProblem, start: Point) -> None:
        self._method = method
        self._problem = problem
        self._point = start
        self._band = max(method.constraint_thickness, method.tolerance)
        self._step = _FIRST_STEP
        self._differentiate()

    def run(self) -> str:
        method, last = self._method, None
        for _ in range(method.max_iterations):
            origin, is_fresh = self._point, self._source is self._point
            tangent = find_tangent(
                self._problem, origin, self._gradients, self._band, method.has_slacks, last
            )
            step, self._point = self._search(tangent).run(self._step, is_hasty=not is_fresh)
            is_stuck, last = self._point is origin, None
            if is_stuck and (tangent.is_conjugate or not is_fresh):
                self._differentiate()
                continue
            self._problem.record(self._point)
            if self._count_active(self._point) > self._count_active(origin):
                if not method.can_reuse(self._gradients, self._source, self._point):
                    self._differentiate()
                continue

            gain, size = origin.objective - self._point.objective, origin.objective_size()
            self._step = 2 * step or self._step
            if is_fresh and gain < self._band * size / 10:
                if self._band <= method.tolerance and self._problem.is_stationary(self._point):
                    return CONVERGED
                if self._band <= _NARROWEST * method.tolerance:
                    return NO_GAIN
                self._narrow(tangent)
            elif method.conjugate_directions:
                last = tangent
            self._differentiate()
        return out_of(method.max_iterations)

    def _count_active(self, point: Point) -> int:
        on_bound = (point.x <= self._problem.lower) | (point.x >= self._problem.upper)
        return int(on_bound.sum() + (point.constraints >= -self._band).sum())

    def _narrow(self, tangent: Tangent) -> None:
        """Also moves the constraints that hold the design into the narrower band."""
        self._band /= _NARROWING
        point = self._search(tangent).land(0.0, tangent.held)
        if point and point.objective < self._point.objective:
            self._problem.record(point)
            self._point = point

    def _differentiate(self) -> None:
        self._source = self._point
        self._gradients = Gradients.at(
            self._problem, self._point, self._method.rows_to_differentiate(self._point)
        )

    def _search(self, tangent: Tangent) -> BoundarySearch:
        method = self._method
        return BoundarySearch(
            self._problem,
            self._point,
            self._gradients,
            tangent,
            self._band,
            method.tolerance,
            method.correction,
        )
