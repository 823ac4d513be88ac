"""Chooses at most one swap for each variable, by a beam search on their forecasts. It analyses nothing.

A mixed-integer program would choose as well, but takes HiGHS about thirty times as long.
"""

from collections.abc import Container
from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats, Indices
from structopt.optim.lattice import Lattice
from structopt.optim.point import Point

# A long list is cut to this many neighbours on each side, and twice as many others further off.
_LONG_LIST = 600
_NEIGHBOURS = 20
_CONTINUOUS_STEPS = np.geomspace(1e-4, 2, 30)
_LEAST_RATIO = 0.01  # a utilization below this is no base for a factor
# A violation is charged at these multiples of its share of the objective, in one sweep each.
# A low charge lets the beam cross from one feasible pocket to the next.
_CHARGES = (0.1, 0.4, 2.0, 30.0)
# The beam is as wide as keeps this many utilizations, within these limits.
_BEAM_ENTRIES = 12_000
_BEAM_WIDTHS = (24, 96)
_SHORTLIST = 16  # of one variable's values, to try with the whole beam


class Region(NamedTuple):
    most_swaps: int
    heaviest: float  # the objective, in the problem's units
    avoided: Container[bytes]  # designs
    prices: Floats  # a factor on each variable's share of the objective


class Choice(NamedTuple):
    design: Floats
    objective: float
    violation: float


class _Options(NamedTuple):
    """One variable's values, the present one first. A row's utilization is its sum times its factors."""

    values: Floats
    costs: Floats
    terms: Floats  # value × row
    factors: Floats  # value × row


class _Beam(NamedTuple):
    picks: Indices  # design × variable
    costs: Floats
    sums: Floats  # design × row
    factors: Floats  # design × row


