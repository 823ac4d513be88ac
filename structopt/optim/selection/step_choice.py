"""Chooses the next design to analyse, from the forecasts at one point."""

from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats
from structopt.optim.selection.beam_search import Selection, beam_search
from structopt.optim.selection.candidates import Candidates, can_bind, lowest_of_each
from structopt.optim.selection.trials import Trials

_SHORTLIST = 12  # of each variable's candidates
_HOPE = 0.3  # a step is worth an analysis if it would pass with this share of its error scales in its favour
_ROUNDING = 1e-9


class Terms(NamedTuple):
    """What is asked of a step."""

    prices: Floats  # by candidate, as shares of the objective; infinite for one that is barred
    caution: float = 0.0  # the share of its error scales that it must be able to bear
    margin: float = 0.0  # by which it must pass besides
    ceiling: float = np.inf  # on its price. Under one, it must also have some hope of passing.


def choose_step(
    trials: Trials, candidates: Candidates, terms: Terms, random: np.random.Generator
) -> Floats | None:
    """Returns the most promising design on these terms that has not been tried, if the beam comes on any."""
    multipliers = trials.multipliers[candidates.rows]
    listed = np.flatnonzero(candidates.shortlist(multipliers, _SHORTLIST, terms.prices))
    variables, prices = candidates.variables[listed], terms.prices[listed]
    effects, (cut_excess, cut_changes) = candidates.effects(listed), trials.cuts(candidates, listed)
    excess = np.append(effects.excess, cut_excess) + terms.margin
    changes = np.vstack([effects.changes + terms.caution * effects.error_scales, cut_changes])
    multipliers = np.append(multipliers, np.zeros_like(cut_excess))

    rows = can_bind(excess, changes, variables)
    # The beam begins at the present design, or as near to it as is allowed.
    distances = np.abs(candidates.costs[listed]) + ~candidates.is_present[listed]
    start = np.flatnonzero(lowest_of_each(distances, variables, 1))
    selection = Selection(
        variables, prices, excess[rows], changes[rows], multipliers[rows], start, terms.ceiling
    )

    hoped = effects.changes - _HOPE * effects.error_scales
    for picks in beam_search(selection, random.permutation(len(start))):
        design = candidates.values[listed[picks]]
        if design in trials or prices[picks].sum() > terms.ceiling:
            continue
        if np.isinf(terms.ceiling) or (effects.excess + hoped[:, picks].sum(axis=1) <= _ROUNDING).all():
            return design
    return None
