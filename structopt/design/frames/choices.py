"""A frame whose sizes are chosen from lists. All that is known of other designs comes from swaps."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from structopt.arrays import Floats, Indices
from structopt.checks.steel import Steel
from structopt.design.frames.sizing import FrameEvaluation, FrameSizing
from structopt.design.frames.swaps import Change, Forecast
from structopt.design.solved import MEMBER_CHECKS
from structopt.design.telling import highest, telling_rows
from structopt.optim.problem import Swaps

# Far wider than the gap between two sections of one area.
_SLIGHT = 1e-6


class ChoiceSizing(FrameSizing):
    def evaluate(self, x: Floats) -> FrameEvaluation:
        form = self.problem.form
        return ChoiceEvaluation(self, x) if form.lattice and not form.is_large else super().evaluate(x)


class ChoiceEvaluation(FrameEvaluation):
    def swaps(self, variables: Indices, values: Floats, rows: Indices) -> Swaps:
        return self._swaps(variables, values, np.union1d(rows, self._telling_rows))

    def objective_gradient(self) -> Floats:
        return self._objective_gradient

    def jacobian(self, rows: Indices) -> Floats:
        distinct, places = np.unique(rows, return_inverse=True)
        return self._slight(distinct)[1][places]

    def weighted_gradient(self, weights: Floats) -> Floats:
        rows = np.flatnonzero(weights)
        return weights[rows] @ self.jacobian(rows)

    @cached_property
    def _objective_gradient(self) -> Floats:
        return self._slight(np.zeros(0, np.intp))[0]

    def _slight(self, rows: Indices) -> tuple[Floats, Floats]:
        """Gradients, from slight swaps."""
        steps = _SLIGHT * self.x * np.where(self.x * (1 + _SLIGHT) < self._sizing.problem.upper, 1, -1)
        swaps = self._swaps(np.arange(len(steps)), self.x + steps, rows)
        return swaps.objective / steps, swaps.constraints / steps

    def _swaps(self, variables: Indices, values: Floats, rows: Indices) -> Swaps:
        sizing, solved, moves = self._sizing, self.solved, values - self.x[variables]
        weight_rates, shape_rates = self._shape_rates
        weights, changes = weight_rates[variables] * moves, []
        for change in self._changes(variables, values):
            makes_sense = (change.table > 0).all(axis=1) & np.isfinite(change.table).all(axis=1)
            change.table[~makes_sense] = solved.table[change.group]
            added = self._weight_per_area[change.group] * (change.table[:, 0] - solved.table[change.group, 0])
            weights[change.swaps] += np.where(makes_sense, added, np.inf)
            changes.append(change)
        constraints: Floats = np.zeros((0, len(values)))
        if len(rows):
            forecast = Forecast(solved, self._linearized, rows, sizing.stiffnesses, self.section_rates)
            constraints = (
                forecast.changes(changes, len(values)) + shape_rates[rows].toarray()[:, variables] * moves
            )
        is_member = np.isin(solved.rows.kind[rows], MEMBER_CHECKS)
        is_own = self._rates[solved.rows.owner[rows] * is_member].any(axis=1) & is_member[:, None]
        return Swaps(rows, weights, constraints, is_own)

    def _changes(self, variables: Indices, values: Floats) -> Iterator[Change]:
        sections, model = self._sizing.structure.sections, self.solved.model
        for group, rates in enumerate(self._rates):
            if len(swaps := np.flatnonzero(rates.any(axis=0)[variables])):
                moves = values[swaps] - self.x[variables[swaps]]
                sizes, steel = self._table.sizes[group] + (rates[:, variables[swaps]] * moves).T, None
                if catalog := model.groups[group].section.catalog:
                    sizes[:, 0] = values[swaps]
                    steel = Steel(**catalog.at(values[swaps]))
                yield Change(group, swaps, sections.alternatives(group, sizes), steel)

    @cached_property
    def _rates(self) -> Floats:
        """group × slot × variable."""
        return self._sizing.size_rates.toarray().reshape(*self._table.sizes.shape, -1)

    @cached_property
    def _telling_rows(self) -> Indices:
        """Another section may be weak in another way, so the highest of each demand is among them."""
        solved = self.solved
        firsts = solved.structure.first_rows[len(solved.structure.families) :]
        by_demand = [
            first + highest(demand, checked.code.rows.owner)
            for checked, first in zip(solved.checked, firsts, strict=False)
            for demand in checked.demands.values
        ]
        return np.unique(np.concatenate([telling_rows(solved), *by_demand]))