class Chooser:
    """For one point. `rows` are constraints to watch, besides those that the problem thinks telling."""

    def __init__(self, point: Point, lattice: Lattice, bounds: tuple[Floats, Floats], rows: Indices) -> None:
        self.point = point
        variables, values = candidates(point.design, lattice, bounds)
        rows, costs, changes, is_own = point.swaps(variables, values, rows)
        self._utilizations = here = 1 + point.constraints[rows]
        # Other variables change a row's demand, and its own variable its capacity too, so it multiplies.
        is_factor = is_own.T[variables] & (here > _LEAST_RATIO)
        factors = np.where(
            is_factor, np.maximum(1 + changes.T / np.maximum(here, _LEAST_RATIO), _LEAST_RATIO), 1
        )
        columns = values, costs, np.where(is_factor, 0, changes.T), factors
        self._width = int(np.clip(_BEAM_ENTRIES / (len(rows) or 1), *_BEAM_WIDTHS))
        self._options: list[_Options] = []
        for variable, value in enumerate(point.design):
            swaps = np.flatnonzero((variables == variable) & np.isfinite(costs))
            staying = value, 0, 0, 1
            self._options.append(
                _Options._make(
                    np.insert(column[swaps], 0, own, axis=0)
                    for column, own in zip(columns, staying, strict=True)
                )
            )

    def choose(self, region: Region) -> Choice | None:
        """The most promising design in the region, if the search comes on any."""
        here, count = self._utilizations[None], len(self._options)
        beam = _Beam(np.zeros((1, count), np.intp), np.zeros(1), here, np.ones_like(here))
        # A limit on the swaps should not go to whichever variables come first.
        order = np.argsort(list(map(self._promise, self._options, region.prices)), kind="stable")
        for charge in _CHARGES:
            for variable in order:
                beam = self._expanded(beam, variable, charge, region)
        for picks, sums, factors in zip(beam.picks, beam.sums, beam.factors, strict=True):
            chosen = list(zip(self._options, picks, strict=True))
            design = np.array([options.values[pick] for options, pick in chosen])
            objective = self.point.evaluation.objective + sum(options.costs[pick] for options, pick in chosen)
            if objective <= region.heaviest and design.tobytes() not in region.avoided:
                return Choice(design, objective, float((sums * factors).max(initial=1) - 1))
        return None

    def _promise(self, options: _Options, price: float) -> float:
        utilizations = (self._utilizations + options.terms) * options.factors
        return float(self._merits(price * options.costs, utilizations, _CHARGES[-1]).min())

    def _expanded(self, beam: _Beam, variable: int, charge: float, region: Region) -> _Beam:
        """The best of the beam's designs, with any value of this variable."""
        options = self._options[variable]
        options, leading = (
            options._replace(costs=region.prices[variable] * options.costs),
            beam.picks[0, variable],
        )
        picks, costs, sums, factors = _without(beam, variable, options)
        with_leader = (sums[0] + options.terms) * factors[0] * options.factors
        ranked = np.argsort(self._merits(costs[0] + options.costs, with_leader, charge), kind="stable")
        shortlist = np.union1d(ranked[:_SHORTLIST], [0, leading])

        all_costs, utilizations = (
            costs[:, None] + options.costs[shortlist],
            sums[:, None] + options.terms[shortlist],
        )
        utilizations *= factors[:, None]
        utilizations *= options.factors[shortlist]
        merits = self._merits(all_costs, utilizations, charge)
        merits[np.count_nonzero(picks, axis=1) >= region.most_swaps, 1:] = np.inf
        if charge == _CHARGES[-1]:
            merits += self.point.evaluation.objective + all_costs > region.heaviest
        best = np.argsort(merits, axis=None, kind="stable")[: min(self._width, np.isfinite(merits).sum())]
        parents, taken = best // len(shortlist), shortlist[best % len(shortlist)]
        picks = picks[parents]
        picks[:, variable] = taken
        return _Beam(
            picks,
            all_costs.ravel()[best],
            sums[parents] + options.terms[taken],
            factors[parents] * options.factors[taken],
        )

    def _merits(self, costs: Floats, utilizations: Floats, charge: float) -> Floats:
        """It overwrites the utilizations, which are many."""
        utilizations -= 1
        violations = np.maximum(utilizations, 0, out=utilizations)
        shares = np.maximum(1 + costs / self.point.evaluation.objective_size(), 1e-9)
        return np.log(shares) + charge * np.sqrt(np.einsum("...r,...r->...", violations, violations))


def _without(beam: _Beam, variable: int, options: _Options) -> _Beam:
    """With this variable back at its present value, and without the designs that then repeat."""
    picks = beam.picks.copy()
    picks[:, variable] = 0
    firsts: dict[bytes, int] = {}
    for place, each in enumerate(picks):
        firsts.setdefault(each.tobytes(), place)
    kept = list(firsts.values())
    undone = beam.picks[kept, variable]
    return _Beam(
        picks[kept],
        beam.costs[kept] - options.costs[undone],
        beam.sums[kept] - options.terms[undone],
        beam.factors[kept] / options.factors[undone],
    )


def candidates(design: Floats, lattice: Lattice, bounds: tuple[Floats, Floats]) -> tuple[Indices, Floats]:
    """Every other value that each variable might take: the variables, in order, and the values."""
    found = []
    for here, values, lower, upper in zip(design, lattice.values, *bounds, strict=True):
        if values is None:
            values = (here * np.exp([-_CONTINUOUS_STEPS, _CONTINUOUS_STEPS])).clip(lower, upper)
        elif len(values) > _LONG_LIST:
            reach = np.append(np.arange(_NEIGHBOURS), np.geomspace(_NEIGHBOURS, len(values), 2 * _NEIGHBOURS))
            places = np.searchsorted(values, here) + np.array([-reach, reach]).astype(np.intp)
            values = values[places.clip(0, len(values) - 1)]
        found.append(np.setdiff1d(values, here))
    return np.repeat(np.arange(len(found)), list(map(len, found))), np.concatenate(found)
