"""Straight runs of members: the spans whose deflection is limited, and the storeys whose drift is."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from structopt.arrays import Floats
from structopt.model.model import Geometry, Span

# Members within about a degree of each other are in line, and one that near to square is square.
_SLACK = np.sin(np.radians(1.0))


class Runs:
    def __init__(self, geometry: Geometry) -> None:
        self._geometry = geometry
        self._directions = geometry.directions
        self._ends: list[list[int]] = geometry.ends.tolist()
        self._is_supported = np.any(geometry.supported[:, :3], axis=1)
        self._at_node = defaultdict(list)
        for member, ends in enumerate(self._ends):
            for node in ends:
                self._at_node[node].append(member)
        lean = np.linalg.norm(np.delete(self._directions, geometry.up, axis=1), axis=1)
        self.is_vertical = lean < _SLACK

    def through(self, members: Iterable[int]) -> list[Span]:
        """The whole run of each of these members, once."""
        spans: list[Span] = []
        taken: set[int] = set()
        for member in members:
            if member not in taken:
                (start, behind), (end, ahead) = (self._follow(member, node) for node in self._ends[member])
                spans.append(Span(start, end, (*behind, member, *ahead)))
                taken.update(spans[-1].members)
        return spans

    def between(self, start: int, end: int) -> Span | None:
        """The frame members that lead straight from one node to the other, if there are such."""
        chord = self._geometry.coordinates[end] - self._geometry.coordinates[start]
        node, members = start, []
        while node != end:
            if (member := self._onward(node, chord)) is None or not self._geometry.is_frame[member]:
                return None
            members.append(member)
            node = sum(self._ends[member]) - node
        return Span(start, end, tuple(members)) if members else None

    def _follow(self, member: int, node: int) -> tuple[int, list[int]]:
        """Where the run ends on this side of a member, and the members on the way."""
        heading, passed = -self._leaving(member, node), []
        while (onward := self._onward(node, heading)) is not None and self._is_continuous(
            node, member, onward
        ):
            passed.append(member := onward)
            node = sum(self._ends[member]) - node
        return node, passed

    def _onward(self, node: int, heading: Floats) -> int | None:
        least = np.sqrt(1 - _SLACK**2) * np.linalg.norm(heading)
        return next(
            (each for each in self._at_node[node] if self._leaving(each, node) @ heading > least), None
        )

    def _is_continuous(self, node: int, *pair: int) -> bool:
        """A column's run ends at any joint. A beam's goes on past members that only frame into its side."""
        geometry = self._geometry
        others = [member for member in self._at_node[node] if member not in pair]
        if self._is_supported[node] or not geometry.is_frame[list(pair)].all():
            return False
        if not others or self.is_vertical[pair[0]]:
            return not others
        along = self._directions[pair[0]]
        upward = np.eye(len(along))[geometry.up] - along[geometry.up] * along
        is_propped = np.abs(self._directions[others] @ upward) > _SLACK * np.linalg.norm(upward)
        is_hinged = [geometry.releases[member, self._ends[member].index(node), 1:].any() for member in pair]
        return not (is_propped.any() or any(is_hinged))

    def _leaving(self, member: int, node: int) -> Floats:
        return self._directions[member] * (1 if self._ends[member][0] == node else -1)
