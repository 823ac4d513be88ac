"""Second-order members in their own buckling modes, where each of their unknowns takes one division.

A member's coordinates in a plane are its three deformations, which bend it as in first order, and then the
amounts of its modes. Matrices run by member, then plane. What they multiply is term × member × plane × case,
so that NumPy's loops over a term are long ones.
"""

from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats
from structopt.fem.frames.members.spans import OUTER, SLOPES, Spans


class Loaded(NamedTuple):
    """The members of one design. The last axes of each are member × plane × case."""

    flexural: Floats  # EI/L
    axial: Floats  # the mean tension
    patterns: Floats
    slanting: Floats | None  # the pulls on the coordinates from `BeamColumns.thrust_leaning`


class Bowing:
    """What is kept does not depend on the sections."""

    def __init__(self, spans: Spans) -> None:
        is_used = spans.is_own.any(axis=(0, 1))
        following = np.pad(spans.following, [(0, 0), (0, 0), (0, len(SLOPES) - OUTER), (0, 0)])
        # shape × coordinate
        self._shapes = np.concatenate([following, spans.modes[..., is_used]], axis=3)
        self.coordinate_count: int = self._shapes.shape[3]
        self._elastic, self._leanings = spans.elastic, spans.mode_leanings[..., is_used]

        projection = self._shapes.swapaxes(2, 3)
        geometric = projection @ spans.geometric @ following
        self._coupling = np.ascontiguousarray(geometric[:, :, OUTER:].swapaxes(2, 3))  # deformation × mode
        elastic = np.zeros_like(geometric)
        elastic[:, :, :OUTER] = spans.elastic
        # The pulls on the coordinates from each of the causes in `balance`.
        effects = [
            geometric,
            projection @ spans.clamped_leaning,
            elastic,
            projection[..., :2] @ spans.clamping,
        ]
        self._thrusting = list(spans.thrust_geometrics)
        effects += [projection @ matrices @ self._shapes for matrices in spans.thrust_geometrics.values()]
        self._effects = np.concatenate(effects, axis=3)

    def balance(self, members: slice, coordinates: Floats, loaded: Loaded) -> tuple[Floats, Floats]:
        """The amounts of the modes that leave no pull on these members, and then their forces in bending.

        They are exact for a uniform axial force. The part that varies works on the modes as they were.
        """
        flexural, axial, patterns = (
            loaded.flexural[members],
            loaded.axial[members],
            loaded.patterns[:, members],
        )
        coordinates = coordinates[:, members]
        outer = coordinates[:OUTER]
        causes = [axial * outer, axial / flexural * patterns, flexural * outer, patterns]
        causes += [patterns[pattern] * coordinates for pattern in self._thrusting]
        pulls = _times(self._effects[members], np.concatenate(causes))
        if loaded.slanting is not None:
            pulls += loaded.slanting[:, members] / flexural

        modes = self._leanings[members].transpose(2, 0, 1)[..., None] * -axial
        modes -= flexural
        np.divide(pulls[OUTER:], modes, out=modes)
        return modes, pulls[:OUTER] + axial * _times(self._coupling[members], modes)

    def amounts(self, coordinates: Floats) -> Floats:
        """Of the shapes: member × plane × shape × case."""
        return self._shapes @ coordinates.transpose(1, 2, 0, 3)

    def projected(self, pulls: Floats) -> Floats:
        """On the coordinates, from those on the shapes."""
        return _times(self._shapes.swapaxes(2, 3), pulls.transpose(2, 0, 1, 3))

    def stiffness(self, flexural: Floats, axial: Floats) -> Floats | None:
        """deformation × deformation, in one case with a uniform axial force. None if a member buckles."""
        flexural, axial = flexural[..., None, None], axial[:, None, None, None]
        of_modes = flexural + axial * self._leanings[..., None]
        if not (of_modes > 0).all():
            return None
        relief = self._coupling @ (self._coupling.swapaxes(2, 3) * (axial / of_modes))
        return flexural * self._elastic + axial * (self._effects[:, :, :OUTER, :OUTER] - relief)


def _times(matrices: Floats, terms: Floats) -> Floats:
    product = np.empty((matrices.shape[2], *terms.shape[1:]))
    np.matmul(matrices, terms.transpose(1, 2, 0, 3), out=product.transpose(1, 2, 0, 3))
    return product
