"""The sections that swaps of variables would give a frame's groups."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from structopt.arrays import Floats, Indices, matching_pairs
from structopt.model.section_table import Sections
from structopt.model.sections.catalogs import Catalog
from structopt.model.sections.steel import Steel


class NewSections(NamedTuple):
    """Each is what one swap makes of one group. They are in order of group."""

    group: Indices
    swap: Indices
    table: Floats  # section × column
    steel: Steel  # NaN unless it is from a catalogue


class Alternatives:
    """`size_rates` is (group, slot) × variable. The rows of every catalogue's sections are made once."""

    def __init__(self, sections: Sections, size_rates: sparse.csr_array, group_count: int) -> None:
        self._sections, self._size_rates = sections, size_rates
        self._slots = size_rates.shape[0] // group_count
        place, variable = size_rates.nonzero()
        self._groups, self._variables = np.unique([place // self._slots, variable], axis=1)
        self.is_one_variable_each = len(set(self._groups)) == len(self._groups)

        self._first_in_stock = np.full(group_count, -1)
        firsts: dict[Catalog, int] = {}
        parts: list[tuple[Floats, Floats]] = [
            (np.zeros((0, sections.width)), np.zeros((0, len(Steel._fields))))
        ]
        for group, catalog in sections.catalogs.items():
            if catalog not in firsts:
                firsts[catalog] = sum(len(table) for table, _ in parts)
                parts.append(self._work_out(group, catalog.ranks[:, None]))
            self._first_in_stock[group] = firsts[catalog]
        self._stock_table, self._stock_steel = map(np.concatenate, zip(*parts, strict=True))

    def of(self, sizes: Floats, variables: Indices, values: Floats, moves: Floats) -> NewSections:
        """From groups of these sizes, where each swap moves one of the rising `variables` to its value."""
        pair, swaps = matching_pairs(self._variables, variables)
        groups, ranks = self._groups[pair], values[swaps]
        table, steel = np.empty((len(pair), self._sections.width)), np.empty((len(pair), len(Steel._fields)))
        is_stocked = (self._first_in_stock[groups] >= 0) & (ranks == ranks.round())
        places = (self._first_in_stock[groups] + ranks - 1)[is_stocked].astype(np.intp)
        table[is_stocked], steel[is_stocked] = self._stock_table[places], self._stock_steel[places]
        for group in np.unique(groups[~is_stocked]).tolist():
            own = np.flatnonzero((groups == group) & ~is_stocked)
            if group in self._sections.catalogs:
                new_sizes = ranks[own, None]
            else:
                rates = self._size_rates[group * self._slots : (group + 1) * self._slots].toarray()
                new_sizes = sizes[group] + (rates[:, variables[swaps[own]]] * moves[swaps[own]]).T
            table[own], steel[own] = self._work_out(group, new_sizes)
        return NewSections(groups, swaps, table, Steel._make(np.ascontiguousarray(steel.T)))

    def _work_out(self, group: int, sizes: Floats) -> tuple[Floats, Floats]:
        steel = np.full((len(sizes), len(Steel._fields)), np.nan)
        if catalog := self._sections.catalogs.get(group):
            steel = np.transpose(Steel(**catalog.at(sizes[:, 0])))
        return self._sections.alternatives(group, sizes), steel
