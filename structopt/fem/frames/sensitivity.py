"""Derivatives of a frame's responses by its sections, by back-substitution with its tangent stiffness.

Equilibrium is R(u, p) = 0, so K u′ = −∂R/∂p, the pseudo-load. A response r(u, p) then has the derivative
∂r/∂p + ∂r/∂u · K⁻¹ · pseudo-load, taken directly or by its adjoint. The partial derivatives are local to
each member, so one complex step of all the members at once gives each exactly, with no solve.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse

from structopt.arrays import COMPLEX_STEP, Floats, Indices, Mask
from structopt.fem.frames.beam_columns import BeamColumns, Response
from structopt.fem.frames.frame import DEFORMATIONS
from structopt.fem.frames.statics import Equilibrium, FrameSolution, Solution, tangent_stiffness
from structopt.fem.frames.stations import interpolation

SECTION_PROPERTIES = 4


class Readings(NamedTuple):
    """Responses that are linear in the fields at one point of a member, and in the nodes' displacements."""

    case: Indices
    segment: Indices
    position: Floats  # on the segment, from 0 to 1
    field_weights: Floats  # reading × field
    nodal_weights: sparse.csr_array  # reading × freedom
    section_weights: sparse.csr_array  # reading × (member, property): any further rates, already known


def joined_readings(parts: Iterable[Readings]) -> Readings:
    *dense, nodal, section = zip(*parts, strict=True)
    stacked = (sparse.vstack(each, format="csr") for each in (nodal, section))
    return Readings._make([*map(np.concatenate, dense), *stacked])


def field_readings(
    solution: Solution, case: Indices, segment: Indices, position: Floats, weights: Floats
) -> Readings:
    widths = len(solution.displacements), SECTION_PROPERTIES * len(solution.frame.lengths)
    return Readings(
        case, segment, position, weights, *(sparse.csr_array((len(case), width)) for width in widths)
    )


class _Partials(NamedTuple):
    by_deformation: Floats  # reading × deformation of its member
    by_section: Floats  # reading × section property of its member
    force_rates: Floats  # member × case × deformation × section property


