"""Minimizes a pseudo-objective by Fletcher and Reeves's conjugate directions. It stores only vectors."""

from collections.abc import Iterator

import numpy as np

from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.point import Point
from structopt.optim.penalty.line_search import LineSearch
from structopt.optim.penalty.pseudo_objective import PseudoObjective
from structopt.optim.steps.stall import StallCounter

# Steps are fractions of the variables' typical sizes.
_FIRST_STEP = 0.1
_MIN_FIRST_STEP = 1e-4  # of a cycle; the last cycle's may have shrunk to where rounding hides any decrease
_MAX_STEP = 2.0
_LINE_SEARCH_TOLERANCE = 0.01
# Powell's restart test: conjugacy is lost when successive gradients are this far from orthogonal.
_RESTART_THRESHOLD = 0.2
_STALL_ITERATIONS = 5
# Conjugate directions converge slowly: about this many more decreases like the last are still to come.
_REMAINING_STEPS = 30


class FletcherReeves:
    """Eqs. 50 to 52 of NASA/CR-2002-211768, with the variables rescaled at each restart."""

    def __init__(self, problem: ScaledProblem) -> None:
        self._problem = problem
        self._step = _FIRST_STEP

    def descend(self, merit: PseudoObjective, point: Point, min_decrease: float) -> Iterator[Point]:
        """Yields each iterate, until the merit seems to be within `min_decrease` of its minimum."""
        problem, stall = self._problem, StallCounter(_STALL_ITERATIONS)
        self._step = max(self._step, _MIN_FIRST_STEP)
        sizes, direction = problem.step_sizes(point), np.zeros_like(point.x)
        last_steepest = None  # None calls for a restart along the steepest direction
        while True:
            gradient = merit.gradient(point)
            downhill = problem.without_outward(point.x, -gradient)
            steepest = downhill * sizes
            squared_norm = steepest @ steepest
            if (
                last_steepest is not None
                and abs(steepest @ last_steepest) < _RESTART_THRESHOLD * squared_norm
            ):
                beta = squared_norm / (last_steepest @ last_steepest)
                direction = problem.without_outward(point.x, steepest + beta * direction)
            else:
                last_steepest = None
            if last_steepest is None or direction @ steepest <= 0:
                sizes = problem.step_sizes(point)
                direction = steepest = downhill * sizes
            if not direction.any():
                return

            move = direction / np.abs(direction).max() * sizes
            search = LineSearch(problem, merit, point, move, slope=float(gradient @ move))
            step, improved = search.run(self._step, _MAX_STEP, _LINE_SEARCH_TOLERANCE)
            if improved is point:
                if last_steepest is None:
                    return
                last_steepest = None
                continue
            yield improved
            decrease = merit.at(point) - merit.at(improved)
            if stall.has_stalled(decrease <= min_decrease / _REMAINING_STEPS):
                return
            point, last_steepest, self._step = improved, steepest, step
