"""Walks by forecasts from one discrete design to lighter ones, and jumps out of local optima."""

import numpy as np

from structopt.optim.core.point import Point
from structopt.optim.selection.step_choice import Terms, choose_step
from structopt.optim.selection.trials import Trials

# Each walk draws its caution from this range, and adds to it after each miss.
_CAUTIONS = (-0.15, 0.3)
_ADDED_CAUTION = 0.1
_LONGEST_WALK = 4  # misses in a row
_TOO_FAR = 1.0  # a violation from which no forecast leads back
_LEAST_GAIN = 1e-7  # as a share of the objective
# A walk's nearest miss is mended if it is this much lighter than the best, with a growing margin.
_WORTH_MENDING = 0.001
_MENDING_COST = 0.2  # as a share of the objective, for each unit of violation
_FIRST_MARGIN = 1e-3
_MOST_MENDS = 8
# A jump prices the variables at random. Most also force one variable down, by a share of what it could save.
_MANY_VARIABLES = 60  # with more, a jump lands too far off to be walked back from
_FORCED_SHARE = 0.8
_FORCED_DEPTHS = (0.07, 1.0)
_PRICE_SPREADS = (0.15, 0.5)  # in logarithms, for a forced jump and for a free one


class LocalSearch:
    """Its choices are random, from a fixed seed."""

    def __init__(self, trials: Trials) -> None:
        self._trials, self._random = trials, np.random.default_rng(0)

    @property
    def best(self) -> Point:
        assert self._trials.best
        return self._trials.best

    def explore(self, patience: int) -> None:
        """Walks by turns from the best design and from a jump away from it, until so many tries fail."""
        trials, is_jump = self._trials, False
        while trials.failures < patience:
            before = len(trials)
            self.walk(self._jump() if is_jump else self.best)
            trials.failures += len(trials) == before
            is_jump = not is_jump and len(trials.lists) <= _MANY_VARIABLES

    def walk(self, here: Point | None) -> None:
        """Follows the forecasts, through designs that fail too, more warily after each miss."""
        if here is None:
            return
        caution, misses, nearest_miss = self._random.uniform(*_CAUTIONS), 0, here
        while misses < _LONGEST_WALK:
            prices = self._trials.candidates(here).costs
            before = len(self._trials)
            point = self._step(here, Terms(prices, caution + misses * _ADDED_CAUTION, 0, self._ceiling(here)))
            if len(self._trials) == before:
                break
            misses = 0 if point is self.best else misses + 1
            if point and (point is self.best or point.max_violation < _TOO_FAR):
                here, nearest_miss = point, min(point, nearest_miss, key=_mended_objective)
        self._mend(nearest_miss)

    def _mend(self, here: Point) -> None:
        """Makes variables only heavier until the design passes. Few change, so the forecasts hold."""
        for attempt in range(_MOST_MENDS):
            if here.is_feasible or (ceiling := self._ceiling(here)) < _WORTH_MENDING:
                return
            costs, margin = self._trials.candidates(here).costs, _FIRST_MARGIN * 2**attempt
            terms = Terms(np.where(costs < 0, np.inf, costs), max(_CAUTIONS), margin, ceiling)
            if not (point := self._step(here, terms)):
                return
            here = point

    def _jump(self) -> Point | None:
        """Analyses the optimum for random prices, or with one variable forced down."""
        candidates, count = self._trials.candidates(self.best), len(self.best.design)
        savings = np.zeros(count)
        np.maximum.at(savings, candidates.variables, -candidates.costs)
        is_forced = savings.any() and self._random.random() < _FORCED_SHARE
        factors = np.exp(_PRICE_SPREADS[not is_forced] * self._random.standard_normal(count))
        prices = candidates.costs * factors[candidates.variables]
        if is_forced:
            variable = self._random.choice(count, p=np.sqrt(savings) / np.sqrt(savings).sum())
            least_saving = savings[variable] * np.exp(self._random.uniform(*np.log(_FORCED_DEPTHS)))
            prices[(candidates.variables == variable) & (-candidates.costs < least_saving)] = np.inf
        return self._step(self.best, Terms(prices))

    def _step(self, here: Point, terms: Terms) -> Point | None:
        design = choose_step(self._trials, self._trials.candidates(here), terms, self._random)
        return None if design is None else self._trials.analyse(design)

    def _ceiling(self, here: Point) -> float:
        """Returns the most that a step from here may cost, to improve on the best."""
        if not self.best.is_feasible:
            return np.inf
        return (self.best.objective - here.objective) / here.objective_size() - _LEAST_GAIN


def _mended_objective(point: Point) -> float:
    """Returns a guess at the objective after mending. A design that passes needs none, and comes last."""
    if point.is_feasible:
        return np.inf
    return point.objective + _MENDING_COST * point.max_violation * point.objective_size()
