"""What every member does between its nodes, given its deformations. Its shapes are those of `spans.py`.

All of it is analytic in the deformations and the sections, so a complex step gives exact derivatives.
"""

from collections.abc import Sequence
from copy import copy
from functools import cached_property
from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats, Indices
from structopt.fem.frames.members.fields import FIELDS, Deformed, fields_of
from structopt.fem.frames.members.frame import DEFORMATIONS
from structopt.fem.frames.members.loading import Loading
from structopt.fem.frames.members.spans import BENDING, OUTER, SLOPES
from structopt.fem.frames.members.stations import Portion

__all__ = ["FIELDS", "Balanced", "BeamColumns", "Response", "Softening", "by_plane", "joined_forces"]


class Softening(NamedTuple):
    """Factors on every stiffness, springs included, and further on bending, as member × case."""

    overall: float = 1.0
    bending: Floats | float = 1.0


ELASTIC = Softening()


class Balanced(NamedTuple):
    """Second-order members with no pull left on their own unknowns."""

    amounts: Floats
    forces: Floats

    def only(self, places: Indices) -> "Balanced":
        return Balanced(self.amounts[..., places], self.forces[..., places])


def by_plane(deformations: Floats) -> Floats:
    """Those of bending: member × plane × deformation × case."""
    return deformations[:, 2:].reshape(len(deformations), 2, OUTER, -1)


def joined_forces(axial_and_torque: Floats, bending: Floats) -> Floats:
    """member × deformation × case."""
    return np.concatenate([axial_and_torque, bending.reshape(len(bending), 2 * OUTER, -1)], axis=1)


class BeamColumns:
    """For some cases of one design. `sections` has A, the two I and J for each member.

    The amounts of the shapes, and the pulls that work on them, are member × plane × shape × case.
    """

    def __init__(
        self,
        loading: Loading,
        sections: Floats,
        cases: Indices,
        is_second_order: bool,
        softening: Softening = ELASTIC,
    ) -> None:
        self.loading, self.sections, self.cases = loading, sections, cases
        self.frame, self.stations, self.spans = loading.frame, loading.stations, loading.spans
        self.rigidities = softening.overall * self.frame.rigidities(sections)
        self.patterns = loading.patterns(sections[:, 0], cases)  # member × pattern × case
        self._soften(is_second_order, softening)

    def in_second_order(self, bending: Floats | float) -> "BeamColumns":
        """With these factors on their bending. What was worked out from the loads is kept."""
        members = copy(self)
        members._soften(True, self.softening._replace(bending=bending))
        return members

    def only(self, places: Indices) -> "BeamColumns":
        """In the cases at these places, which are in order."""
        if len(places) == len(self.cases):
            return self
        softening = self.softening._replace(bending=self.bending_factors[:, places])
        return BeamColumns(self.loading, self.sections, self.cases[places], self.is_second_order, softening)

    def axial_and_torque(self, deformations: Floats) -> Floats:
        """member × 2 × case. The axial force is the mean, and positive in tension."""
        return self.rigidities[:, ::3, None] * deformations[:, :2]

    def pulls(self, amounts: Floats, axial: Floats) -> Floats:
        """In second order, under these mean axial forces: member × case."""
        spans, loads = self.spans, self.patterns[:, None]
        leaning = spans.clamped_leaning @ loads / self.flexural + spans.geometric @ amounts
        pulls = self.flexural * (BENDING @ amounts) + axial[:, None, None] * leaning
        pulls[:, :, :2] += spans.clamping @ loads
        for pattern, geometric in spans.thrust_geometrics.items():
            pulls += self.patterns[:, pattern, None, None] * (geometric @ amounts)
        return pulls if self.thrust_leaning is None else pulls + self.thrust_leaning / self.flexural

    def matrices(self, axial: Floats) -> Floats:
        """member × plane × shape × shape: the pulls' derivatives in a lone second-order case."""
        matrices = self.flexural * BENDING + axial[:, None, None] * self.spans.geometric
        for pattern, geometric in self.spans.thrust_geometrics.items():
            matrices += self.patterns[:, pattern, None, None] * geometric
        return matrices

    def stiffness(self, bending: Floats) -> Floats:
        """member × deformation × deformation, from each plane's with its own unknowns condensed out."""
        stiffness = np.zeros((len(bending), DEFORMATIONS, DEFORMATIONS))
        stiffness[:, 0, 0], stiffness[:, 1, 1] = self.rigidities[:, 0], self.rigidities[:, 3]
        stiffness[:, 2:5, 2:5], stiffness[:, 5:, 5:] = bending[:, 0], bending[:, 1]
        return stiffness

    @cached_property
    def nodal_loads(self) -> Floats:
        """freedom × case."""
        return self.loading.nodal(self.sections[:, 0], self.cases)

    @cached_property
    def fixed_forces(self) -> Floats:
        """Those of bending in first order, with the nodes held."""
        return self.spans.fixed_forces @ self.patterns[:, None]

    @cached_property
    def thrust_leaning(self) -> Floats | None:
        """The pulls of the varying part of the axial force on the clamped member's bow, for a unit EI/L."""
        if not self.spans.has_slanting_loads:
            return None
        patterns = self.patterns.swapaxes(1, 2)[self.stations.member, None]
        thrusts, slopes = patterns @ self.spans.thrusts[:, None], patterns @ self.spans.clamped_slopes
        return self.spans.pulls_of(-thrusts * slopes)

    def _soften(self, is_second_order: bool, softening: Softening) -> None:
        self.is_second_order, self.softening = is_second_order, softening
        self.bending_factors = softening.bending * np.ones((len(self.sections), len(self.cases)))
        # EI/L, as member × plane × 1 × case.
        self.flexural = self.rigidities[:, 1:3, None, None] * self.bending_factors[:, None, None]


