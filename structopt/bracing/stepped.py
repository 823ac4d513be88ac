"""An unbraced length of several sections is checked as if the weakest of them ran all along it."""

from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats, Indices
from structopt.bracing.given import TOP
from structopt.bracing.lengths import Lengths


class BucklingLengths(NamedTuple):
    """A code that uses the bracing gives this as its demands' `conditions`, so that results show it."""

    lengths: Lengths
    weakest: Floats  # member × column, as `weakest_in_length` gives it


def weakest_in_length(lengths: Lengths, rigidities: Floats, groups: Indices) -> Floats:
    """Returns the least EI, or Mcr for a flange, of other groups in each unbraced length: member × column.

    `rigidities` is member × (EIx, EIy, GJ, ECw), with NaN where one is unknown. With none, it is infinite.
    """
    tracks, weakest = lengths.tracks, np.full(lengths.unbraced.shape, np.inf)
    for column, (members, pieces, weights) in enumerate(lengths.pieces_in_length):
        is_other = groups[members] != groups[tracks.member[pieces]]
        members, pieces, weights = members[is_other], pieces[is_other], weights[is_other]
        others = rigidities[tracks.member[pieces]]
        stiffness = others[np.arange(len(pieces)), tracks.plane[pieces]]
        if column >= TOP:
            stiffness = critical_moment(stiffness, others, lengths.unbraced[members, column])
        np.fmin.at(weakest[:, column], members, stiffness / weights)
    return weakest


def critical_moment(lateral: Floats, rigidities: Floats, length: Floats) -> Floats:
    """Returns Timoshenko's Mcr for a uniform moment, from the lateral EI and the `rigidities` in torsion."""
    torsional, warping = rigidities[:, 2:].T
    with np.errstate(divide="ignore", invalid="ignore"):
        wave = (np.pi / length) ** 2
        return np.sqrt(lateral * wave * (torsional + warping * wave))


def equivalent_lengths(lengths: Floats, weakest: Floats, rigidities: Floats) -> Floats:
    """Returns the lengths over which these sections buckle at the `weakest` one's load: row × column."""
    if np.isinf(weakest).all():
        return lengths
    flexural = lengths[:, :TOP] * np.sqrt(np.maximum(rigidities[:, :TOP] / weakest[:, :TOP], 1))
    lateral, torsional, warping = rigidities[:, 1:].T[..., None]
    with np.errstate(invalid="ignore"):
        needed = weakest[:, TOP:] ** 2 / lateral
        wave = 2 * needed / (torsional + np.sqrt(torsional**2 + 4 * warping * needed))  # (π/L)², from Mcr
    return np.hstack([flexural, np.fmax(lengths[:, TOP:], np.pi / np.sqrt(wave))])
