"""Second-order members in their own buckling modes, where each of their unknowns takes one division.

A member's coordinates in a plane are its three deformations, which bend it as in first order, and then the
amounts of its modes. Arrays run by member, then plane.
"""

from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats
from structopt.fem.frames.spans import OUTER, SLOPES, Spans


class Loaded(NamedTuple):
    """Some members of one design. Each is member × plane × … × case, or can be broadcast to that."""

    flexural: Floats  # EI/L
    axial: Floats  # the mean tension
    patterns: Floats
    thrust_leaning: Floats | None


class Bowing:
    """What is kept does not depend on the sections."""

    def __init__(self, spans: Spans) -> None:
        is_used = spans.is_own.any(axis=(0, 1))
        following = np.pad(spans.following, [(0, 0), (0, 0), (0, len(SLOPES) - OUTER), (0, 0)])
        # shape × coordinate
        self.shapes: Floats = np.concatenate([following, spans.modes[..., is_used]], axis=3)
        self._projection = projection = self.shapes.swapaxes(2, 3)
        self._elastic, self._leanings = spans.elastic, spans.mode_leanings[..., is_used, None]

        geometric = projection @ spans.geometric @ following
        self._coupling = np.ascontiguousarray(geometric[:, :, OUTER:].swapaxes(2, 3))  # deformation × mode
        elastic = np.zeros_like(geometric)
        elastic[:, :, :OUTER] = spans.elastic
        # The pulls on the coordinates from each of the `_causes`.
        effects = [
            geometric,
            projection @ spans.clamped_leaning,
            elastic,
            projection[..., :2] @ spans.clamping,
        ]
        self._thrusting = list(spans.thrust_geometrics)
        effects += [projection @ matrices @ self.shapes for matrices in spans.thrust_geometrics.values()]
        self._effects = np.concatenate(effects, axis=3)

    def balance(self, members: slice, coordinates: Floats, loaded: Loaded) -> tuple[Floats, Floats]:
        """The amounts of the modes that leave no pull on them, and then the forces on the deformations.

        They are exact for a uniform axial force. The part that varies works on the modes as they were.
        """
        flexural, axial, _, thrust_leaning = loaded
        pulls = self._effects[members] @ self._causes(coordinates, loaded)
        if thrust_leaning is not None:
            pulls += self._projection[members] @ (thrust_leaning / flexural)
        modes = self._leanings[members] * -axial
        modes -= flexural
        np.divide(pulls[:, :, OUTER:], modes, out=modes)
        return modes, pulls[:, :, :OUTER] + axial * (self._coupling[members] @ modes)

    def stiffness(self, flexural: Floats, axial: Floats) -> Floats | None:
        """deformation × deformation, in one case with a uniform axial force. None if a member buckles."""
        flexural, axial = flexural[..., None, None], axial[:, None, None, None]
        of_modes = flexural + axial * self._leanings
        if not (of_modes > 0).all():
            return None
        relief = self._coupling @ (self._coupling.swapaxes(2, 3) * (axial / of_modes))
        return flexural * self._elastic + axial * (self._effects[:, :, :OUTER, :OUTER] - relief)

    def _causes(self, coordinates: Floats, loaded: Loaded) -> Floats:
        (flexural, axial, patterns, _), outer = loaded, coordinates[:, :, :OUTER]
        causes = [axial * outer, axial / flexural * patterns, flexural * outer, patterns.repeat(2, axis=1)]
        causes += [patterns[:, :, pattern, None] * coordinates for pattern in self._thrusting]
        return np.concatenate(causes, axis=2)
