"""Which rotations a joint has. One that no member, spring or support resists is left out of the equations."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from structopt.arrays import Floats, Indices, Mask

# Axes that differ by under a thousandth of a degree are one axis.
_LEAST_RESTRAINT = 3e-10


def carries_torque(ends: Indices, is_rigid: Mask, is_turned: Mask) -> Mask:
    """Returns whether each member can be twisted.

    Members that meet only at hinges could spin together, as a truss's bars can. Nothing twists them unless
    they reach a joint that turns, so their torsion is dropped. `is_rigid` is member × end × member axis, and
    `is_turned` marks the nodes with a rotational spring or settlement.
    """
    twists = is_rigid[:, :, 0].all(axis=1)
    turns = is_turned.copy()
    turns[ends[is_rigid[:, :, 1:].any(axis=2)]] = True
    links = sparse.coo_array((np.ones(twists.sum()), tuple(ends[twists].T)), shape=(len(turns),) * 2)
    _, cluster = connected_components(links, directed=False)
    return twists & np.isin(cluster, cluster[turns])[ends[:, 0]]


def rotation_axes(
    ends: Indices, member_axes: Floats, is_rigid: Mask, is_held: Mask, has_spring: Mask
) -> tuple[Floats, Mask, Mask]:
    """Returns three axes as columns for each node, which of them are equations, and which nothing resists."""
    restraint = has_spring[:, :, None] * np.eye(3)
    # Each rigid end adds a·aᵀ for each member axis a, so a zero eigenvalue is an axis that nothing resists.
    by_end = np.einsum("mea,mai,maj->meij", is_rigid, member_axes, member_axes, optimize=True)
    np.add.at(restraint, ends, by_end)
    is_free = ~is_held  # a supported axis gets the eigenvalue −1
    restraint = restraint * is_free[:, :, None] * is_free[:, None, :] - is_held[:, :, None] * np.eye(3)
    eigenvalues, axes = np.linalg.eigh(restraint)
    return axes, eigenvalues > _LEAST_RESTRAINT, np.abs(eigenvalues) <= _LEAST_RESTRAINT
