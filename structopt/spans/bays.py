"""Divides the parts of a structure into bays, each between two bearings."""

from collections.abc import Iterable, Iterator
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from structopt.arrays import Indices, Mask
from structopt.model.geometry import Geometry
from structopt.spans.bearings import Bearings, Part

_STEEPEST_CHORD = np.sin(np.radians(30.0))
# As a share of its span, how far to one side of its bearings a space truss's chord may run.
_FURTHEST_ASIDE = 0.25
# A bay under this share of a chord's span is only a cross frame of that chord's truss.
_CROSS_FRAME = 0.4


class Bay(NamedTuple):
    start: int
    end: int
    length: float  # in plan
    nodes: Indices  # the part's, from one bearing to the other
    part: Part


class Bays:
    """Finds the bays of trusses, and those of frames with no web."""

    def __init__(self, geometry: Geometry, bearings: Bearings) -> None:
        self._geometry, self._bearings = geometry, bearings
        self._heights = geometry.coordinates[:, geometry.up]
        in_planes = list(self._in_planes())
        self.of_frames = [bay for bay in in_planes if not bay.part.is_truss]
        self.of_trusses = [bay for bay in in_planes if bay.part.is_truss]

        is_joint = bearings.is_in_web | self._mask(part.nodes for part in bearings.parts if part.is_truss)
        is_on_bar = self._mask([geometry.ends[~geometry.is_frame].ravel()])
        is_joint |= is_on_bar & ~self._mask(bay.nodes for bay in self.of_frames)
        is_joint &= ~(bearings.stands | bearings.is_sprung)
        self.of_trusses += list(self._along_chords(is_joint))

        is_on_tripod = (bearings.neighbours @ bearings.stands >= 3) & (len(geometry.axes) == 3)
        self.is_stray: Mask = is_joint & ~is_on_tripod & ~self._mask(bay.nodes for bay in self.of_trusses)

    def _in_planes(self) -> Iterator[Bay]:
        """Yields the bays in vertical planes from the ground up, since a truss may bear on another."""
        bearings, is_frame = self._bearings, self._geometry.is_frame
        waiting = [
            (part, part.nodes) for part in bearings.parts if part.is_truss or is_frame[part.members].all()
        ]
        is_carried, is_growing = bearings.is_sprung, True
        while is_growing:
            found, still_waiting = [], []
            for part, left in waiting:
                possible = self._possible_bays(part, flexible=left[is_carried[left]])
                found += (bays := [bay for bay in possible if np.isin(bay.nodes, left).any()])
                if len(left := left[~self._mask(bay.nodes for bay in bays)[left]]):
                    still_waiting.append((part, left))
            yield from found
            waiting, is_growing = still_waiting, bool(found)
            is_carried = is_carried | self._mask(bay.nodes for bay in found)

    def _possible_bays(self, part: Part, flexible: Indices) -> Iterator[Bay]:
        """Yields the bays both with and without the `flexible` bearings: springs and crossing members.

        Whether those hold a part up depends on stiffnesses, which are not yet known.
        """
        every = np.concatenate([part.rim, flexible])
        yield from self._bays_between(part, every)
        if len(flexible):
            stations = self._bearings.plan[every] @ part.heading
            is_outermost = (
                np.minimum(stations - stations.min(), stations.max() - stations) < self._bearings.tolerance
            )
            is_firm = self._bearings.stands[every] | is_outermost
            yield from () if is_firm.all() else self._bays_between(part, every[is_firm])

    def _along_chords(self, is_joint: Mask) -> Iterator[Bay]:
        """Yields the bays of space trusses' chords, which share no vertical plane with their webs."""
        geometry, bearings = self._geometry, self._bearings
        spanned = np.zeros(len(is_joint))
        for bay in self.of_trusses:
            spanned[bay.part.nodes] = np.maximum(spanned[bay.part.nodes], bay.length)
        divided = {id(bay.part) for bay in self.of_trusses}
        body = bearings.linked(~np.any(bearings.stands[geometry.ends], axis=1))
        for part in bearings.parts:
            rises = bearings.rise[part.members[~bearings.is_vertical[part.members]]]
            is_chord = len(geometry.axes) == 2 or rises.max() < _STEEPEST_CHORD
            if is_chord and id(part) not in divided and is_joint[part.nodes].any():
                is_in_body = body == body[part.nodes[0]]
                is_under = (bearings.neighbours @ is_in_body > 0) & (bearings.stands | bearings.is_sprung)
                for bay in self._bays_beside(part, np.flatnonzero(is_under)):
                    if (is_joint & (spanned < _CROSS_FRAME * bay.length))[bay.nodes].any():
                        yield bay

    def _bays_beside(self, part: Part, candidates: Indices) -> Iterator[Bay]:
        """Yields the bays between those of the bearings that are nearest to the part's line."""
        plan, left = self._bearings.plan, part.nodes
        offsets = plan[candidates] - plan[part.nodes[0]]
        asides = np.linalg.norm(offsets - np.outer(offsets @ part.heading, part.heading), axis=1)
        longest = np.ptp(offsets @ part.heading) if len(candidates) else 0
        widths = np.unique(asides[asides <= _FURTHEST_ASIDE * longest])
        for width in widths[np.diff(widths, prepend=-np.inf) > self._bearings.tolerance]:
            for bay in self._bays_between(part, candidates[asides <= width + self._bearings.tolerance]):
                if width <= _FURTHEST_ASIDE * bay.length and np.isin(bay.nodes, left).any():
                    left = np.setdiff1d(left, bay.nodes)
                    yield bay
            if not len(left):
                return

    def _bays_between(self, part: Part, bearings: Indices) -> Iterator[Bay]:
        """Yields a bay between each two neighbouring bearings along the part."""
        plan, tolerance = self._bearings.plan, self._bearings.tolerance
        stations = plan @ part.heading
        bearings = bearings[np.argsort(stations[bearings], kind="stable")]
        abreast = np.split(bearings, np.flatnonzero(np.diff(stations[bearings]) > tolerance) + 1)
        for behind, ahead in pairwise(abreast):
            inside = np.minimum(
                stations[part.nodes] - stations[behind[-1]], stations[ahead[0]] - stations[part.nodes]
            )
            if (inside > tolerance).any():
                nodes = part.nodes[inside > -tolerance]
                start, end = self._best_bearings(behind, ahead, self._heights[nodes].min())
                length = float(np.linalg.norm(plan[end] - plan[start]))
                # What rises further than it spans is a tower.
                rises = np.abs(self._heights[nodes, None] - self._heights[[start, end]]).min(axis=1)
                if (rises <= length).any():
                    yield Bay(start, end, length, nodes[rises <= length], part)

    def _best_bearings(self, behind: Indices, ahead: Indices, soffit: float) -> tuple[int, int]:
        """Returns one bearing from each end of a bay.

        It prefers those that are opposite each other, then supports, then those that are level, and then
        those near the lowest joint.
        """
        geometry, plan, heights = self._geometry, self._bearings.plan, self._heights
        tolerance = self._bearings.tolerance

        def ranking(pair: tuple[int, int]) -> tuple[float, ...]:
            start, end = pair
            length, rise = np.linalg.norm(plan[end] - plan[start]), abs(heights[end] - heights[start])
            is_supported = geometry.supported[[start, end], geometry.up].all()
            return (
                round(length / tolerance),
                not is_supported,
                round(rise / tolerance),
                abs(heights[start] - soffit),
            )

        return min(product(behind.tolist(), ahead.tolist()), key=ranking)

    def _mask(self, node_lists: Iterable[Indices]) -> Mask:
        is_listed = np.zeros(len(self._heights), bool)
        for nodes in node_lists:
            is_listed[nodes] = True
        return is_listed
