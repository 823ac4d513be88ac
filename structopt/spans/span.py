"""The spans on which a deflection or a drift is measured."""

from typing import NamedTuple


class Span(NamedTuple):
    """Members in a straight line between two nodes."""

    start: int
    end: int
    members: tuple[int, ...]


class TrussSpan(NamedTuple):
    """Points that are measured from the line between two nodes, though they need not lie on it."""

    start: int
    end: int
    members: tuple[int, ...]  # frame members, measured all along
    joints: tuple[int, ...]  # the nodes that are on none of those
    # A span named by `between` is measured square to its line; any other vertically, over its plan length.
    is_named: bool
