"""The spans of trusses: which points are measured from the line between which two nodes."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from structopt.arrays import Floats, Indices, Mask
from structopt.model.geometry import Geometry
from structopt.spans.bays import Bay, Bays
from structopt.spans.bearings import Bearings, Part
from structopt.spans.span import Span, TrussSpan
from structopt.spans.straight_spans import IN_LINE, Runs


class Found(NamedTuple):
    limited: list[TrussSpan]
    unlimited: list[TrussSpan]  # of frames with no web
    stray_joints: list[int]  # of trusses, but in no span
    idle_bars: list[int]  # asked for, but in no span


class Trusses:
    def __init__(self, geometry: Geometry, runs: Runs) -> None:
        self._geometry, self._runs = geometry, runs
        # A member of no length is a fault already, and has no direction.
        self._is_sound = bool(geometry.lengths.all())

    def spans(self, members: list[int] | None) -> Found:
        """Those that these members are in, or all."""
        if members == [] or not self._is_sound:
            return Found([], [], [], [])
        bays, geometry = self._bays, self._geometry
        if members is None:
            unlimited = [
                TrussSpan(bay.start, bay.end, (), tuple(bay.nodes.tolist()), False) for bay in bays.of_frames
            ]
            strays = np.flatnonzero(bays.is_stray).tolist()
            return Found(list(map(self._span, bays.of_trusses)), unlimited, strays, [])
        named, limited = np.array(members), []
        ends, is_placed = geometry.ends[named], geometry.is_frame[named]
        for bay in bays.of_trusses:
            if (is_in_bay := self._are_in(bay, named)).any():
                limited.append(self._span(bay))
                is_placed = is_placed | is_in_bay
        return Found(limited, [], np.unique(ends[bays.is_stray[ends]]).tolist(), named[~is_placed].tolist())

    def between(self, start: int, end: int, run: Span | None) -> TrussSpan | None:
        """What spans between two nodes, besides the straight `run` of frame members, if there is one."""
        geometry = self._geometry
        reach = geometry.coordinates[end] - geometry.coordinates[start]
        if not self._is_sound or not reach.any() or (run and not self._bearings.stands[[start, end]].all()):
            return None
        route = self._route(start, end)
        is_on_route = np.all(np.isin(geometry.ends, route), axis=1)
        parts = [part for part in self._parts_along(start, end, is_on_route) if part.is_truss or not run]
        nodes = np.concatenate([route, *(part.nodes for part in parts)])
        members = np.concatenate([np.flatnonzero(is_on_route), *(part.members for part in parts)])
        members = np.setdiff1d(members, run.members if run else [])
        nodes = np.setdiff1d(nodes, list(self._runs.nodes_of(run)) if run else [])
        measured = self._measured(start, end, reach, members, nodes)
        return TrussSpan(start, end, *measured, is_named=True) if any(measured) else None

    @cached_property
    def _bearings(self) -> Bearings:
        return Bearings(self._geometry, self._runs)

    @cached_property
    def _bays(self) -> Bays:
        return Bays(self._geometry, self._bearings)

    def _span(self, bay: Bay) -> TrussSpan:
        members, plan = bay.part.members, self._bearings.plan
        is_own = np.isin(self._geometry.ends[members], [*bay.nodes, *bay.part.rim]).all(axis=1)
        measured = self._measured(
            bay.start, bay.end, plan[bay.end] - plan[bay.start], members[is_own], bay.nodes
        )
        return TrussSpan(bay.start, bay.end, *measured, is_named=False)

    def _measured(
        self, start: int, end: int, reach: Floats, members: Indices, nodes: Indices
    ) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """Of these, the frame members within a span's reach, and the nodes there that they leave out."""
        geometry, tolerance, length = self._geometry, self._bearings.tolerance, np.linalg.norm(reach)
        stations = (geometry.coordinates - geometry.coordinates[start]) @ reach / length
        inside = np.minimum(stations, length - stations)
        ends = geometry.ends[members]
        is_spanning = (inside[ends] > -tolerance).all(axis=1) & (np.ptp(stations[ends], axis=1) > tolerance)
        members = members[is_spanning & geometry.is_frame[members]]
        joints = np.setdiff1d(nodes[inside[nodes] > tolerance], geometry.ends[members])
        return tuple(np.unique(members).tolist()), tuple(joints.tolist())

    def _are_in(self, bay: Bay, members: Indices) -> Mask:
        """A web that leaves a space truss's chord counts, but not a purlin that only crosses a truss."""
        geometry, ends = self._geometry, self._geometry.ends[members]
        is_bar, is_hanging = ~geometry.is_frame[members], np.isin(ends, bay.nodes).any(axis=1)
        is_tie = is_bar & np.isin(ends, [bay.start, bay.end]).all(axis=1)
        return is_tie | (
            is_hanging & (np.isin(members, bay.part.members) | (is_bar & (not bay.part.is_truss)))
        )

    def _route(self, start: int, end: int) -> Indices:
        """The nodes on the shortest way along members; none if there is no way."""
        geometry = self._geometry
        pairs, first = np.unique(np.sort(geometry.ends), axis=0, return_index=True)
        # SciPy's shortest paths take only 32-bit indices in some releases.
        places, count = tuple(pairs.T.astype(np.int32)), len(geometry.node_ids)
        lengths = sparse.csr_array((geometry.lengths[first], places), shape=(count, count))
        _, previous = dijkstra(lengths, directed=False, indices=start, return_predecessors=True)
        route = [end]
        while previous[route[-1]] >= 0:
            route.append(previous[route[-1]])
        return np.array(route if route[-1] == start else [], dtype=np.intp)

    def _parts_along(self, start: int, end: int, is_on_route: Mask) -> Iterator[Part]:
        """Those that reach both nodes, the trusses on the way, and the other chords of a space truss."""
        reach = self._bearings.plan[end] - self._bearings.plan[start]
        stations = self._bearings.plan @ reach
        chords = {
            id(bay.part)
            for bay in self._bays.of_trusses
            if not bay.part.is_truss
            and np.allclose(np.sort(stations[[bay.start, bay.end]]), stations[[start, end]])
            and {bay.start, bay.end} & {start, end}
        }
        for part in self._bearings.parts:
            if abs(part.heading @ reach) >= IN_LINE * np.linalg.norm(reach):
                reaches_both = np.isin([start, end], [*part.nodes, *part.rim]).all()
                is_passed = part.is_truss and is_on_route[part.members].any()
                if reaches_both or is_passed or id(part) in chords:
                    yield part
