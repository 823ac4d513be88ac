"""Minimizes a pseudo-objective by Fletcher and Reeves's conjugate directions. It stores only vectors."""

from collections.abc import Iterator

import numpy as np

from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.point import Point
from structopt.optim.penalty.pseudo_objective import LineSearch, PseudoObjective
from structopt.optim.steps.stall import Stall

_FIRST_MOVE = 0.1  # of the typical sizes
_LEAST_FIRST_MOVE = 1e-4  # of a cycle; the last cycle's may have shrunk to where rounding hides any gain
_LONGEST_MOVE = 2.0
_ACCURACY = 0.01
# Conjugacy is lost when successive gradients are no longer near to orthogonal.
_RESTART = 0.2
_REPEATS = 5
# Conjugate directions close in slowly: about this many more gains like the last are still to come.
_STEPS_AHEAD = 30


class FletcherReeves:
    """Eqs. 50 to 52 of NASA/CR-2002-211768, with the variables rescaled at each restart."""

    def __init__(self, problem: ScaledProblem) -> None:
        self._problem = problem
        self._move = _FIRST_MOVE

    def descend(self, merit: PseudoObjective, point: Point, least_gain: float) -> Iterator[Point]:
        """Yields each iterate, until less than `least_gain` seems to be left."""
        problem, stall = self._problem, Stall(_REPEATS)
        self._move = max(self._move, _LEAST_FIRST_MOVE)
        sizes, direction, previous = problem.step_sizes(point), np.zeros_like(point.x), None
        while True:
            gradient = merit.gradient(point)
            steepest = problem.without_outward(point.x, -gradient) * sizes
            if previous is not None and abs(steepest @ previous) < _RESTART * (steepest @ steepest):
                carried = steepest @ steepest / (previous @ previous) * direction
                direction = problem.without_outward(point.x, steepest + carried)
            else:
                previous = None
            if previous is None or direction @ steepest <= 0:
                sizes = problem.step_sizes(point)
                direction = steepest = problem.without_outward(point.x, -gradient) * sizes
            if not (largest := np.abs(direction).max()):
                return
            move = direction / largest * sizes
            search = LineSearch(problem, merit, point, move, float(gradient @ move))
            step, better = search.run(self._move, _LONGEST_MOVE, _ACCURACY)
            if better is point:
                if previous is None:
                    return
                previous = None
                continue
            yield better
            if stall.after(merit.at(point) - merit.at(better) <= least_gain / _STEPS_AHEAD):
                return
            point, previous, self._move = better, steepest, step
