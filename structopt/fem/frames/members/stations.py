"""Functions along the members, held exactly as polynomials on segments.

A member is cut wherever a load starts or stops. On each segment a function is kept as its values at
Gauss stations, so an array of them has the segment as its first axis and the station as its last.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre
from scipy import sparse

from structopt.arrays import Floats, Indices

STATIONS = 10
# With a segment for each end and one for the span, each likely peak gets a smooth constraint of its own.
_USUAL_CUTS = (0, 1 / 3, 2 / 3)
# Curves are worked on for this many members at a time, so that they stay in the processor's cache.
_MEMBERS_AT_ONCE = 125

_NODES, _WEIGHTS = legendre.leggauss(STATIONS)
_TO_SERIES = np.linalg.inv(legendre.legvander(_NODES, STATIONS - 1))
# The coefficients of the powers of 2·position − 1, the highest first, from the values at the stations.
TO_POWERS = np.linalg.inv(np.vander(_NODES))
_RUNNING = legendre.legval(_NODES, legendre.legint(_TO_SERIES, lbnd=-1)) / 2


def interpolation(positions: Floats) -> Floats:
    """Returns the weights on a segment's stations that give a value at these positions, from 0 to 1."""
    return legendre.legvander(2 * positions - 1, STATIONS - 1) @ _TO_SERIES


class Portion(NamedTuple):
    """A range of consecutive members. Its `stations` number them, and their segments, from 0."""

    members: slice
    segments: slice
    stations: "Stations"


class Stations:
    """The segments and their Gauss stations. `start`, `width` and `shares` are fractions of a member's
    length.
    """

    def __init__(self, lengths: Floats, cut_members: Indices, cut_shares: Floats) -> None:
        count, is_inside = len(lengths), cut_shares < 1
        members = np.concatenate([np.repeat(np.arange(count), len(_USUAL_CUTS)), cut_members[is_inside]])
        shares = np.concatenate([np.tile(_USUAL_CUTS, count), cut_shares[is_inside]])
        # Complex numbers sort by their real part, and then by their imaginary one.
        self._keys = np.unique(members + 1j * shares)
        self.member: Indices = self._keys.real.astype(np.intp)
        self.start: Floats = self._keys.imag
        next_start = np.roll(self.start, -1)
        self.width: Floats = np.where(next_start == 0, 1, next_start) - self.start
        self.shares: Floats = self.start[:, None] + self.width[:, None] * (_NODES + 1) / 2
        self.first: Indices = np.flatnonzero(self.start == 0)  # each member's first segment

        self._member_lengths = lengths
        self._lengths = self.width * lengths[self.member]
        self.weights: Floats = self._lengths[:, None] * _WEIGHTS / 2  # of each station, in an integral
        segments = np.arange(len(self.member))
        self._of_member = sparse.csr_array((np.ones(len(segments)), (self.member, segments)))
        self._earlier = sparse.tril(self._of_member.T @ self._of_member, -1, format="csr")

    def segments_of(self, members: Indices) -> tuple[Indices, Indices]:
        """Returns, for every segment of these members, its member's index among them and its own index."""
        places, segments = self._of_member[members].nonzero()
        return places.astype(np.intp), segments.astype(np.intp)

    @property
    def whole(self) -> Portion:
        return Portion(slice(None), slice(None), self)

    @cached_property
    def portions(self) -> list[Portion]:
        count = len(self.first)
        if count <= _MEMBERS_AT_ONCE:
            return [self.whole]
        return [self._portion(first, first + _MEMBERS_AT_ONCE) for first in range(0, count, _MEMBERS_AT_ONCE)]

    def by_member(self, values: Floats) -> Floats:
        """Returns the sums over each member's segments."""
        return (self._of_member @ values.reshape(len(values), -1)).reshape(-1, *values.shape[1:])

    def total(self, values: Floats) -> Floats:
        """Returns the integral over each member."""
        return self.by_member(self._over_segments(values))

    def running(self, values: Floats) -> Floats:
        """Returns the integral from the member's start to each station."""
        totals = self._over_segments(values)
        before = (self._earlier @ totals.reshape(len(totals), -1)).reshape(totals.shape)
        running = self._times_length(_product(values, _RUNNING))
        running += before[..., None]
        return running

    def locate(self, members: Indices, shares: Floats) -> tuple[Indices, Floats]:
        """Returns the segments at these fractions of these members, and the positions on those segments."""
        segments = np.searchsorted(self._keys, members + 1j * shares, side="right") - 1
        return segments, (shares - self.start[segments]) / self.width[segments]

    def sample(self, values: Floats, shares: Floats) -> Floats:
        """Returns the values at the same fractions of every member, as the last axis.

        At a jump, it gives the value just beyond.
        """
        segments, positions = self.locate(np.arange(len(self.first))[:, None], shares)
        return np.einsum("mp...s,mps->m...p", values[segments], interpolation(positions))

    def _portion(self, first: int, stop: int) -> Portion:
        members, segments = slice(first, stop), slice(*np.searchsorted(self.member, [first, stop]).tolist())
        stations = Stations(
            self._member_lengths[members], self.member[segments] - first, self.start[segments]
        )
        return Portion(members, segments, stations)

    def _over_segments(self, values: Floats) -> Floats:
        return self._times_length(_product(values, _WEIGHTS[:, None] / 2)[..., 0])

    def _times_length(self, values: Floats) -> Floats:
        return values * self._lengths.reshape(-1, *[1] * (values.ndim - 1))


def _product(values: Floats, matrix: Floats) -> Floats:
    """Returns `values @ matrix` by one large product, which is much faster than a stack of small ones."""
    return (values.reshape(-1, STATIONS) @ matrix).reshape(*values.shape[:-1], -1)
