"""Joins members end to end into runs, through any kink or joint."""

from collections import defaultdict
from itertools import combinations

import numpy as np

from structopt.arrays import Indices, Mask
from structopt.bracing.geometry.cranks import Partners, through_cranks
from structopt.bracing.geometry.loose_parts import LooseParts
from structopt.model.geometry import Geometry

# Cosines of the turn from one member to the next.
KINK = np.cos(np.radians(40.0))
_SHARPEST_RIDGE = np.cos(np.radians(135.0))
# Sines of a member's slope.
_STEEPEST_BEAM = np.sin(np.radians(60.0))
_LEVEL = 0.2


class Runs:
    """Every member once, run after run. `start`, `end` and the masks below follow the order of `member`."""

    def __init__(self, geometry: Geometry) -> None:
        self._geometry = geometry
        self._ends: list[list[int]] = geometry.ends.tolist()
        self._directions = geometry.directions
        self._rise = np.abs(self._directions[:, geometry.up])
        self._is_supported: Mask = np.any(geometry.supported[:, : len(geometry.axes)], axis=1)
        self._at_node = defaultdict(list)
        for member, ends in enumerate(self._ends):
            for node in ends:
                self._at_node[node].append(member)

        self.loose_parts = LooseParts(geometry)
        # These two are by member of the model.
        self.is_column: Mask = self._rise > _STEEPEST_BEAM
        self.is_loose: Mask = self.loose_parts.is_loose

        partners = through_cranks(geometry, self.is_loose, self._without_balconies(self._partners()))
        member, first_end, is_joined = np.array(self._walk(partners)).T
        self.member: Indices = member
        self.is_reversed: Mask = first_end == 1
        self.is_joined: Mask = is_joined == 1  # to the member before it
        self.start: Indices = geometry.ends[self.member, first_end]
        self.end: Indices = geometry.ends[self.member, 1 - first_end]
        self.run: Indices = np.cumsum(~self.is_joined) - 1

    def _partners(self) -> Partners:
        """Returns the member that continues each member at a node. The main structure is paired first."""
        joints = [
            (node, *pair) for node, members in self._at_node.items() for pair in combinations(members, 2)
        ]
        node, one, other = np.array(joints, dtype=np.intp).reshape(-1, 3).T
        ends, is_frame, is_column = self._geometry.ends, self._geometry.is_frame, self.is_column
        one_end, other_end = ((ends[member, 1] == node).astype(np.intp) for member in (one, other))
        alignment = (self._directions[one] * self._directions[other]).sum(axis=1)
        straightness = np.where(one_end != other_end, alignment, -alignment)
        extent = np.minimum(self.loose_parts.extent[one, one_end], self.loose_parts.extent[other, other_end])

        # A sharp corner is still only a kink, unless it is a knee or level beams meet on another member.
        is_sloped = np.minimum(self._rise[one], self._rise[other]) > _LEVEL
        has_column = np.isin(node, ends[is_column & ~self.is_loose])
        is_corner = (straightness > _SHARPEST_RIDGE) & np.isinf(extent) & is_frame[one]
        is_passed_through = np.isin(node, node[(straightness > KINK) & np.isinf(extent)])
        is_corner &= (is_column[one] == is_column[other]) & (is_sloped | ~(has_column | is_passed_through))
        can_join = ((straightness > KINK) | is_corner) & (is_frame[one] == is_frame[other])

        partners: Partners = {}
        order = np.lexsort([-straightness, -extent])
        for place in order[can_join[order]].tolist():
            at, first, second = joints[place]
            if (first, at) not in partners and (second, at) not in partners:
                partners[first, at], partners[second, at] = second, first
        return partners

    def _without_balconies(self, partners: Partners) -> Partners:
        """Returns the partners, with any level run that goes out, across and straight back cut in three.

        Such a run is two cantilevers and an edge beam.
        """
        member, first_end, is_joined = np.array(self._walk(partners)).T
        headings = self._directions[member] * (1 - 2 * first_end[:, None])
        is_corner = (is_joined == 1) & ((headings * np.roll(headings, 1, axis=0)).sum(axis=1) <= KINK)
        run, kept = np.cumsum(is_joined == 0), dict(partners)
        for each in np.flatnonzero(np.bincount(run, is_corner) == 2):
            corners = np.flatnonzero(is_corner & (run == each))
            is_level = (self._rise[member[run == each]] <= _LEVEL).all()
            if is_level and -headings[corners[0] - 1] @ headings[corners[1]] > KINK:
                for place in corners.tolist():
                    node = self._ends[member[place]][first_end[place]]
                    del kept[member[place], node], kept[member[place - 1], node]
        return kept

    def _walk(self, partners: Partners) -> list[tuple[int, int, bool]]:
        """Returns each member in turn, the end by which its run enters it, and whether it continues one."""
        entries = [(member, node) for member, ends in enumerate(self._ends) for node in ends]
        # A closed ring has no end, so it is opened where it is most likely to be held.
        entries.sort(
            key=lambda entry: (
                entry in partners,
                not self._is_supported[entry[1]],
                -len(self._at_node[entry[1]]),
            )
        )
        walked, seen = [], set()
        for first, node in entries:
            member: int | None = first
            while member is not None and member not in seen:
                seen.add(member)
                walked.append((member, self._ends[member].index(node), member != first))
                node = sum(self._ends[member]) - node
                member = partners.get((member, node))
        return walked
