"""Which rotations a joint has. One that no member, spring or support resists is left out of the equations."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from structopt.arrays import Floats, Indices, Mask

# Axes that differ by under a thousandth of a degree are one axis.
_LEAST_GRIP = 3e-10


def carries_torque(ends: Indices, is_rigid: Mask, is_turned: Mask) -> Mask:
    """`is_rigid` is member × end × member axis. `is_turned` marks nodes with a rotary spring or settlement.

    Members that meet only at hinges could spin together, as a truss's bars can. Nothing twists them unless
    they reach a joint that turns, so their torsion is dropped.
    """
    twists = is_rigid[:, :, 0].all(axis=1)
    turns = is_turned.copy()
    turns[ends[is_rigid[:, :, 1:].any(axis=2)]] = True
    links = sparse.coo_array((np.ones(twists.sum()), tuple(ends[twists].T)), shape=(len(turns),) * 2)
    _, cluster = connected_components(links, directed=False)
    return twists & np.isin(cluster, cluster[turns])[ends[:, 0]]


def rotation_axes(
    ends: Indices, member_axes: Floats, is_rigid: Mask, is_held: Mask, is_sprung: Mask
) -> tuple[Floats, Mask, Mask]:
    """For each node, three axes as columns; which of them are equations; and which nothing resists."""
    grip = is_sprung[:, :, None] * np.eye(3)
    np.add.at(grip, ends, np.einsum("mea,mai,maj->meij", is_rigid, member_axes, member_axes, optimize=True))
    is_free = ~is_held
    grip = grip * is_free[:, :, None] * is_free[:, None, :] - is_held[:, :, None] * np.eye(3)
    strengths, axes = np.linalg.eigh(grip)
    return axes, strengths > _LEAST_GRIP, np.abs(strengths) <= _LEAST_GRIP
