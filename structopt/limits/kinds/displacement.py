"""The limit on how far a node moves along an axis."""

from collections.abc import Iterator

import numpy as np

from structopt.checking.solved import Solved
from structopt.errors import listed
from structopt.limits.base.entry import Entry
from structopt.limits.base.node_limit import CLEARLY_OVER, NO_EFFECT, NodeLimit

_SHARES = np.linspace(0, 1, 21)  # of a member's length, at which to look between its nodes


class DisplacementLimit(NodeLimit):
    kind = "displacement"
    has_truss_rows = True

    def __init__(self, entry: Entry) -> None:
        super().__init__(entry, entry.geometry.axes)
        if not self.is_limited.any():
            entry.warn(NO_EFFECT)

    def warnings(self, solved: Solved) -> Iterator[str]:
        geometry = solved.model.geometry
        if not geometry.is_frame.any():
            return
        is_bounded = (self.is_limited | geometry.restrained)[:, : len(geometry.axes)]
        has_bounded_ends = is_bounded[geometry.ends].all(axis=1)  # member × axis
        largest = np.abs([solved.movements(_SHARES, case) for case in self.cases]).max(axis=0)
        is_over = largest > CLEARLY_OVER * self.value  # member × axis × share
        is_over_only_between = is_over.any(axis=2) & ~is_over[..., [0, -1]].any(axis=2)
        members = np.flatnonzero((has_bounded_ends & is_over_only_between).any(axis=1))
        if names := [geometry.member_ids[member] for member in members]:
            cause = f"limit {self.index + 1} holds only at nodes, and member {listed(names)} moves further"
            yield f"{cause} between them; add a node there, or a deflection limit"
