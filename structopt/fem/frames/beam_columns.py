"""What every member does between its nodes, given its deformations. Its shapes are those of `spans.py`.

All of it is analytic in the deformations and the sections, so a complex step gives exact derivatives.
"""

from collections.abc import Sequence
from copy import copy
from functools import cached_property
from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats, Indices
from structopt.fem.frames.frame import DEFORMATIONS
from structopt.fem.frames.loading import Loading
from structopt.fem.frames.spans import BENDING, CHORD, OUTER, SLOPES

# A moment is positive where it compresses the side that y (or z) points to, and the shear is its slope.
FIELDS = ("axial", "torsion", "shear", "weak_shear", "moment", "weak_moment", "deflection", "weak_deflection")
SHEARS, MOMENTS, DEFLECTIONS = slice(2, 4), slice(4, 6), slice(6, 8)


class Softening(NamedTuple):
    """Factors on every stiffness, springs included, and further on bending, as member × case."""

    overall: float = 1.0
    bending: Floats | float = 1.0


ELASTIC = Softening()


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
        self.clamping = self.spans.clamping @ self.patterns[:, None]
        self._soften(is_second_order, softening)

    def in_second_order(self, bending: Floats | float) -> "BeamColumns":
        """With these factors on their bending. What was worked out from the loads is kept."""
        members = copy(self)
        members._soften(True, self.softening._replace(bending=bending))
        return members

    def only(self, places: Indices) -> "BeamColumns":
        """In the cases at these places."""
        softening = self.softening._replace(bending=self.bending_factors[:, places])
        return BeamColumns(self.loading, self.sections, self.cases[places], self.is_second_order, softening)

    def axial_and_torque(self, deformations: Floats) -> Floats:
        """member × 2 × case. The axial force is the mean, and positive in tension."""
        return self.rigidities[:, [0, 3], None] * deformations[:, :2]

    def outer_amounts(self, deformations: Floats) -> Floats:
        """Those that the nodes fix."""
        return deformations[:, 2:].reshape(len(deformations), 2, OUTER, -1) * self.spans.is_joined[..., None]

    def forces(self, axial_and_torque: Floats, pulls: Floats) -> Floats:
        """member × deformation × case."""
        bending = pulls[:, :, :OUTER] * self.spans.is_joined[..., None]
        return np.concatenate([axial_and_torque, bending.reshape(len(bending), 2 * OUTER, -1)], axis=1)

    def pulls(self, amounts: Floats, axial: Floats) -> Floats:
        """Under these mean axial forces: member × case."""
        pulls = self.flexural * (BENDING[: self.shape_count, : self.shape_count] @ amounts)
        pulls[:, :, :2] += self.clamping
        if not self.is_second_order:
            return pulls
        leaning = self._clamped_leaning / self.flexural + self.spans.geometric @ amounts
        leaning = axial[:, None, None] * leaning
        leaning += pulls
        for pattern, (thrust, geometric) in self.spans.thrust_geometrics.items():
            leaning[thrust] += self.patterns[thrust, pattern, None, None] * (geometric @ amounts[thrust])
        if self.spans.has_slanting_loads:
            leaning += self._thrust_leaning / self.flexural
        return leaning

    def matrices(self, axial: Floats) -> Floats:
        """member × plane × shape × shape: the pulls' derivatives in a lone second-order case."""
        matrices = self.flexural * BENDING + axial[:, None, None] * self.spans.geometric
        for pattern, (thrust, geometric) in self.spans.thrust_geometrics.items():
            matrices[thrust] += self.patterns[thrust, pattern, None, None] * geometric
        return matrices

    def stiffness(self, bending: Floats) -> Floats:
        """member × deformation × deformation, from each plane's with its own unknowns condensed out."""
        is_joined = self.spans.is_joined
        bending = bending * (is_joined[..., :, None] & is_joined[..., None, :])
        stiffness = np.zeros((len(bending), DEFORMATIONS, DEFORMATIONS))
        stiffness[:, 0, 0], stiffness[:, 1, 1] = self.rigidities[:, 0], self.rigidities[:, 3]
        stiffness[:, 2:5, 2:5], stiffness[:, 5:, 5:] = bending[:, 0], bending[:, 1]
        return stiffness

    @cached_property
    def segment_patterns(self) -> Floats:
        """segment × case × pattern."""
        return self.patterns.swapaxes(1, 2)[self.stations.member]

    @cached_property
    def thrusts(self) -> Floats:
        """segment × case × station: by how much the axial force falls short of its mean."""
        return self.segment_patterns @ self.spans.thrusts

    def _soften(self, is_second_order: bool, softening: Softening) -> None:
        self.is_second_order, self.softening = is_second_order, softening
        self.shape_count = len(SLOPES) if is_second_order else OUTER
        self.bending_factors = softening.bending * np.ones((len(self.sections), len(self.cases)))
        # EI/L, as member × plane × 1 × case.
        self.flexural = self.rigidities[:, 1:3, None, None] * self.bending_factors[:, None, None]

    @cached_property
    def _clamped_leaning(self) -> Floats:
        """The pulls of a unit tension on the clamped member's deflection, for a unit EI/L."""
        return self.spans.clamped_leaning @ self.patterns[:, None]

    @cached_property
    def _thrust_leaning(self) -> Floats:
        """Those of the part of the axial force that varies."""
        slopes = self.segment_patterns[:, None] @ self.spans.clamped_slopes
        return self.spans.pulls_of(-self.thrusts[:, None] * slopes)


