"""Finds a feasible design by minimizing the squared violations, for the methods that need one to start."""

from functools import partial
from itertools import islice

from structopt.arrays import Floats, Mask
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.point import Point
from structopt.optim.penalty.newton import Newton
from structopt.optim.penalty.pseudo_objective import PenaltyTerms, PseudoObjective, quadratic_penalty

# Aiming inside the limits reaches them in a few steps. The smaller margins are for a thin feasible region.
_MARGINS = (1e-2, 1e-5, 0.0)
_MAX_STEPS = 100  # with each margin
_MIN_DECREASE = 1e-7  # as a fraction of the squared violations
_FIRST_CURVATURE = 1e-6


def find_feasible(problem: ScaledProblem, point: Point, tolerance: float) -> Point | None:
    """Returns an interior point; failing that, one within `tolerance` of every constraint; or else None."""
    if is_interior(point, tolerance):
        return point
    newton, is_equality = Newton(problem, point, _FIRST_CURVATURE), point.is_equality
    for margin in _MARGINS:
        merit = PseudoObjective(partial(_squared_violations, margin, is_equality), objective_weight=0.0)
        for iterate in islice(newton.descend(merit, point, min_decrease=0.0), _MAX_STEPS):
            problem.record(iterate)
            if is_interior(iterate, tolerance):
                return iterate
            previous, point = point, iterate
            if merit.at(point) > (1 - _MIN_DECREASE) * merit.at(previous):
                break
    return point if point.max_violation <= tolerance else None


def is_interior(point: Point, tolerance: float) -> bool:
    """Returns whether `point` is strictly inside each inequality, and within `tolerance` of each equality."""
    return point.max_violation <= tolerance and bool((point.constraints[~point.is_equality] < 0).all())


def _squared_violations(margin: float, is_equality: Mask, constraints: Floats) -> PenaltyTerms:
    excess = constraints + margin * ~is_equality
    return quadratic_penalty(1.0, excess, is_equality | (excess > 0))
