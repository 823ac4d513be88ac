"""The limits on the structure as a whole."""

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from structopt.arrays import Mask
from structopt.model.geometry import ReadOnlyArrays


@dataclass(frozen=True, eq=False)
class NodeLimit(ReadOnlyArrays):
    kind: str  # displacement or rotation
    value: float
    watched: Mask  # node × freedom
    cases: tuple[int, ...]


class DriftLimit(NamedTuple):
    ratio: float
    storeys: tuple[tuple[int, int], ...]  # the lower node and the upper
    axes: tuple[int, ...]
    cases: tuple[int, ...]


class Span(NamedTuple):
    start: int
    end: int
    members: tuple[int, ...]


class TrussSpan(NamedTuple):
    """Points that are measured from the line between two nodes, though they need not lie on it."""

    start: int
    end: int
    members: tuple[int, ...]  # frame members, measured all along
    joints: tuple[int, ...]  # the nodes that are on none of those
    is_named: (
        bool  # by `between`, and measured square to the line; otherwise vertically, over its plan length
    )


class DeflectionLimit(NamedTuple):
    ratio: float
    spans: tuple[Span | TrussSpan, ...]
    cases: tuple[int, ...]
    unlimited: tuple[TrussSpan, ...] = ()  # of frames that are no truss, such as a gable: for a warning


class FrequencyLimit(NamedTuple):
    value: float
    mode: int  # from 1


class BucklingLimit(NamedTuple):
    value: float
    cases: tuple[int, ...]


class WeightLimit(NamedTuple):
    value: float


Limit: TypeAlias = NodeLimit | DriftLimit | DeflectionLimit | FrequencyLimit | BucklingLimit | WeightLimit