class Response:
    """`forces` are those that work on the deformations. Both are member × deformation × case.

    In second order there is one case, unless the `amounts` of the shapes are already known.
    A `twin` has the same members and stretches, and so lends its matrices.
    """

    def __init__(
        self,
        members: BeamColumns,
        deformations: Floats,
        amounts: Floats | None = None,
        twin: "Response | None" = None,
    ) -> None:
        self.members, self.deformations, self._twin = members, deformations, twin
        axial_and_torque = members.axial_and_torque(deformations)
        self._mean_axial = axial_and_torque[:, 0]
        self.amounts = self._balanced_amounts() if amounts is None else amounts
        self.forces = members.forces(axial_and_torque, members.pulls(self.amounts, self._mean_axial))

    def fields(self, wanted: Sequence[int], places: Indices | None = None) -> list[Floats]:
        """These of the `FIELDS`, each as segment × case × station, in the cases at `places` or in all."""
        members, amounts, forces = self.members, self.amounts, self.forces
        if places is not None:
            members, amounts, forces = members.only(places), amounts[..., places], forces[..., places]
        member = members.stations.member
        axial = forces[member, 0, :, None] - members.thrusts
        found = {0: axial, 1: np.broadcast_to(forces[member, 1, :, None], axial.shape)}
        for plane in members.spans.bending_planes.tolist():
            bent = _Plane(members, plane, amounts, forces)
            shear, moment, deflection = (each.start + plane for each in (SHEARS, MOMENTS, DEFLECTIONS))
            if shear in wanted or moment in wanted:
                found[shear], found[moment] = bent.shears_and_moments(axial)
            if deflection in wanted:
                found[deflection] = bent.deflections()
        return [found[field] if field in found else np.zeros_like(axial) for field in wanted]

    def stiffness(self) -> Floats:
        """The forces' derivatives by the deformations, with the axial force held as it is."""
        if not self.members.is_second_order:
            return self.members.stiffness(self.members.flexural[..., :1] * self.members.spans.elastic)
        outer = self._matrix[..., :OUTER]
        return self.members.stiffness((outer - self._matrix @ self._own_solve(outer))[:, :, :OUTER])

    def buckled_member(self) -> int | None:
        """One that buckles between its nodes even if they are held still."""
        try:
            np.linalg.cholesky(self._own_matrix)
        except np.linalg.LinAlgError:
            return int(np.linalg.eigvalsh(self._own_matrix).min(axis=(1, 2)).argmin())
        return None

    def _balanced_amounts(self) -> Floats:
        """With the own unknowns at the values that leave no pull on them."""
        members, outer = self.members, self.members.outer_amounts(self.deformations)
        if not members.is_second_order:
            pulls = members.pulls(outer, self._mean_axial)
            return outer - members.spans.hinge_flexibility @ pulls / members.flexural
        amounts = np.concatenate([outer, np.zeros((len(outer), 2, len(SLOPES) - OUTER, 1))], axis=2)
        return amounts - self._own_solve(members.pulls(amounts, self._mean_axial))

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


class _Plane:
    """The fields in one plane of bending: segment × case × station."""

    def __init__(self, members: BeamColumns, plane: int, amounts: Floats, forces: Floats) -> None:
        self._members, self._plane = members, plane
        self._bends = members.frame.bends[:, plane, None, None]
        self._amounts, self._pulls = amounts[:, plane], forces[:, 2 + OUTER * plane :][:, :OUTER]

    def deflections(self) -> Floats:
        return self._members.stations.running(self._slopes(1.0, 0.0))

    def shears_and_moments(self, axial: Floats) -> tuple[Floats, Floats]:
        members, spans, ends = self._members, self._members.spans, self._pulls[:, :2]
        level, lengths = np.ones_like(spans.end_moments[:, :1]), members.frame.lengths[:, None, None]
        end_shear = ends.sum(axis=1, keepdims=True) / lengths
        shears = self._sum([members.patterns, end_shear], [spans.shears[:, self._plane], level])
        moments = self._sum([members.patterns, ends], [spans.moments[:, self._plane], spans.end_moments])
        if members.is_second_order:
            leaning = self._leaning(axial)
            shears += leaning
            moments += members.stations.running(leaning)
        return shears, moments

    def _leaning(self, axial: Floats) -> Floats:
        """The shear from the axial force on the slope, less its mean, which the chord carries."""
        members = self._members
        bowing = members.spans.bowing[:, self._plane, None, None] * self._bends
        mean = bowing[:, 0] * self._pulls[:, CHORD] / members.frame.lengths[:, None]
        leaning = self._slopes(bowing**2, bowing) * axial
        leaning -= mean[members.stations.member, :, None]
        return leaning

    def _slopes(self, on_bow: Floats | float, on_chord: Floats | float) -> Floats:
        """The slope from the chord, plus the chord's own, each times a factor."""
        members, spans, count = self._members, self._members.spans, self._members.shape_count
        loads = on_bow * members.patterns / members.flexural[:, self._plane]
        amounts = self._amounts * np.where(np.arange(count)[:, None] == CHORD, on_chord, on_bow)
        return self._sum(
            [loads, amounts], [spans.clamped_slopes[:, self._plane], spans.shape_slopes[:, :count]]
        )

    def _sum(self, factors: list[Floats], curves: list[Floats]) -> Floats:
        """Of curves, as segment × term × station, times factors, as member × term × case."""
        by_member = np.concatenate(factors, axis=1) * self._bends
        return by_member[self._members.stations.member].swapaxes(1, 2) @ np.concatenate(curves, axis=1)
