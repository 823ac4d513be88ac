"""Foretells, from one analysis, what giving one variable another value would do.

The new section's own properties and capacities are exact. Forces and movements follow the stiffnesses as in
`approximation.py`.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse

from structopt.arrays import Floats, Indices, Mask
from structopt.checks.steel import Steel
from structopt.design.frames.approximation import levelling, term_shares
from structopt.design.frames.code_checks import Checked
from structopt.design.frames.families import Linearized
from structopt.design.frames.solved import SolvedFrame
from structopt.design.solved import MEMBER_CHECKS
from structopt.fem.frames.beam_columns import FIELDS
from structopt.fem.frames.sensitivity import FrameSensitivity, Readings, field_readings, joined_readings

_SLIGHT = 1e-7


class Change(NamedTuple):
    """What some of the swaps make of one group."""

    group: int
    swaps: Indices
    table: Floats  # swap × column
    steel: Steel | None


class Forecast:
    """For some rows. `rates` gives the members' sections from the logarithms of the table's `stiffnesses`."""

    def __init__(
        self,
        solved: SolvedFrame,
        linearized: Linearized,
        rows: Indices,
        stiffnesses: Indices,
        rates: sparse.csr_array,
    ) -> None:
        self._solved, self._rows, self._stiffnesses = solved, rows, stiffnesses
        self._terms = linearized.terms[rows[rows < linearized.terms.shape[0]]].tocsc()
        self._ordinary = np.flatnonzero(rows < linearized.terms.shape[0])
        self._coded = list(self._coded_rows())
        parts = [Readings._make(part[rows[self._ordinary]] for part in linearized.readings)]
        parts += [self._demand_readings(checked, own) for checked, own, _ in self._coded]
        readings = joined_readings(parts)
        slopes = FrameSensitivity(solved.solution, readings, rates).gradients(np.arange(len(readings.case)))
        self._slopes = np.split(slopes, np.cumsum([len(part.case) for part in parts])[:-1])

    def changes(self, changes: list[Change], count: int) -> Floats:
        """In the utilizations: row × swap."""
        solved, width = self._solved, self._solved.table.shape[1]
        growths = np.zeros((solved.table.size, count))
        for group, swaps, table, _ in changes:
            growths[group * width : (group + 1) * width, swaps] = (table / solved.table[group] - 1).T
        felt, foretold = growths[self._stiffnesses], np.zeros((len(self._rows), count))

        dilution = 1 + term_shares(self._terms, solved.utilizations[self._rows[self._ordinary]]) @ growths
        is_movement = ~np.isin(solved.rows.kind[self._rows[self._ordinary]], MEMBER_CHECKS)
        foretold[self._ordinary] = self._terms @ growths + dilution * _response(
            self._slopes[0], is_movement, felt
        )

        for (checked, own, places), slopes in zip(self._coded, self._slopes[1:], strict=True):
            by_demand = slopes.reshape(len(checked.demands.fields), len(own), len(self._stiffnesses))
            by_ratio = np.einsum("dr,drs->rs", _ratio_slopes(checked, own), by_demand)
            foretold[places] = _response(by_ratio, False, felt)
            for group, swaps, _, steel in changes:
                rows = np.flatnonzero(checked.code.rows.owner[own] == group)
                if steel and len(rows):
                    shifts = _response(by_demand[:, rows].reshape(-1, len(felt)), False, felt[:, swaps])
                    foretold[np.ix_(places[rows], swaps)] = _with_own_section(
                        checked, own[rows], steel, shifts
                    )
        return foretold

    def _coded_rows(self) -> Iterator[tuple[Checked, Indices, Indices]]:
        """Each code's rows among those wanted: as its own, and as places among the wanted."""
        structure = self._solved.structure
        firsts = structure.first_rows[len(structure.families) :]
        for checked, first in zip(self._solved.checked, firsts, strict=False):
            places = np.flatnonzero((self._rows >= first) & (self._rows < first + len(checked.utilizations)))
            yield checked, self._rows[places] - first, places

    def _demand_readings(self, checked: Checked, own: Indices) -> Readings:
        check, demands = checked.code, checked.demands
        weights = demands.signs[:, own, None] * np.eye(len(FIELDS))[demands.fields, None]
        places = demands.segments[:, own].ravel(), demands.positions[:, own].ravel()
        cases = np.tile(check.rows.case[own], len(demands.fields))
        return field_readings(self._solved.solution, cases, *places, weights.reshape(-1, len(FIELDS)))


def _response(slopes: Floats, is_movement: Mask | bool, growths: Floats) -> Floats:
    """row × swap. κ is taken to the nearest quarter, so that a few matrix products serve all the rows."""
    response, flattening = (
        np.zeros((len(slopes), growths.shape[1])),
        (4 * levelling(slopes, is_movement)).round() / 4,
    )
    for each in np.unique(flattening):
        rows = flattening[:, 0] == each
        response[rows] = slopes[rows] @ (growths / (1 + each * growths))
    return response


def _ratio_slopes(checked: Checked, rows: Indices) -> Floats:
    """Of the utilizations, by the demands: kind of demand × row."""
    demands, capacities = checked.demands.values[:, rows], checked.capacities[:, rows]
    steps = _SLIGHT * np.abs(demands) + np.finfo(float).tiny
    moved = demands[:, None] + np.eye(len(demands))[..., None] * steps[:, None]
    factors, ratio = checked.demands.factors[:, rows], checked.code.ratio
    return (ratio(moved, factors[:, None], capacities[:, None]) - ratio(demands, factors, capacities)) / steps


def _with_own_section(checked: Checked, rows: Indices, steel: Steel, shifts: Floats) -> Floats:
    """The change in these rows under each of these sections, which shift their demands: row × section."""
    code, demands, shape = checked.code, checked.demands, (-1, len(rows), len(steel.A))
    row, section = np.indices(shape[1:]).reshape(2, -1)
    capacities = code.capacities(steel.take(section), rows[row], demands).reshape(shape)
    ratios = code.ratio(
        demands.values[:, rows, None] + shifts.reshape(shape), demands.factors[:, rows, None], capacities
    )
    return ratios + (checked.surcharges - checked.utilizations)[rows, None]
