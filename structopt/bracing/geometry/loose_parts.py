"""The parts of a structure that reach its supports through one node alone: stubs, brackets, cantilevers."""

from collections import defaultdict

import numpy as np

from structopt.arrays import Floats, Indices, Mask
from structopt.model.geometry import Geometry


class LooseParts:
    """`extent` is member × end: how far the member leads out from that end, or infinity if it leads back."""

    def __init__(self, geometry: Geometry) -> None:
        self._coordinates, ends = geometry.coordinates, geometry.ends
        ground = len(self._coordinates)
        self._parent, order, is_cut_off = _depth_first(geometry, ground)
        self._order = order[1:]

        self.is_loose_node: Mask = np.zeros(ground + 1, dtype=bool)
        for node in self._order:
            self.is_loose_node[node] = is_cut_off[node] or self.is_loose_node[self._parent[node]]
        self.is_loose: Mask = np.any(self.is_loose_node[ends], axis=1)

        # A member leads out of its shallower end if the branch that holds its deeper end is cut off there.
        reach, branch = np.zeros(ground + 1), np.arange(ground + 1)
        for node in reversed(self._order):
            if self.is_loose_node[node]:
                parent = self._parent[node]
                reach[node] += np.linalg.norm(self._coordinates[node] - self._coordinates[parent])
                reach[parent] = max(reach[parent], reach[node])
        for node in self._order:
            branch[node] = node if is_cut_off[node] else branch[self._parent[node]]
        far_branch = branch[ends[:, ::-1]]
        leads_out = self.is_loose_node[far_branch] & (np.array(self._parent)[far_branch] == ends)
        self.extent: Floats = np.where(leads_out, reach[far_branch], np.inf)

    def reach_beyond(self, nodes: Indices, headings: Floats) -> Floats:
        """Returns how far the loose parts that hang from each node stretch along its heading."""
        carried: dict[int, list[int]] = defaultdict(list)
        reaches = np.zeros(len(nodes))
        for node in reversed(self._order):
            if self.is_loose_node[node]:
                carried[self._parent[node]] += [node, *carried[node]]
        for place, node in enumerate(nodes.tolist()):
            offsets = self._coordinates[carried[node]] - self._coordinates[node]
            reaches[place] = (offsets @ headings[place, : offsets.shape[1]]).max(initial=0)
        return reaches


def _depth_first(geometry: Geometry, ground: int) -> tuple[list[int], list[int], list[bool]]:
    """Returns each node's parent, the order of visits, and whether each node hangs from its parent alone.

    This is Tarjan's search for articulation points, from the ground.
    """
    supported = np.flatnonzero(geometry.supported[:, : len(geometry.axes)].any(axis=1)).tolist()
    neighbours: list[list[int]] = [[] for _ in range(ground + 1)]
    for one, other in [*geometry.ends.tolist(), *((ground, node) for node in supported)]:
        neighbours[one].append(other)
        neighbours[other].append(one)

    parent, is_cut_off = [ground] * (ground + 1), [False] * (ground + 1)
    found, lowest = {ground: 0}, {ground: 0}
    path = [(ground, iter(neighbours[ground]))]
    while path:
        node, onward = path[-1]
        for other in onward:
            if other not in found:
                parent[other], found[other] = node, len(found)
                lowest[other] = found[other]
                path.append((other, iter(neighbours[other])))
                break
            lowest[node] = min(lowest[node], found[other])
        else:
            path.pop()
            lowest[parent[node]] = min(lowest[parent[node]], lowest[node])
            is_cut_off[node] = parent[node] != ground and lowest[node] >= found[parent[node]]
    return parent, list(found), is_cut_off
