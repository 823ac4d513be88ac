"""Finds a feasible design by minimizing the squared violations, for the methods that need one to start."""

from functools import partial
from itertools import islice

from structopt.arrays import Floats, Mask
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.point import Point
from structopt.optim.penalty.newton import Newton
from structopt.optim.penalty.pseudo_objective import PseudoObjective, Terms, squared

# Aiming inside the limits reaches them in a few steps. The later aims are for a thin feasible region.
_MARGINS = (1e-2, 1e-5, 0.0)
_MOST_STEPS = 100
_LEAST_GAIN = 1e-7  # as a share of the squared violations
_FIRST_CURVATURE = 1e-6


def find_feasible(problem: ScaledProblem, point: Point, tolerance: float) -> Point | None:
    """A point strictly inside each inequality, and within `tolerance` of each equality; or None."""
    if is_inside(point, tolerance):
        return point
    newton, is_equality = Newton(problem, point, _FIRST_CURVATURE), point.is_equality
    for margin in _MARGINS:
        merit = PseudoObjective(partial(_shortfalls, margin, is_equality), objective_weight=0.0)
        for nearer in islice(newton.descend(merit, point, least_gain=0.0), _MOST_STEPS):
            problem.record(nearer)
            if is_inside(nearer, tolerance):
                return nearer
            previous, point = point, nearer
            if merit.at(point) > (1 - _LEAST_GAIN) * merit.at(previous):
                break
    return point if point.max_violation <= tolerance else None


def is_inside(point: Point, tolerance: float) -> bool:
    return point.max_violation <= tolerance and bool((point.constraints[~point.is_equality] < 0).all())


def _shortfalls(margin: float, is_equality: Mask, constraints: Floats) -> Terms:
    excess = constraints + margin * ~is_equality
    return squared(1.0, excess, is_equality | (excess > 0))
