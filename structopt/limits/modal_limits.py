"""Lower limits on natural frequencies and on buckling factors.

A limit holds for its mode and for the next few, so that modes may cross. Where two nearly coincide, any mix
of them is a mode too, so their sum and their difference are limited as well.
"""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np
from scipy import sparse

from structopt.arrays import Floats
from structopt.checking.constraints import ConstraintSet, Linearized, as_rows, by_row, empty_linearization
from structopt.checking.solved import NONE
from structopt.errors import InputError
from structopt.fem.frames.derivatives.sensitivity import SECTION_PROPERTIES
from structopt.fem.frames.members.frame import DEFORMATIONS
from structopt.fem.frames.modes import Energies, Masses, Modes
from structopt.fem.frames.statics import Solution
from structopt.model.limits import BucklingLimit, FrequencyLimit
from structopt.model.model import Model

_MIXED = 3  # modes, from a limit's own
_MOST_BUCKLING_MODES = 12  # since each group's members may buckle on their own
_CLOSE = 0.05


class Watch(NamedTuple):
    """One limit's modes, counted from 0. Its utilization is level · μ for buckling, and level · √μ if not."""

    owner: int
    modes: range
    level: float


class Probes(NamedTuple):
    """Each row's μ is the mean of the Rayleigh quotients of two of the vectors."""

    vectors: Floats
    means: Floats  # row × vector


def masses_of(model: Model) -> Masses:
    return Masses(model.by_member("density") * model.units.inertia, model.masses * model.units.inertia)


def modal_families(model: Model) -> Iterator[ConstraintSet]:
    limits, count = (
        list(enumerate(model.limits)),
        int(np.clip(len(model.groups) + 2, _MIXED, _MOST_BUCKLING_MODES)),
    )
    if watches := [
        Watch(owner, range(limit.mode - 1, limit.mode - 1 + _MIXED), 2 * np.pi * limit.value)
        for owner, limit in limits
        if isinstance(limit, FrequencyLimit)
    ]:
        yield ModalLimits(model, NONE, watches)
    for case in range(len(model.cases.names)):
        if watches := [
            Watch(owner, range(count), limit.value)
            for owner, limit in limits
            if isinstance(limit, BucklingLimit) and case in limit.cases
        ]:
            yield ModalLimits(model, case, watches)


class ModalLimits:
    """On the frequencies, if `case` is NONE; or on that case's buckling factors."""

    def __init__(self, model: Model, case: int, watches: list[Watch]) -> None:
        self._model, self._case, self._watches = model, case, watches
        rows = [
            (owner, level, *pair)
            for owner, modes, level in watches
            for pair in (
                *((mode, mode, 0) for mode in modes),
                *((*pair, sign) for pair in combinations(modes[:_MIXED], 2) for sign in (1, -1)),
            )
        ]
        owner, self._level, self.mode, self._partner, self._sign = map(np.array, zip(*rows, strict=True))
        kind, self._power = ("frequency", 0.5) if case == NONE else ("buckling_factor", 1.0)
        self.rows = as_rows(
            {"kind": np.full(len(rows), kind), "owner": owner, "case": np.full(len(rows), case)}
        )
        self.segment = np.full(len(rows), NONE)

    def measure(self, solution: Solution, table: Floats) -> tuple[Floats, Probes]:
        modes, count = self._modes(solution, table), self._partner.max() + 1
        values, vectors = (
            modes.vibration(count) if self._case == NONE else modes.buckling(self._axial(solution), count)
        )
        for owner, watched, _ in self._watches:
            if self._case == NONE and not values[watched[0]]:
                cause = f"the structure has only {np.count_nonzero(values)} modes"
                raise InputError(self._model.document.describe(("limits", owner, "mode"), cause))
        one, other, rows = values[self.mode], values[self._partner], np.arange(len(self.mode))
        is_mixed = (self._sign != 0) & (one - other < _CLOSE * one)
        mixes = (vectors[:, self.mode] + self._sign * vectors[:, self._partner])[:, is_mixed] / np.sqrt(2)
        means = np.zeros((len(rows), count + mixes.shape[1]))
        for mode in (self.mode, self._partner):
            means[rows, np.where(is_mixed, count + is_mixed.cumsum() - 1, mode)] += 0.5
        return self._utilizations((one + other) / 2), Probes(np.hstack([vectors, mixes]), means)

    def value(self, solution: Solution, table: Floats, held: Probes) -> Floats:
        return self._utilizations(
            held.means @ self._quotients(solution, self._modes(solution, table).energies(held.vectors))
        )

    def linearize(self, solution: Solution, table: Floats, held: Probes) -> Linearized:
        readings, terms = empty_linearization(self, solution, table)
        groups, energies = self._model.group_of_member, self._modes(solution, table).energies(held.vectors)
        sections, quotients = table[groups, :SECTION_PROPERTIES], self._quotients(solution, energies)
        by_section = -quotients * energies.strain / sections[..., None]  # member × property × vector
        means = held.means @ quotients
        by_mean = self._power * self._level * np.where(means > 0, means, 1) ** (self._power - 1)
        weights = by_mean[:, None] * held.means
        if self._case == NONE:
            by_section[:, 1:3] += (energies.kinetic[:, 3] / sections[:, 1:3].sum(axis=1, keepdims=True))[
                :, None
            ]
            own = weights @ energies.kinetic[:, :3].sum(axis=1).T
            terms = by_row(own, np.tile(groups * table.shape[1], (len(own), 1)), table.size)
        else:
            by_area, by_stretch = self._through_forces(solution, sections, energies)
            by_section[:, 0] += by_area
            stretches = solution.loading.frame.compatibility[::DEFORMATIONS]
            readings = readings._replace(nodal_weights=sparse.csr_array(weights @ by_stretch.T) @ stretches)
        section_weights = sparse.csr_array(weights @ by_section.reshape(-1, len(quotients)).T)
        return Linearized(readings._replace(section_weights=section_weights), terms)

    def _through_forces(
        self, solution: Solution, sections: Floats, energies: Energies
    ) -> tuple[Floats, Floats]:
        """The quotients' rates by each member's area and by its stretch, as those change its axial force."""
        loading, areas, cases = solution.loading, sections[:, 0], np.array([self._case])
        stations, by_force = loading.stations, -loading.stations.by_member(energies.leaning.sum(axis=1))
        mean_force = stations.total(self._axial(solution)) / loading.frame.lengths
        weights = loading.patterns(areas, cases)[:, -1]
        own_weight = (weights[stations.member] * loading.spans.thrusts[:, -1])[..., None]
        by_area = mean_force[:, None] * by_force + stations.by_member(
            (own_weight * energies.leaning).sum(axis=1)
        )
        return by_area / areas[:, None], loading.frame.rigidities(sections)[:, :1] * by_force

    def _quotients(self, solution: Solution, energies: Energies) -> Floats:
        stored = energies.strain.sum(axis=(0, 1)) + energies.springs
        if self._case == NONE:
            driving = energies.kinetic.sum(axis=(0, 1)) + energies.nodal
        else:
            driving = -np.einsum("st,stm->m", self._axial(solution), energies.leaning)
        return driving / np.where(stored == 0, 1, stored)

    def _utilizations(self, means: Floats) -> Floats:
        return self._level * means**self._power

    def _axial(self, solution: Solution) -> Floats:
        return solution.fields_in(np.array([self._case]), [0])[0][:, 0]

    def _modes(self, solution: Solution, table: Floats) -> Modes:
        sections = table[self._model.group_of_member, :SECTION_PROPERTIES]
        return Modes(solution.loading, sections, masses_of(self._model))
