"""What every member does between its nodes, given its deformations.

In each plane the deflection is that of the clamped member under its own loads, plus a sum of shapes: a cubic
for each end's slope, the chord's turn, and in second order some bubbles, which vanish with their slopes at
the ends. A hinged end's slope and the bubbles are the member's own unknowns. First order is then exact, and
second order takes in P-δ, and an axial force that varies along the member.

All of it is analytic in the deformations and the sections, so a complex step gives exact derivatives.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Legendre, Polynomial

from structopt.arrays import Floats, Indices, Mask
from structopt.fem.frames.frame import DEFORMATIONS
from structopt.fem.frames.loading import Loading

# A moment is positive where it compresses the side that y (or z) points to, and the shear is its slope.
FIELDS = ("axial", "torsion", "shear", "weak_shear", "moment", "weak_moment", "deflection", "weak_deflection")

_BUBBLES = 6
SLOPES = [
    Polynomial([1, -4, 3]),
    Polynomial([0, -2, 3]),
    Polynomial([1]),
    *(Legendre.basis(degree, domain=[0, 1]).integ(lbnd=0) for degree in range(2, 2 + _BUBBLES)),
]
_OUTER = 3  # the shapes that are deformations
CHORD = 2
# The integrals of the products of the shapes' curvatures.
BENDING = np.diag([4.0, 4.0, 0.0, *(1 / (2 * degree + 1) for degree in range(2, 2 + _BUBBLES))])
BENDING[0, 1] = BENDING[1, 0] = 2.0


class Softening(NamedTuple):
    """Factors on every stiffness, springs included, and further on each member's bending."""

    overall: float = 1.0
    bending: Floats | float = 1.0


ELASTIC = Softening()


class BeamColumns:
    """For some cases of one design. `sections` has A, the two I and J for each member.

    Arrays run by member or segment, then case, then plane.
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
        self.is_second_order, self.softening = is_second_order, softening
        self.frame, self.stations = frame, stations = loading.frame, loading.stations
        self.rigidities = softening.overall * frame.rigidities(sections)
        self.rigidities[:, 1:3] *= np.reshape(softening.bending, (-1, 1))
        self.bowing = frame.given_bracing.bowing if frame.given_bracing else np.ones(frame.bends.shape)
        self.shears = loading.shears(sections[:, 0], cases)
        self.shares = stations.shares[:, None, None]
        self.span_moments = stations.running(self.shears[:, :, 1:])

        count, lengths = len(SLOPES) if is_second_order else _OUTER, frame.lengths[:, None, None]
        self.elastic = self.rigidities[:, None, 1:3, None, None] * BENDING[:count, :count]
        self.clamping = np.stack(
            [stations.total(self.span_moments * (lead - 6 * self.shares)) / lengths for lead in (4, 2)],
            axis=-1,
        )
        is_own = np.ones((*frame.bends.shape, count), dtype=bool)
        is_own[..., :2], is_own[..., CHORD] = frame.is_hinged, False
        self.is_own: Mask = (is_own & frame.bends[..., None])[:, None]
        # A bar, or a plane that the model lacks, has only its chord.
        self.is_shaped: Mask = (frame.bends[..., None] | (np.arange(count) == CHORD))[:, None]

    def moments(self, end_moments: Floats) -> Floats:
        """The span's own moments, with these at its ends."""
        start, end = np.moveaxis(end_moments[self.stations.member, ..., None], -2, 0)
        return self.span_moments - start * (1 - self.shares) + end * self.shares

    @cached_property
    def clamped_slopes(self) -> Floats:
        flexibility = self.frame.bends / (self.rigidities[:, 1:3] * self.frame.lengths[:, None])
        curvatures = self.moments(self.clamping) * flexibility[self.stations.member, None, :, None]
        return self.stations.running(curvatures)

    @cached_property
    def shape_slopes(self) -> Floats:
        """segment × 1 × shape × station."""
        shapes = SLOPES[: self.is_own.shape[-1]]
        return np.stack([slope(self.stations.shares) for slope in shapes], axis=1)[:, None]


