"""The limit on how far a joint turns."""

from collections.abc import Iterator

import numpy as np

from structopt.checking.solved import Solved
from structopt.errors import listed
from structopt.limits.base.entry import Entry
from structopt.limits.base.node_limit import NO_EFFECT, NodeLimit
from structopt.model.units import quantities


class RotationLimit(NodeLimit):
    kind = "rotation"
    dimension = quantities.ANGLE
    directions = ("rx", "ry", "rz")
    unit = "rad"
    covers = None

    def __init__(self, entry: Entry) -> None:
        super().__init__(entry, entry.resolver.rotations)
        if not entry.geometry.is_frame.any():
            entry.refuse("a truss's joints have no rotation to limit")
        elif not self.is_limited.any():
            entry.warn(NO_EFFECT)

    def warnings(self, solved: Solved) -> Iterator[str]:
        geometry = solved.model.geometry
        has_no_rotation = np.isnan(solved.displacements[..., 0])
        is_missed = (has_no_rotation & self.is_limited[:, geometry.freedoms]).any(axis=1)
        hinges = np.intersect1d(np.flatnonzero(is_missed), geometry.ends[geometry.is_frame])
        if names := [geometry.node_ids[node] for node in hinges]:
            cause = f"limit {self.index + 1} does not hold at node {listed(names)}"
            yield f"{cause}, where every member is hinged"
