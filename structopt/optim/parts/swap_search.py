"""`auto` on discrete variables: forecast every swap from one analysis, take the best set of them, and repeat.

docs/steel.md gives the reasons for each rule.
"""

from itertools import count

import numpy as np

from structopt.arrays import Floats
from structopt.optim.evaluator import ScaledProblem
from structopt.optim.lattice import Lattice
from structopt.optim.parts.choosing import Choice, Chooser, Region
from structopt.optim.point import Point
from structopt.optim.stopping import StopError, out_of

# As shares of the objective.
_LEAST_GAIN = 1e-6
_LEAST_CONTINUOUS_GAIN = 1e-4
_CLEAR_GAIN = 0.01
_FAR_BETTER = 0.5  # a near miss that gains this much costs no patience, or a heavy start could be the answer
_NEAR_MISS = 0.05  # a violation
_DOUBT = 0.003  # by which each swap may make a forecast utilization wrong
_TOO_FAR = 1.0  # a violation from which no forecast leads back
_WATCHED = 5  # of the rows that each analysis finds broken
_LONGEST_EXCURSION = 10
_FEW_SWAPS = 3
_NARROWING = 0.7
_PRICE_SPREAD = 0.6  # in logarithms
# Patience is this over the count of constraints, which stands for the cost of a trial, within these limits.
_EFFORT = 30_000
_PATIENCES = (6, 60)


class SwapSearch:
    def __init__(
        self, problem: ScaledProblem, lattice: Lattice, patience: int | None, max_trials: int
    ) -> None:
        self._problem, self._lattice, self._max_trials = problem, lattice, max_trials
        self._bounds = problem.lower * problem.scale, problem.upper * problem.scale
        self._best = problem.evaluate(problem.start)
        self._patience = patience or int(np.clip(_EFFORT / (len(self._best.constraints) or 1), *_PATIENCES))
        self._tried = {self._best.design.tobytes()}
        self._watched = np.zeros(0, np.intp)
        self._choosers: dict[Point, Chooser] = {}
        self._failures = 0

    def run(self) -> str:
        variables, random = len(self._problem.start), np.random.default_rng(0)
        for excursion in count():
            if self._failures >= self._patience:
                break
            tried, kind = len(self._tried), excursion % 3
            if kind < 2:
                self._descend(self._best, _FEW_SWAPS if kind else variables)
            else:
                self._jump(np.exp(_PRICE_SPREAD * random.standard_normal(variables)))
            self._failures += len(self._tried) == tried
        return f"no better design in the last {self._patience} tries"

    def _jump(self, prices: Floats) -> None:
        """To where the optimum would be if the variables had other prices, and down from there."""
        if choice := self._chooser(self._best).choose(Region(len(prices), np.inf, self._tried, prices)):
            self._descend(self._visit(choice, self._best), len(prices))

    def _descend(self, here: Point, most_swaps: int) -> None:
        """Follows the forecasts, through infeasible designs too, with fewer swaps after each that fails."""
        prices, steps = np.ones_like(here.design), 0
        while steps < _LONGEST_EXCURSION:
            best, ceiling = self._best, self._ceiling()
            if not (choice := self._chooser(here).choose(Region(most_swaps, ceiling, self._tried, prices))):
                return
            swaps, promise = (
                int((choice.design != here.design).sum()),
                choice.objective * (1 + choice.violation),
            )
            if choice.violation > _DOUBT * swaps and promise > ceiling:
                return
            is_clear_gain = best.is_feasible and promise < (1 - _CLEAR_GAIN) * ceiling
            if self._failures >= self._patience and not is_clear_gain:
                return
            here = self._visit(choice, here)
            if self._best is best:
                steps, most_swaps = steps + 1, max(2, round(_NARROWING * swaps))
            else:
                steps, most_swaps = 0, max(_FEW_SWAPS, 2 * swaps)

    def _visit(self, choice: Choice, origin: Point) -> Point:
        """Analyses the choice, and gives the point from which to go on."""
        if len(self._tried) > self._max_trials:
            raise StopError(out_of(self._max_trials))
        point = self._problem.evaluate(choice.design / self._problem.scale)
        self._tried.add(choice.design.tobytes())
        self._failures += 1
        if not point.is_usable:
            return origin
        self._problem.record(point)
        best = self._best.evaluation
        if best.objective - point.evaluation.objective > _FAR_BETTER * best.objective_size():
            self._failures -= self._best.is_feasible and point.max_violation < _NEAR_MISS
        worst = np.argsort(-point.constraints, kind="stable")[:_WATCHED]
        self._watched = np.union1d(self._watched, worst[point.constraints[worst] > 0])
        if rank(point) < rank(self._best):
            self._best, self._failures = point, 0
        return point if point is self._best or point.max_violation < _TOO_FAR else origin

    def _ceiling(self) -> float:
        """The objective that would improve on the best."""
        best, gain = (
            self._best.evaluation,
            _LEAST_GAIN if self._lattice.is_discrete.all() else _LEAST_CONTINUOUS_GAIN,
        )
        return best.objective - gain * best.objective_size() if self._best.is_feasible else np.inf

    def _chooser(self, point: Point) -> Chooser:
        """A forecast is large, so only the best point's is kept, and the latest."""
        if point not in self._choosers:
            self._choosers = {each: chooser for each, chooser in self._choosers.items() if each is self._best}
            self._choosers[point] = Chooser(point, self._lattice, self._bounds, self._watched)
        return self._choosers[point]


def rank(point: Point) -> tuple[bool, float]:
    return not point.is_feasible, point.objective if point.is_feasible else point.violations.sum()