class FrameSensitivity:
    """By variables on which the sections depend at `section_rates`: (member, property) × variable."""

    def __init__(self, solution: FrameSolution, readings: Readings, section_rates: sparse.csr_array) -> None:
        self._solution, self._readings, self._section_rates = solution, readings, section_rates
        frame, count = solution.frame, len(readings.case)
        by_deformation, by_section = np.zeros((count, DEFORMATIONS)), np.zeros((count, SECTION_PROPERTIES))
        self._cases: dict[int, tuple[Equilibrium, sparse.csr_array]] = {}
        for equilibrium in solution.equilibria:
            cases = equilibrium.state.members.cases
            if not np.isin(cases, readings.case).any():
                continue
            rows = np.flatnonzero(np.isin(readings.case, cases) & readings.field_weights.any(axis=1))
            by_deformation[rows], by_section[rows], force_rates = self._partials(
                equilibrium.state.response, rows
            )
            for place, case in enumerate(cases.tolist()):
                self._cases[case] = equilibrium, self._pseudo_load(case, force_rates[:, place])

        member, members = solution.loading.stations.member[readings.segment], len(frame.lengths)
        self._by_unknown = _in_blocks(by_deformation, member, members) @ frame.strains
        self._by_unknown += readings.nodal_weights @ frame.motions
        self._explicit = (_in_blocks(by_section, member, members) + readings.section_weights) @ section_rates
        self._unknown_rates: dict[int, Floats] = {}

    def gradients(self, rows: Indices) -> Floats:
        """reading × variable, in each case by whichever way takes fewer back-substitutions."""
        gradients = self._explicit[rows].toarray()
        for case, (equilibrium, pseudo_load) in self._cases.items():
            places = np.flatnonzero(self._readings.case[rows] == case)
            by_unknown = self._by_unknown[rows[places]]
            if len(places) >= pseudo_load.shape[1] and case not in self._unknown_rates:
                self._unknown_rates[case] = equilibrium.solve(pseudo_load.toarray())
            if case in self._unknown_rates:
                gradients[places] += by_unknown @ self._unknown_rates[case]
            elif len(places):
                gradients[places] += equilibrium.solve_transposed(by_unknown.T.toarray()).T @ pseudo_load
        return gradients

    def gradient(self, weights: Floats) -> Floats:
        """Of the weighted sum of the readings: one back-substitution for each case."""
        gradient = weights @ self._explicit
        for case, (equilibrium, pseudo_load) in self._cases.items():
            virtual_load = (weights * (self._readings.case == case)) @ self._by_unknown
            gradient = gradient + equilibrium.solve_transposed(virtual_load) @ pseudo_load
        return gradient

    def equations(self) -> tuple[sparse.csr_array, ...]:
        """The parts of gradients = explicit + by unknown · K⁻¹ · pseudo-load, for one case after another."""
        rows, variables = self._explicit.shape
        by_unknown, tangents = [sparse.csr_array((rows, 0))], [sparse.csr_array((0, 0))]
        for case, (equilibrium, _) in self._cases.items():
            by_unknown.append(sparse.diags_array(1.0 * (self._readings.case == case)) @ self._by_unknown)
            tangents.append(tangent_stiffness(equilibrium.state))
        loads = [sparse.csr_array((0, variables)), *(load for _, load in self._cases.values())]
        parts = self._explicit, sparse.hstack(by_unknown), sparse.block_diag(tangents), sparse.vstack(loads)
        return tuple(map(sparse.csr_array, parts))

    def motion(self, step: Floats) -> Floats:
        """The change in the unknowns of one case after another, for this change in the variables."""
        return np.ravel([equilibrium.solve(load @ step) for equilibrium, load in self._cases.values()])

    def _partials(self, response: Response, rows: Indices) -> _Partials:
        readings, field_weights = self._readings, self._readings.field_weights[rows]
        reading, field = np.nonzero(field_weights)
        case = np.searchsorted(response.members.cases, readings.case[rows])
        places = readings.segment[rows][reading], case[reading], field
        weights = field_weights[reading, field, None] * interpolation(readings.position[rows])[reading]
        partials = np.zeros((len(rows), DEFORMATIONS + SECTION_PROPERTIES))
        force_rates = np.zeros((*response.forces.shape, partials.shape[1]))
        for column, stepped in self._stepped(response):
            terms = np.einsum("ts,ts->t", stepped.fields.imag[places], weights)
            partials[:, column] = np.bincount(reading, terms, minlength=len(rows)) / COMPLEX_STEP
            force_rates[..., column] = stepped.forces.imag / COMPLEX_STEP
        return _Partials(
            partials[:, :DEFORMATIONS], partials[:, DEFORMATIONS:], force_rates[..., DEFORMATIONS:]
        )

    def _stepped(self, response: Response) -> Iterator[tuple[int, Response]]:
        """After a complex step in each deformation, and then in each section property, that can change."""
        members, step = response.members, 1j * COMPLEX_STEP
        for column in np.flatnonzero(_has_entries(members.frame.strains, DEFORMATIONS)).tolist():
            moved = response.deformations + step * np.eye(DEFORMATIONS)[column]
            yield column, Response(members, moved, twin=response if column else None)
        for column in np.flatnonzero(_has_entries(self._section_rates, SECTION_PROPERTIES)).tolist():
            sections = members.sections + step * np.eye(SECTION_PROPERTIES)[column]
            stepped = BeamColumns(
                members.loading, sections, members.cases, members.is_second_order, members.softening
            )
            yield DEFORMATIONS + column, Response(stepped, response.deformations)

    def _pseudo_load(self, case: int, force_rates: Floats) -> sparse.csr_array:
        frame, loading, members = self._solution.frame, self._solution.loading, len(force_rates)
        member = np.repeat(np.arange(members), DEFORMATIONS)
        by_section = _in_blocks(force_rates.reshape(-1, SECTION_PROPERTIES), member, members)
        weight_rates = loading.self_weight @ self._section_rates[::SECTION_PROPERTIES]
        stiffening = frame.strains.T @ (by_section @ self._section_rates)
        return sparse.csr_array(loading.weight_factors[case] * (frame.motions.T @ weight_rates) - stiffening)


def _has_entries(matrix: sparse.csr_array, period: int) -> Mask:
    return np.diff(matrix.indptr).reshape(-1, period).any(axis=0)


def _in_blocks(values: Floats, blocks: Indices, block_count: int) -> sparse.csr_array:
    """Each row of `values` in its own block of columns."""
    row, column = np.nonzero(values)
    width = values.shape[1]
    shape = (len(values), block_count * width)
    return sparse.csr_array((values[row, column], (row, blocks[row] * width + column)), shape=shape)
