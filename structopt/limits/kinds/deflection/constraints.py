"""The rows of deflection limits on frame members, each at the exact peak along one segment."""

from collections.abc import Iterator, Sequence
from typing import Protocol

import numpy as np

from structopt.arrays import Floats, lengths_of
from structopt.checking.constraints import (
    ConstraintSet,
    Linearized,
    as_rows,
    by_row,
    empty_linearization,
    in_each_case,
    joined,
    unit_vectors,
)
from structopt.fem.frames.members.fields import DEFLECTIONS
from structopt.fem.frames.members.frame import FREEDOMS
from structopt.fem.frames.members.loading import Loading
from structopt.fem.frames.members.peaks import find_peaks
from structopt.fem.frames.members.stations import interpolation
from structopt.fem.frames.statics import Solution
from structopt.model.model import Model
from structopt.spans.chords import chords_of
from structopt.spans.span import Span, TrussSpan


class SpanLimit(Protocol):
    kind: str
    index: int
    cases: tuple[int, ...]
    ratio: float
    spans: tuple[Span | TrussSpan, ...]


def member_deflections(
    limits: Sequence[SpanLimit], model: Model, loading: Loading
) -> Iterator[ConstraintSet]:
    """Yields one set for all these limits, unless none of their spans has a frame member."""
    on_members = [limit for limit in limits if any(span.members for span in limit.spans)]
    if on_members:
        yield Deflections(joined(_columns(limit, model, loading) for limit in on_members), loading)


def _columns(limit: SpanLimit, model: Model, loading: Loading) -> dict[str, np.ndarray]:
    frame, geometry = loading.frame, model.geometry
    pairs = [(number, member) for number, span in enumerate(limit.spans) for member in span.members]
    spans, members = np.array(pairs).T
    pair, segment = loading.stations.segments_of(members)
    span, member = spans[pair], members[pair]
    chords = chords_of(limit.spans, frame.coordinates[:, : len(geometry.axes)], geometry.up)
    is_beam = np.array([isinstance(each, Span) for each in limit.spans])
    return in_each_case(
        limit.cases,
        len(segment),
        kind=limit.kind,
        owner=limit.index,
        member=member,
        segment=segment,
        part=span,
        chord=chords.ends[span],
        end_shares=chords.shares(span, frame.coordinates[frame.members.ends[member]]),
        across=np.where(is_beam[span, None, None], frame.axes[member, 1:], chords.across[span]),
        allowed=limit.ratio * chords.lengths[span],
    )


class Deflections:
    """A deflection is a point's offset from its member's chord, plus that chord's offset from the span's."""

    def __init__(self, columns: dict[str, np.ndarray], loading: Loading) -> None:
        self.rows, self.segment = as_rows(columns), columns["segment"]
        frame, self._stations = loading.frame, loading.stations
        self._cases, self._case = np.unique(self.rows.case, return_inverse=True)
        nodes = np.hstack([frame.members.ends[self.rows.member], columns["chord"]])
        self._freedoms = FREEDOMS * nodes[..., None] + np.arange(3)
        self._end_shares, self._across, self._allowed = (
            columns[key] for key in ("end_shares", "across", "allowed")
        )
        # A member of a truss bows along its own axes, which are not the span's.
        self._from_member_axes = self._across @ frame.axes[self.rows.member, 1:].swapaxes(1, 2)

    def measure(self, solution: Solution, table: Floats) -> tuple[Floats, Floats]:
        return find_peaks(np.pad(self._offsets(solution), [(0, 0), (1, 0), (0, 0)]))

    def value(self, solution: Solution, table: Floats, positions: Floats) -> Floats:
        return lengths_of(np.einsum("ras,rs->ra", self._offsets(solution), interpolation(positions)))

    def linearize(self, solution: Solution, table: Floats, positions: Floats) -> Linearized:
        readings, terms = empty_linearization(self, solution, table, positions)
        at_peak = interpolation(positions)[..., None]
        toward = unit_vectors((self._offsets(solution) @ at_peak)[..., 0]) / self._allowed[:, None]
        readings.field_weights[:, DEFLECTIONS] = (toward[:, None] @ self._from_member_axes)[:, 0]
        weights = (self._node_weights() @ at_peak) * (toward[:, None] @ self._across)
        nodal = by_row(weights, self._freedoms, len(solution.displacements))
        return Linearized(readings._replace(nodal_weights=nodal), terms)

    def _node_weights(self) -> Floats:
        """Returns the weights on the two ends of the member and of the span: row × node × station."""
        on_member = self._stations.shares[self.segment]
        on_span = self._end_shares[:, :1] * (1 - on_member) + self._end_shares[:, 1:] * on_member
        return np.stack([1 - on_member, on_member, on_span - 1, -on_span], axis=1)

    def _offsets(self, solution: Solution) -> Floats:
        """Returns the deflections as shares of what is allowed: row × direction across the span × station."""
        moved = solution.displacements[self._freedoms, self.rows.case[:, None, None]]
        fields = solution.fields_in(self._cases, range(DEFLECTIONS.start, DEFLECTIONS.stop))
        own = self._from_member_axes @ np.stack([field[self.segment, self._case] for field in fields], axis=1)
        of_chord = self._across @ moved.swapaxes(1, 2) @ self._node_weights()
        return (own + of_chord) / self._allowed[:, None, None]
