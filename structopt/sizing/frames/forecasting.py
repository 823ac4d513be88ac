"""Foretells, from one analysis of a frame, what other sections would do.

A new section's own properties and strengths are exact. Forces and movements follow the stiffnesses as in
`approximation.py`.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse

from structopt.arrays import Floats, Indices, Mask, matching_pairs
from structopt.checking.code_checks import Checked
from structopt.checking.constraints import Linearized
from structopt.fem.frames.derivatives.approximate_sensitivity import ApproximateSensitivity
from structopt.fem.frames.derivatives.readings import (
    SECTION_PROPERTIES,
    Readings,
    field_readings,
    joined_readings,
)
from structopt.fem.frames.derivatives.sensitivity import FrameSensitivity
from structopt.fem.frames.members.beam_columns import FIELDS
from structopt.optim.core.forecast import Forecast
from structopt.response.solved_frame import SolvedFrame
from structopt.sizing.frames.alternatives import NewSections
from structopt.sizing.frames.approximation import levelling, term_shares

_SLIGHT = 1e-7
_IDLE = 1e-9  # a utilization that is only rounding


class _CodeRows(NamedTuple):
    checked: Checked
    own: Indices  # among the code's rows
    places: Indices  # among the rows of the forecast
    is_read: Mask  # kind of demand × row: those that are not zero


class Forecaster:
    """For some rows. `rates` gives the members' sections from the logarithms of the table's `stiffnesses`."""

    def __init__(
        self,
        solved: SolvedFrame,
        linearized: Linearized,
        rows: Indices,
        stiffnesses: Indices,
        rates: sparse.csr_array,
        is_exact: bool,
    ) -> None:
        self._solved, self.rows, self._stiffnesses = solved, rows, stiffnesses
        self._utilizations = solved.utilizations[rows]
        plain = rows[rows < linearized.terms.shape[0]]  # those of no design code, which come first
        self._terms, self._coded = linearized.terms[plain], list(self._code_rows())
        parts = [Readings._make(part[plain] for part in linearized.readings)]
        parts += [self._demand_readings(coded) for coded in self._coded]
        readings = joined_readings(parts)
        sensitivity = (FrameSensitivity if is_exact else ApproximateSensitivity)(
            solved.solution, readings, rates
        )
        gradients = sensitivity.gradients(np.arange(len(readings.case)))
        by_plain_row, *by_code = np.split(gradients, np.cumsum([len(part.case) for part in parts])[:-1])

        self._slopes = np.zeros((len(rows), len(stiffnesses)))
        self._slopes[: len(plain)] = by_plain_row
        self._own_slopes = []
        for coded, by_demand in zip(self._coded, by_code, strict=True):
            self._slopes[coded.places] = self._weighted_by_ratio(coded, by_demand)
            self._own_slopes.append(self._by_own_group(coded, by_demand))
        # κ is taken to the nearest quarter, so that a few sets of growths serve all the rows.
        is_movement = ~np.isin(solved.rows.kind[rows], solved.member_checks)
        self._levelling = (4 * levelling(self._slopes, is_movement)[:, 0]).round() / 4

    def forecast(self, sections: NewSections, costs: Floats) -> Forecast:
        table, count = self._solved.table, len(costs)
        ratios = sections.table / table[sections.group]
        entries = sections.group[:, None] * table.shape[1] + np.arange(table.shape[1])
        places = entries.ravel(), sections.swap.repeat(table.shape[1])
        growths = sparse.csr_array(((ratios - 1).ravel(), places), (table.size, count))
        felt, kinds = growths[self._stiffnesses], np.unique(self._levelling)
        levelled = [_with_data(felt, felt.data / (1 + kind * felt.data)) for kind in kinds]
        slopes = np.hstack([self._slopes * (self._levelling == kind)[:, None] for kind in kinds])

        parts = [self._plain_changes(growths)]
        for coded, own_slopes in zip(self._coded, self._own_slopes, strict=True):
            parts.append(self._code_changes(coded, own_slopes, sections, ratios[:, :SECTION_PROPERTIES] - 1))
        row, swap, *changes = map(np.concatenate, zip(*parts, strict=True))
        own_demands, capacities = (
            sparse.csc_array((each, (row, swap)), (len(self.rows), count)) for each in changes
        )
        strides = np.zeros(count)
        np.maximum.at(strides, sections.swap, np.abs(np.log(ratios[:, :2])).max(axis=1))
        all_growths = sparse.csc_array(sparse.vstack(levelled))
        return Forecast(
            self.rows, self._utilizations, costs, slopes, all_growths, own_demands, capacities, strides
        )

    def _plain_changes(self, growths: sparse.csr_array) -> tuple[Indices, Indices, Floats, Floats]:
        """Rows and swaps, with the changes in demand and capacity that the section's own formulas give."""
        here = self._utilizations[: self._terms.shape[0]]
        dilutions = sparse.coo_array(term_shares(self._terms, here) @ growths)
        if not dilutions.nnz:
            return dilutions.row, dilutions.col, dilutions.data, dilutions.data
        row, swap = dilutions.coords
        capacities = 1 / (1 + dilutions.data)
        under_present_forces = here[row] + np.ravel((self._terms @ growths)[row, swap])
        return row, swap, capacities * under_present_forces - here[row], capacities - 1

    def _code_changes(
        self, coded: _CodeRows, own_slopes: Floats, sections: NewSections, growths: Floats
    ) -> tuple[Indices, Indices, Floats, Floats]:
        """As `_plain_changes`, for each of a code's rows with each new section of its group."""
        checked, own, code = coded.checked, coded.own, coded.checked.code
        row, section = matching_pairs(code.rows.owner[own], sections.group)
        _, sample, member_of_row = np.unique(code.rows.member[own], return_index=True, return_inverse=True)
        member, its_section = matching_pairs(code.rows.owner[own[sample]], sections.group)
        by_member = code.capacities(sections.steel.take(its_section), own[sample][member], checked.demands)
        first_pair = np.searchsorted(member, member_of_row)
        capacities = by_member[:, first_pair[row] + section - its_section[first_pair[row]]]

        grown = growths[section]
        levelled = grown / (1 + self._levelling[coded.places][row, None] * grown)
        shifts = self._own_shifts(coded, own_slopes, row, grown)
        demands, factors = checked.demands.values[:, own[row]], checked.demands.factors[:, own[row]]
        before, after = (code.ratio(each, factors, capacities) for each in (demands, demands + shifts))

        surcharges = checked.surcharges[own[row]]
        here = checked.utilizations[own[row]] - surcharges
        strength_ratios = np.maximum(here, _IDLE) / np.maximum(before, _IDLE)
        responses = np.einsum(
            "rp,rp->r", self._own_group_columns(self._slopes[coded.places], coded)[row], levelled
        )
        own_demands = strength_ratios * (after + surcharges) - here - surcharges - responses
        return coded.places[row], sections.swap[section], own_demands, strength_ratios - 1

    def _own_shifts(self, coded: _CodeRows, own_slopes: Floats, row: Indices, growths: Floats) -> Floats:
        """The changes in these rows' demands by their own sections: kind of demand × row.

        A force that a member draws by its stiffness vanishes with that stiffness, which tells its κ.
        """
        demands = coded.checked.demands.values[:, coded.own]
        elasticities = own_slopes.sum(axis=2) / np.where(coded.is_read, demands, np.inf)
        kappas = np.where(elasticities > 0, (1 - elasticities).clip(0), self._levelling[coded.places])
        shifts = np.zeros((len(demands), len(row)))
        for slopes, growth in zip(np.moveaxis(own_slopes, 2, 0), growths.T, strict=True):
            shifts += slopes[:, row] * growth / (1 + kappas[:, row] * growth)
        return shifts

    def _code_rows(self) -> Iterator[_CodeRows]:
        structure = self._solved.structure
        firsts = structure.first_rows[len(structure.constraint_sets) :]
        for checked, first in zip(self._solved.checked, firsts, strict=False):
            places = np.flatnonzero((self.rows >= first) & (self.rows < first + len(checked.utilizations)))
            if len(own := self.rows[places] - first):
                yield _CodeRows(checked, own, places, checked.demands.values[:, own] > 0)

    def _demand_readings(self, coded: _CodeRows) -> Readings:
        kind, row = np.nonzero(coded.is_read)
        demands, own = coded.checked.demands, coded.own[row]
        weights = demands.signs[kind, own, None] * np.eye(len(FIELDS))[demands.fields[kind]]
        places = demands.segments[kind, own], demands.positions[kind, own]
        return field_readings(self._solved.solution, coded.checked.code.rows.case[own], *places, weights)

    def _weighted_by_ratio(self, coded: _CodeRows, by_demand: Floats) -> Floats:
        """The slopes of the utilizations, from those of the demands that are read."""
        checked, own = coded.checked, coded.own
        demands, factors = checked.demands.values[:, own], checked.demands.factors[:, own]
        capacities, ratio = checked.capacities[:, own], checked.code.ratio
        steps = _SLIGHT * np.abs(demands) + np.finfo(float).tiny
        moved = demands[:, None] + np.eye(len(demands))[..., None] * steps[:, None]
        rates = (
            ratio(moved, factors[:, None], capacities[:, None]) - ratio(demands, factors, capacities)
        ) / steps
        places = np.nonzero(coded.is_read)[1], np.arange(len(by_demand))
        return np.asarray(
            sparse.csr_array((rates[coded.is_read], places), (len(own), len(by_demand))) @ by_demand
        )

    def _by_own_group(self, coded: _CodeRows, by_demand: Floats) -> Floats:
        """The slopes of the demands by the row's own section: kind of demand × row × section property."""
        slopes = np.zeros((*coded.is_read.shape, SECTION_PROPERTIES))
        slopes[coded.is_read] = self._own_group_columns(by_demand, coded, np.nonzero(coded.is_read)[1])
        return slopes

    def _own_group_columns(
        self, slopes: Floats, coded: _CodeRows, rows: Indices | slice = slice(None)
    ) -> Floats:
        """Each row's slopes by its own group's A, two I and J; zero by one that is not felt."""
        table = self._solved.table
        column_of_entry = np.full(table.size, -1)
        column_of_entry[self._stiffnesses] = np.arange(len(self._stiffnesses))
        groups = coded.checked.code.rows.owner[coded.own[rows]]
        columns = column_of_entry.reshape(table.shape)[groups, :SECTION_PROPERTIES]
        if not slopes.size:
            return np.zeros(columns.shape)
        return np.take_along_axis(slopes, columns, axis=1) * (columns >= 0)


def _with_data(matrix: sparse.csr_array, data: Floats) -> sparse.csr_array:
    return sparse.csr_array((data, matrix.indices, matrix.indptr), matrix.shape)
