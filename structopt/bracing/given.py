"""The lengths and factors that a model gives."""

from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats, Indices, Mask

# The columns of every table of lengths: buckling about each axis, and each flange's lateral bracing.
STRONG, WEAK, TOP, BOTTOM = range(4)
PLANES = np.array([0, 1, 1, 1])


class GivenLengths(NamedTuple):
    """What one group's check fixes. What is None comes from the structure."""

    strong: float | None = None
    weak: float | None = None
    top: float | None = None
    bottom: float | None = None
    strong_factor: float | None = None  # K
    weak_factor: float | None = None
    gradient_factor: float | None = None  # Cb


class Given(NamedTuple):
    """By member; NaN where the structure decides."""

    is_checked: Mask
    lengths: Floats  # member × column
    factors: Floats  # K: member × plane
    gradient_factor: Floats  # Cb


def given_by_member(by_group: list[GivenLengths | None], group_of_member: Indices) -> Given:
    """Returns the groups' figures by member. A group is None if its design code does not use the bracing."""
    table = np.array([given or GivenLengths() for given in by_group], dtype=float)[group_of_member]
    is_checked = np.array([given is not None for given in by_group])[group_of_member]
    return Given(is_checked, lengths=table[:, :4], factors=table[:, 4:6], gradient_factor=table[:, 6])