class Response:
    """`forces` are those that work on the deformations. Both are member × deformation × case.

    In second order there is one case, unless the members are already `balanced`.
    A `twin` has the same members and stretches, and so lends its matrices.
    """

    def __init__(
        self,
        members: BeamColumns,
        deformations: Floats,
        balanced: Balanced | None = None,
        twin: "Response | None" = None,
    ) -> None:
        self.members, self.deformations, self._twin = members, deformations, twin
        axial_and_torque = members.axial_and_torque(deformations)
        self._mean_axial = axial_and_torque[:, 0]
        if members.is_second_order:
            self._balanced: Balanced | None = balanced or self._balance(axial_and_torque)
            self.forces: Floats = self._balanced.forces
        else:
            bending = (
                members.flexural * (members.spans.elastic @ by_plane(deformations)) + members.fixed_forces
            )
            self._balanced, self.forces = None, joined_forces(axial_and_torque, bending)

    @cached_property
    def amounts(self) -> Floats:
        if self._balanced:
            return self._balanced.amounts
        members, spans = self.members, self.members.spans
        hinge_turns = spans.hinge_flexibility[..., :2] @ (spans.clamping @ members.patterns[:, None])
        return spans.following @ by_plane(self.deformations) - hinge_turns / members.flexural

    def fields(self, wanted: Sequence[int], portion: Portion, places: Indices | None = None) -> list[Floats]:
        """These of the `FIELDS`, each as segment × case × station, in the cases at `places` or in all."""
        members = self.members
        parts = [
            each[portion.members] for each in (members.patterns, members.flexural, self.amounts, self.forces)
        ]
        if places is not None:
            parts = [part.take(places, axis=-1) for part in parts]
        return fields_of(members.loading, portion, Deformed(*parts), wanted)

    def stiffness(self) -> Floats:
        """The forces' derivatives by the deformations, with the axial force held as it is."""
        if not self.members.is_second_order:
            return self.members.stiffness(self.members.flexural[..., :1] * self.members.spans.elastic)
        outer = self._matrix[..., :OUTER]
        condensed = (outer - self._matrix @ self._own_solve(outer))[:, :, :OUTER]
        is_joined = self.members.spans.is_joined
        return self.members.stiffness(condensed * (is_joined[..., :, None] & is_joined[..., None, :]))

    def buckled_member(self) -> int | None:
        """One that buckles between its nodes even if they are held still."""
        try:
            np.linalg.cholesky(self._own_matrix)
        except np.linalg.LinAlgError:
            return int(np.linalg.eigvalsh(self._own_matrix).min(axis=(1, 2)).argmin())
        return None

    def _balance(self, axial_and_torque: Floats) -> Balanced:
        members, is_joined = self.members, self.members.spans.is_joined[..., None]
        outer = by_plane(self.deformations) * is_joined
        amounts = np.concatenate([outer, np.zeros((len(outer), 2, len(SLOPES) - OUTER, 1))], axis=2)
        amounts = amounts - self._own_solve(members.pulls(amounts, self._mean_axial))
        bending = members.pulls(amounts, self._mean_axial)[:, :, :OUTER] * is_joined
        return Balanced(amounts, joined_forces(axial_and_torque, bending))

    @cached_property
    def _matrix(self) -> Floats:
        return self.members.matrices(self._mean_axial)

    @cached_property
    def _own_matrix(self) -> Floats:
        is_own = self.members.spans.is_own
        return np.where(is_own[..., :, None] & is_own[..., None, :], self._matrix, np.eye(len(SLOPES)))

    @cached_property
    def _own_inverse(self) -> Floats:
        return np.linalg.inv(self._own_matrix)

    def _own_solve(self, columns: Floats) -> Floats:
        columns = columns * self.members.spans.is_own[..., None]
        return self._twin._own_inverse @ columns if self._twin else np.linalg.solve(self._own_matrix, columns)
