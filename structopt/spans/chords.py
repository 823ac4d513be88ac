"""The chords that deflections are measured from. Everything here passes a complex step."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats, Indices, lengths_of
from structopt.fem.frames.members.axes import member_axes
from structopt.spans.span import Span, TrussSpan


class Chords(NamedTuple):
    """By span. Vectors have three components, in a plane model too."""

    ends: Indices
    origins: Floats
    along: Floats
    lengths: Floats
    across: Floats  # span × 2 × axis: the directions of a deflection; zero for one that is not measured

    def shares(self, span: Indices, points: Floats) -> Floats:
        """How far along their spans these are. `points` is row × point × axis."""
        distances = np.einsum("rpa,ra->rp", points - self.origins[span, None], self.along[span])
        return distances / self.lengths[span, None]


class JointOffsets(NamedTuple):
    """A row for each joint of a truss's span, and each direction across it."""

    span: Indices
    nodes: Indices  # row × 3: the joint, and its span's ends
    weights: (
        Floats  # row × 3 × axis: on those nodes' displacements, to give the offset as a share of the span
    )
    axis: Indices  # the global one nearest to the direction


def chords_of(spans: Sequence[Span | TrussSpan], coordinates: Floats, up: int) -> Chords:
    ends = np.array([span[:2] for span in spans], dtype=np.intp).reshape(-1, 2)
    is_in_plan = np.array([isinstance(span, TrussSpan) and not span.is_named for span in spans], dtype=bool)
    reaches = coordinates[ends[:, 1]] - coordinates[ends[:, 0]]
    reaches[is_in_plan, up] = 0
    lengths = lengths_of(reaches)
    axes = member_axes(reaches / lengths[:, None], np.zeros(len(ends)), up)
    axes[is_in_plan | (coordinates.shape[1] == 2), 2] = 0
    return Chords(ends, _in_space(coordinates[ends[:, 0]]), axes[:, 0], lengths, axes[:, 1:])


def joint_offsets(spans: Sequence[Span | TrussSpan], coordinates: Floats, up: int) -> JointOffsets:
    chords, dimension = chords_of(spans, coordinates, up), coordinates.shape[1]
    listed = [
        (number, joint, side)
        for number, span in enumerate(spans)
        if isinstance(span, TrussSpan)
        for side in range(dimension - 1 if span.is_named else 1)
        for joint in span.joints
    ]
    span, joint, side = np.array(listed, dtype=np.intp).reshape(-1, 3).T
    share = chords.shares(span, _in_space(coordinates[joint])[:, None])[:, 0]
    by_node = np.column_stack([np.ones_like(share), share - 1, -share]) / chords.lengths[span, None]
    direction = chords.across[span, side, :dimension]
    return JointOffsets(
        span,
        np.column_stack([joint, chords.ends[span]]),
        by_node[..., None] * direction[:, None],
        np.abs(direction.real).argmax(axis=1),
    )


def _in_space(points: Floats) -> Floats:
    return np.pad(points, [(0, 0), (0, 3 - points.shape[1])])
