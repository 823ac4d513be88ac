"""`auto` on discrete variables: solve the relaxed problem, round it up, and walk on from there.

docs/internals/discrete-search.md gives the reasons for each rule.
"""

from collections.abc import Callable, Sequence

import numpy as np

from structopt.arrays import Floats
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.point import Point
from structopt.optim.selection import relaxed_start
from structopt.optim.selection.local_search import LocalSearch
from structopt.optim.selection.trials import Trials, rank

# The wider the gap to the relaxed objective, the more there may be to gain. Each try stands for this much.
_GAP_FOR_A_TRY = 1e-3
_PATIENCES = (20, 100)
# A try costs about as the count of constraints, so patience is at most this over that count.
_EFFORT = 60_000
_LEAST_PATIENCE = 3
# A continuous variable takes steps of these shares: first over its whole range, and then near its best value.
_COARSE_STEP = 0.03
_FINE_STEPS = (3e-3, 2e-4)
_FINE_REACH = 30  # steps each way


def search(
    problem: ScaledProblem, descend: Callable[[Floats], Point], patience: int | None, most_trials: int
) -> str:
    """Returns the stop reason. `descend` gives a smooth problem's continuous optimum, from a scaled start.

    The search begins at the largest sizes, so that its result does not depend on the user's start.
    """
    assert problem.form.lattice
    # A point of a large building takes hundreds of megabytes, so none is held longer than it must be.
    given_design, given_rank = problem.evaluate(problem.start).design, rank(problem.evaluate(problem.start))
    trials = Trials(problem, _lists(problem, given_design, _COARSE_STEP, np.inf), most_trials)
    local_search = LocalSearch(trials)
    local_search.walk(_rounded_relaxation(problem, trials, descend))
    tries = _explore(problem, trials, local_search, patience)
    if given_rank < rank(local_search.best):
        trials.analyse(given_design)
        tries = _explore(problem, trials, local_search, patience)

    best = local_search.best
    for step in () if problem.form.lattice.is_discrete.all() else _FINE_STEPS:
        trials = Trials(problem, _lists(problem, best.design, step, _FINE_REACH), most_trials)
        relaxed_start.mix_at(trials, trials.analyse(best.design) or best)
        (local_search := LocalSearch(trials)).explore(_LEAST_PATIENCE)
        best = local_search.best
    return f"no better design in the last {tries} tries"


def _rounded_relaxation(
    problem: ScaledProblem, trials: Trials, descend: Callable[[Floats], Point]
) -> Point | None:
    """Solves the relaxed problem, and returns its design rounded up; None if that cannot be analysed."""
    if not trials.analyse(problem.upper * problem.scale):
        trials.analyse(problem.evaluate(problem.start).design)
    assert trials.best
    if problem.form.is_smooth:
        rounded = relaxed_start.from_continuous(trials, descend(trials.best.x))
    else:
        rounded = relaxed_start.by_mixing(trials, trials.best)
    problem.record_relaxed(trials.relaxed_objective)
    return rounded


def _explore(problem: ScaledProblem, trials: Trials, local_search: LocalSearch, patience: int | None) -> int:
    """Searches on from the best design, and returns the patience with which it ended.

    A mix of sections is only a forecast, so it is found again from a design that is much lighter.
    """
    while True:
        if not problem.form.is_smooth:
            relaxed_start.mix_at(trials, local_search.best)
            problem.record_relaxed(trials.relaxed_objective)
        before, tries = (
            local_search.best.objective,
            patience or _patience(local_search.best, trials.relaxed_objective),
        )
        local_search.explore(tries)
        is_mix_stale = local_search.best.evaluation.objective < trials.relaxed_objective
        if problem.form.is_smooth or not is_mix_stale or local_search.best.objective >= before:
            return tries


def _patience(best: Point, relaxed_objective: float) -> int:
    gap = (best.evaluation.objective - relaxed_objective) / best.evaluation.objective_size()
    affordable = max(_EFFORT // max(best.form.constraints, 1), _LEAST_PATIENCE)
    return min(int(np.clip(gap / _GAP_FOR_A_TRY, *_PATIENCES)), affordable)


def _lists(problem: ScaledProblem, design: Floats, step: float, reach: float) -> Sequence[Floats]:
    """Returns each variable's values. A continuous one gets up to `reach` steps each way from the design."""
    assert problem.form.lattice
    lists, bounds = [], np.transpose([problem.lower, problem.upper]) * problem.scale[:, None]
    for values, size, limits in zip(problem.form.lattice.values, design, bounds, strict=True):
        if values is None:
            down, up = np.ceil(np.abs(np.log(limits / size)) / step).clip(max=reach)
            values = np.unique(np.clip(size * np.exp(step * np.arange(-down, up + 1)), *limits))
        lists.append(values)
    return lists