class Response:
    """`forces` are those that work on the deformations. Both are member × case × deformation."""

    def __init__(self, members: BeamColumns, deformations: Floats, twin: "Response | None" = None) -> None:
        """A `twin` has the same members and stretches, and so lends its matrices."""
        self.members, self.deformations = members, deformations
        axial_and_torque = members.rigidities[:, None, [0, 3]] * deformations[..., :2]
        self._mean_axial = axial_and_torque[..., 0]
        outer = deformations[..., 2:].reshape(*deformations.shape[:2], 2, _OUTER)
        amounts = np.zeros((*outer.shape[:3], members.is_own.shape[-1]), dtype=axial_and_torque.dtype)
        amounts[..., :_OUTER] = outer
        amounts *= members.is_shaped & ~members.is_own
        self._matrix: Floats
        self._loads: Floats
        self._matrix, self._loads = (twin._matrix, twin._loads) if twin else self._matrix_and_loads()
        self._twin = twin

        def pulls() -> Floats:
            return (self._matrix @ amounts[..., None])[..., 0] + self._loads

        if members.is_own.any():
            amounts -= self._own_solve(pulls()[..., None])[..., 0]
        self._amounts = amounts
        self._bending = (pulls() * (members.is_shaped & ~members.is_own))[..., :_OUTER]
        self.forces = np.concatenate([axial_and_torque, self._bending.reshape(*outer.shape[:2], -1)], axis=-1)

    @cached_property
    def fields(self) -> Floats:
        """segment × case × field × station, in the order of `FIELDS`."""
        members, stations = self.members, self.members.stations
        member, lengths = stations.member, members.frame.lengths[:, None, None]
        slopes = members.clamped_slopes + self._amounts[member] @ members.shape_slopes
        moments = members.moments(self._bending[..., :2])
        shears = members.shears[:, :, 1:] + (self._bending[..., :2].sum(axis=-1) / lengths)[member, ..., None]
        if members.is_second_order:
            bowing, chord = members.bowing[member, None, :, None], self._amounts[member, ..., CHORD, None]
            sideways = self._axial * (chord + bowing * (slopes - chord))
            leaning = bowing * (sideways - (self._bending[..., CHORD] / lengths)[member, ..., None])
            shears, moments = shears + leaning, moments + stations.running(leaning)
        deflections = stations.running(slopes - self._amounts[member, ..., CHORD, None])
        torque = np.broadcast_to(self.forces[member, :, 1, None, None], self._axial.shape)
        bends = members.frame.bends[member, None, :, None]
        return np.concatenate(
            [self._axial, torque, shears * bends, moments * bends, deflections * bends], axis=2
        )

    def stiffness(self) -> Floats:
        """The forces' derivatives by the deformations, with the axial force held as it is."""
        members, matrix = self.members, self._matrix
        is_joined = (members.is_shaped & ~members.is_own)[..., :_OUTER]
        condensed = (matrix[..., :_OUTER] - matrix @ self._own_solve(matrix[..., :_OUTER]))[..., :_OUTER, :]
        condensed = condensed * is_joined[..., :, None] * is_joined[..., None, :]
        stiffness = np.zeros((*self.forces.shape, DEFORMATIONS))
        stiffness[..., [0, 1], [0, 1]] = members.rigidities[:, None, [0, 3]]
        stiffness[..., 2:5, 2:5], stiffness[..., 5:, 5:] = condensed[:, :, 0], condensed[:, :, 1]
        return stiffness

    def buckled_member(self) -> int | None:
        """One that buckles between its nodes even if they are held still."""
        try:
            np.linalg.cholesky(self._own_matrix)
        except np.linalg.LinAlgError:
            return int(np.linalg.eigvalsh(self._own_matrix).min(axis=(1, 2, 3)).argmin())
        return None

    @cached_property
    def _axial(self) -> Floats:
        """segment × case × 1 × station, positive in tension."""
        return self._mean_axial[self.members.stations.member, :, None, None] - self.members.shears[:, :, :1]

    def _matrix_and_loads(self) -> tuple[Floats, Floats]:
        """In second order they include the work of the axial force on the slopes, ½ ∫ N v′² dx."""
        members, stations = self.members, self.members.stations
        loads = np.pad(members.clamping, [(0, 0)] * 3 + [(0, members.is_own.shape[-1] - 2)])
        if not members.is_second_order:
            return members.elastic, loads
        weighted = (members.shape_slopes * self._axial * stations.weights[:, None, None]).swapaxes(2, 3)
        geometric = stations.by_member(members.shape_slopes @ weighted)
        bowing = members.bowing[:, None, :, None]
        scales = np.where(np.arange(len(SLOPES)) == CHORD, 1, bowing)
        return (
            members.elastic + geometric[:, :, None] * (scales[..., None] * scales[..., None, :]),
            loads + bowing * scales * stations.by_member(members.clamped_slopes @ weighted),
        )

    @cached_property
    def _own_matrix(self) -> Floats:
        is_own = self.members.is_own
        return np.where(is_own[..., :, None] & is_own[..., None, :], self._matrix, np.eye(is_own.shape[-1]))

    @cached_property
    def _own_inverse(self) -> Floats:
        return np.linalg.inv(self._own_matrix)

    def _own_solve(self, columns: Floats) -> Floats:
        columns = columns * self.members.is_own[..., None]
        return self._twin._own_inverse @ columns if self._twin else np.linalg.solve(self._own_matrix, columns)
