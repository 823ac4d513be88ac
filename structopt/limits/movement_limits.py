"""The limits on movement: of a node, of one node past another, and of a span from its chord."""

from collections.abc import Iterator

import numpy as np

from structopt.arrays import Floats, Indices, lengths_of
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
from structopt.checking.solved import NONE
from structopt.fem.frames.members.fields import DEFLECTIONS
from structopt.fem.frames.members.frame import FREEDOMS, Frame
from structopt.fem.frames.members.loading import Loading
from structopt.fem.frames.members.peaks import find_peaks
from structopt.fem.frames.members.stations import interpolation
from structopt.fem.frames.statics import Solution
from structopt.model.limits import DeflectionLimit, DriftLimit, NodeLimit, Span
from structopt.model.model import Model
from structopt.spans.chords import chords_of, joint_offsets


def movement_families(model: Model, loading: Loading) -> Iterator[ConstraintSet]:
    if columns := joined(_nodal_blocks(model, loading.frame)):
        yield NodalMovements(columns)
    if columns := joined(_joint_blocks(model, loading.frame)):
        yield NodalMovements(columns)
    if columns := joined(_span_blocks(model, loading)):
        yield Deflections(columns, loading)


def _nodal_blocks(model: Model, frame: Frame) -> Iterator[dict[str, np.ndarray]]:
    heights = frame.coordinates[:, model.geometry.up]
    for owner, limit in enumerate(model.limits):
        if isinstance(limit, NodeLimit):
            node, freedom = np.nonzero(limit.watched & ~frame.is_loose)
            kind, base, weights = limit.kind, node, np.tile([1 / limit.value, 0], (len(node), 1))
        elif isinstance(limit, DriftLimit):
            base, node = np.repeat(limit.storeys, len(limit.axes), axis=0).T
            kind, freedom = "drift", np.tile(limit.axes, len(limit.storeys))
            weights = np.outer(1 / (limit.ratio * (heights[node] - heights[base])), [1, -1])
        else:
            continue
        for sign in (1, -1):
            yield in_each_case(
                limit.cases,
                len(node),
                kind=kind,
                owner=owner,
                node=node,
                freedom=freedom,
                base=base,
                places=FREEDOMS * np.column_stack([node, base]) + freedom[:, None],
                weights=sign * weights,
            )


def _joint_blocks(model: Model, frame: Frame) -> Iterator[dict[str, np.ndarray]]:
    dimension = len(model.geometry.axes)
    for owner, limit in enumerate(model.limits):
        if isinstance(limit, DeflectionLimit):
            offsets = joint_offsets(limit.spans, frame.coordinates[:, :dimension], model.geometry.up)
            places = FREEDOMS * offsets.nodes[..., None] + np.arange(dimension)
            for sign in (1, -1) if (count := len(places)) else ():
                yield in_each_case(
                    limit.cases,
                    count,
                    kind="deflection",
                    owner=owner,
                    node=offsets.nodes[:, 0],
                    freedom=offsets.axis,
                    span=offsets.span,
                    base=offsets.nodes[:, 1],
                    places=places.reshape(count, -1),
                    weights=sign / limit.ratio * offsets.weights.reshape(count, -1),
                )


class NodalMovements:
    """Each row is a weighted sum of a few displacements."""

    def __init__(self, columns: dict[str, np.ndarray]) -> None:
        self.rows = rows = as_rows(columns)
        self.segment = np.full(len(rows.node), NONE)
        self.base: Indices = columns["base"]  # the node that a drift is measured from
        self._freedoms, self._weights = columns["places"], columns["weights"]

    def measure(self, solution: Solution, table: Floats) -> tuple[Floats, Floats]:
        moved = solution.displacements[self._freedoms, self.rows.case[:, None]]
        return (self._weights * moved).sum(axis=1), np.zeros(len(moved))

    def value(self, solution: Solution, table: Floats, positions: Floats) -> Floats:
        return self.measure(solution, table)[0]

    def linearize(self, solution: Solution, table: Floats, positions: Floats) -> Linearized:
        readings, terms = empty_linearization(self, solution, table, positions)
        weights = by_row(self._weights, self._freedoms, len(solution.displacements))
        return Linearized(readings._replace(nodal_weights=weights), terms)


def _span_blocks(model: Model, loading: Loading) -> Iterator[dict[str, np.ndarray]]:
    frame, geometry = loading.frame, model.geometry
    for owner, limit in enumerate(model.limits):
        if isinstance(limit, DeflectionLimit) and any(span.members for span in limit.spans):
            spans, members = np.array(
                [(number, member) for number, span in enumerate(limit.spans) for member in span.members]
            ).T
            place, segment = loading.stations.segments_of(members)
            span, member = spans[place], members[place]
            chords = chords_of(limit.spans, frame.coordinates[:, : len(geometry.axes)], geometry.up)
            is_beam = np.array([isinstance(each, Span) for each in limit.spans])
            yield in_each_case(
                limit.cases,
                len(segment),
                kind="deflection",
                owner=owner,
                member=member,
                segment=segment,
                span=span,
                chord=chords.ends[span],
                end_shares=chords.shares(span, frame.coordinates[frame.members.ends[member]]),
                across=np.where(is_beam[span, None, None], frame.axes[member, 1:], chords.across[span]),
                allowed=limit.ratio * chords.lengths[span],
            )


class Deflections:
    """A point's offset from its member's chord, plus that chord's from the span's."""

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
        """row × node × station, for the member's two ends and the span's."""
        on_member = self._stations.shares[self.segment]
        on_span = self._end_shares[:, :1] * (1 - on_member) + self._end_shares[:, 1:] * on_member
        return np.stack([1 - on_member, on_member, on_span - 1, -on_span], axis=1)

    def _offsets(self, solution: Solution) -> Floats:
        """row × direction across the span × station, as shares of what is allowed."""
        moved = solution.displacements[self._freedoms, self.rows.case[:, None, None]]
        fields = solution.fields_in(self._cases, range(DEFLECTIONS.start, DEFLECTIONS.stop))
        own = self._from_member_axes @ np.stack([field[self.segment, self._case] for field in fields], axis=1)
        of_chord = self._across @ moved.swapaxes(1, 2) @ self._node_weights()
        return (own + of_chord) / self._allowed[:, None, None]
