"""`auto` on discrete variables: from the relaxed design, walk by forecasts to lighter ones that pass.

docs/steel.md gives the reasons for each rule.
"""

from collections.abc import Callable, Sequence

import numpy as np

from structopt.arrays import Floats
from structopt.optim.discrete import relaxed
from structopt.optim.discrete.beam_search import Selection, beam_search
from structopt.optim.discrete.candidates import can_bind
from structopt.optim.discrete.trials import Trials, rank
from structopt.optim.evaluator import ScaledProblem
from structopt.optim.point import Point

_SHORTLIST = 12  # of each variable's candidates, for one step
# A step must pass with this share of its doubts against it. The share grows after each step that fails.
_CAUTION = 0.15
_CAUTION_GROWTH = 1.5
_HOPE = 0.3  # a step is worth an analysis if it would pass with this share of its doubts in its favour
_LONGEST_WALK = 4  # steps in a row that gain nothing
_TOO_FAR = 1.0  # a violation from which no forecast leads back
_PRICE_SPREAD = 0.4  # in logarithms
_LEAST_GAIN = 1e-7  # as a share of the objective
_NO_CEILING = 1e9
_ROUNDING = 1e-9
# Patience is this over the count of constraints, which stands for the cost of a trial, within these limits.
_EFFORT = 60_000
_PATIENCES = (4, 15)
# A continuous variable takes steps of these shares: first over its whole range, and then near its best value.
_COARSE_STEP = 0.03
_FINE_STEPS = (3e-3, 2e-4)
_FINE_REACH = 30  # steps each way
_FINE_PATIENCE = 3


def search(
    problem: ScaledProblem, descend: Callable[[Floats], Point], patience: int | None, most_trials: int
) -> str:
    """Gives the stop reason. `descend` gives the continuous optimum of a smooth problem, from a scaled start.

    The search begins at the largest sizes, so that its result does not depend on the user's start.
    """
    patience = patience or int(np.clip(_EFFORT / max(problem.form.constraints, 1), *_PATIENCES))
    given = problem.evaluate(problem.start)
    trials = Trials(problem, _lists(problem, given.design, _COARSE_STEP, np.inf), most_trials)
    origin = trials.analyse(problem.upper * problem.scale) or trials.analyse(given.design)
    assert origin
    if problem.form.is_smooth:
        beginning = relaxed.from_continuous(trials, descend(origin.x))
    else:
        beginning = relaxed.by_mixing(trials, origin)
    problem.record_relaxed(beginning.objective)
    walker = _Walker(trials)
    walker.explore(beginning.rounded, patience)
    if rank(given) < rank(walker.best):
        walker.explore(trials.analyse(given.design), patience)
    if not problem.form.is_smooth:
        problem.record_relaxed(relaxed.mix_at(trials, walker.best).objective)

    assert problem.form.lattice
    for step in () if problem.form.lattice.is_discrete.all() else _FINE_STEPS:
        design = walker.best.design
        trials = Trials(problem, _lists(problem, design, step, _FINE_REACH), most_trials)
        walker = _Walker(trials)
        if start := trials.analyse(design):
            relaxed.mix_at(trials, start)
        walker.explore(start, _FINE_PATIENCE)
    return f"no better design in the last {patience} tries"


def _lists(problem: ScaledProblem, design: Floats, step: float, reach: float) -> Sequence[Floats]:
    """Each variable's values. A continuous one gets steps from the design, up to `reach` of them each way."""
    assert problem.form.lattice
    lists, bounds = [], np.transpose([problem.lower, problem.upper]) * problem.scale[:, None]
    for values, size, limits in zip(problem.form.lattice.values, design, bounds, strict=True):
        if values is None:
            down, up = np.ceil(np.abs(np.log(limits / size)) / step).clip(max=reach)
            values = np.unique(np.clip(size * np.exp(step * np.arange(-down, up + 1)), *limits))
        lists.append(values)
    return lists


class _Walker:
    def __init__(self, trials: Trials) -> None:
        self._trials, self._random = trials, np.random.default_rng(0)

    @property
    def best(self) -> Point:
        assert self._trials.best
        return self._trials.best

    def explore(self, start: Point | None, patience: int) -> None:
        """Walks from the start; and then by turns from the best design, and from a jump away from it."""
        trials, is_jump = self._trials, False
        self._walk(start)
        while trials.failures < patience:
            before = len(trials)
            self._walk(self._jump() if is_jump else self.best)
            trials.failures += len(trials) == before
            is_jump = not is_jump

    def _jump(self) -> Point | None:
        """To where the optimum would be if the variables had other prices. That finds other load paths."""
        cost_factors = np.exp(_PRICE_SPREAD * self._random.standard_normal(len(self.best.design)))
        design = self._choose(self.best, caution=0, cost_factors=cost_factors)
        return None if design is None else self._trials.analyse(design)

    def _walk(self, here: Point | None) -> None:
        """Follows the forecasts, through designs that fail too, more warily after each miss."""
        misses = 0
        while here and misses < _LONGEST_WALK:
            if (design := self._choose(here, _CAUTION * _CAUTION_GROWTH**misses)) is None:
                return
            point = self._trials.analyse(design)
            misses = 0 if point is self.best else misses + 1
            if point and (point is self.best or point.max_violation < _TOO_FAR):
                here = point

    def _choose(self, here: Point, caution: float, cost_factors: Floats | None = None) -> Floats | None:
        """The most promising design not yet tried. Without `cost_factors`, it must beat the best."""
        trials, candidates = self._trials, self._trials.candidates(here)
        multipliers = trials.multipliers[candidates.rows]
        listed = np.flatnonzero(candidates.shortlist(multipliers, _SHORTLIST, cost_factors))
        variables, prices, ceiling = candidates.variables[listed], candidates.costs[listed], _NO_CEILING
        if cost_factors is not None:
            prices = prices * cost_factors[variables]
        elif self.best.is_feasible:
            ceiling = (self.best.objective - here.objective) / here.objective_size() - _LEAST_GAIN

        effects, (cut_excess, cut_changes) = candidates.effects(listed), trials.cuts(candidates, listed)
        excess = np.append(effects.excess, cut_excess)
        changes = np.vstack([effects.changes + caution * effects.doubts, cut_changes])
        multipliers = np.append(multipliers, np.zeros_like(cut_excess))
        rows, present = can_bind(excess, changes, variables), np.flatnonzero(candidates.is_present[listed])
        selection = Selection(
            variables, prices, excess[rows], changes[rows], multipliers[rows], present, ceiling
        )

        hoped = effects.changes - _HOPE * effects.doubts
        for picks in beam_search(selection, self._random.permutation(len(present))):
            design = candidates.values[listed[picks]]
            if design in trials or prices[picks].sum() > ceiling:
                continue
            if (
                ceiling == _NO_CEILING
                or (effects.excess + hoped[:, picks].sum(axis=1)).max(initial=0) <= _ROUNDING
            ):
                return design
        return None
