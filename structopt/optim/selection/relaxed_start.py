"""Solves the problem with its lists relaxed, and rounds that design up, for the search to begin from."""

from collections.abc import Sequence

import numpy as np

from structopt.arrays import Floats
from structopt.optim.core.point import Point
from structopt.optim.selection.linear_relaxation import Mix, best_mix
from structopt.optim.selection.trials import Trials

_MOST_MIXES = 10
_SETTLED = 0.02  # a change in the relaxed objective, as a share of it
_LEAN = 1e-4  # a continuous size this little above a listed one is rounded down to it


def from_continuous(trials: Trials, optimum: Point) -> Point | None:
    """Returns the start for a smooth problem, whose continuous optimum is given."""
    mix_at(trials, optimum)
    trials.relaxed_objective = optimum.evaluation.objective
    return trials.analyse(rounded_up(optimum.design, trials.lists))


def by_mixing(trials: Trials, point: Point) -> Point:
    """Returns the start for catalogues. Each round finds the best mix and analyses its heaviest sections."""
    last = np.inf
    for _ in range(_MOST_MIXES):
        candidates = trials.candidates(point, reach=np.inf)
        mix, design = mix_at(trials, point), np.zeros_like(point.design)
        np.maximum.at(design, candidates.variables[mix.is_used], candidates.values[mix.is_used])
        if abs(mix.objective / last - 1) < _SETTLED or design in trials:
            break
        point, last = trials.analyse(design) or _halfway(trials, point, design), mix.objective
    return point


def mix_at(trials: Trials, point: Point) -> Mix:
    """Returns the best mix by this point's forecasts. The trials keep its objective and multipliers."""
    candidates = trials.candidates(point)
    mix = best_mix(candidates, trials.multipliers[candidates.rows])
    trials.relaxed_objective, trials.multipliers[:] = mix.objective, 0
    trials.multipliers[candidates.rows] = mix.multipliers
    return mix


def rounded_up(design: Floats, lists: Sequence[Floats]) -> Floats:
    places = [np.searchsorted(values, size * (1 - _LEAN)) for values, size in zip(lists, design, strict=True)]
    return np.array(
        [values[min(place, len(values) - 1)] for values, place in zip(lists, places, strict=True)]
    )


def _halfway(trials: Trials, point: Point, design: Floats) -> Point:
    """Steps back toward the point from a design that cannot be analysed, as one that buckles cannot."""
    design = rounded_up(np.sqrt(point.design * design), trials.lists)
    return point if design in trials else trials.analyse(design) or _halfway(trials, point, design)
