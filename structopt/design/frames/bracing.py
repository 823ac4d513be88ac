"""The lengths over which members buckle, and the moment diagram between their lateral braces."""

from collections.abc import Iterator

import numpy as np

from structopt.arrays import Floats, Indices
from structopt.checks.aisc360 import moment_gradient_factor
from structopt.fem.frames.axes import member_axes
from structopt.fem.frames.frame import Frame
from structopt.fem.frames.stations import Stations, interpolation
from structopt.model.model import Aisc360, Model, Span
from structopt.model.spans import Runs

_MOST_BAYS = 24
_EVEN = 5e-3  # a length within this share of dividing a run does divide it
_QUARTERS = np.array([0.25, 0.5, 0.75])


class Bracing:
    """For the members that `aisc360` checks; NaN for the others. A bay is the length between two braces."""

    def __init__(self, model: Model, frame: Frame) -> None:
        self._frame, dimension = frame, len(model.geometry.axes)
        codes = {
            member: group.code
            for group in model.groups
            if isinstance(group.code, Aisc360)
            for member in group.members
        }
        self.lengths, layout = frame.lengths, model.geometry.layout
        runs, axes = Runs(layout), member_axes(layout.directions, layout.roll, layout.up)

        def runs_across(axis: int) -> dict[int, Span]:
            def is_braced(node: int, *pair: int) -> bool:
                direction = axes[pair[0], axis, :dimension]
                # A plane model is taken to be held out of its plane at its joints.
                return runs.holds(node, direction, pair) if direction.any() else runs.at_any_joint(node)

            return {member: runs.through([member], is_braced)[0] for member in codes}

        self.strong, self.weak, self.lateral, self.given_factor, self.run = np.full(
            (5, len(frame.lengths)), np.nan
        )
        self._bays: dict[
            tuple[Span, int], list[int]
        ] = {}  # by run and count of bays: the members that use them
        by_axis = runs_across(1), runs_across(2)
        for member, code in codes.items():
            spans = [each[member] for each in by_axis]
            lengths = [frame.lengths[list(span.members)].sum() for span in spans]
            is_cantilever = [runs.is_free_end(span.start) or runs.is_free_end(span.end) for span in spans]
            # A plane analysis cannot see a cantilever sway out of its plane.
            usual = [2 if is_cantilever[plane] and not frame.bends[member, plane] else 1 for plane in (0, 1)]
            self.strong[member] = (code.Kx or usual[0]) * (lengths[0] if code.Lx is None else code.Lx)
            self.weak[member] = (code.Ky or usual[1]) * (lengths[1] if code.Ly is None else code.Ly)
            self.lateral[member], self.run[member] = lengths[1] if code.Lb is None else code.Lb, lengths[0]
            count = lengths[1] / (self.lateral[member] or np.inf)
            if (
                code.Cb
                or is_cantilever[1]
                or (code.Lb is not None and layout.is_stretching[list(spans[1].members)].any())
                or not 0.5 < count < _MOST_BAYS
                or abs(count / round(count) - 1) > _EVEN
            ):
                self.given_factor[member] = code.Cb or 1.0
            else:
                self._bays.setdefault((spans[1], round(count)), []).append(member)

    def cuts(self) -> tuple[Indices, Floats]:
        """The braces, as members and shares of them, so that no segment lies in two bays."""
        places = [self._locate(span, np.arange(1, count) / count) for span, count in self._bays]
        return np.concatenate([np.zeros(0, np.intp), *(members for members, _ in places)]), np.concatenate(
            [np.zeros(0), *(shares for _, shares in places)]
        )

    def bays(self, stations: Stations) -> Iterator[tuple[Indices, Indices, Indices, Indices, Floats]]:
        """By run: its segments, their bays, the members that use its Cb, and the bays' quarter points."""
        for (span, count), users in self._bays.items():
            _, segments = stations.segments_of(np.array(span.members))
            start, end = self._ends_along(span, stations.member[segments]).T
            middles = start + (end - start) * (stations.start + stations.width / 2)[segments]
            quarters = stations.locate(
                *self._locate(span, ((np.arange(count)[:, None] + _QUARTERS) / count).ravel())
            )
            yield segments, (middles * count).astype(np.intp).clip(0, count - 1), np.array(users), *quarters

    def _ends_along(self, span: Span, members: Indices) -> Floats:
        """Each member's start and end, as shares of the run."""
        points = self._frame.coordinates - self._frame.coordinates[span.start]
        return (
            points[self._frame.members.ends[members]]
            @ points[span.end]
            / (points[span.end] @ points[span.end])
        )

    def _locate(self, span: Span, shares: Floats) -> tuple[Indices, Floats]:
        members = np.array(span.members)
        start, end = self._ends_along(span, members).T
        on_member = (shares[:, None] - start) / (end - start)
        nearest = np.abs(on_member - 0.5).argmin(axis=1)
        return members[nearest], on_member[np.arange(len(shares)), nearest].clip(0, 1)


class MomentGradients:
    """Cb on each segment."""

    def __init__(self, bracing: Bracing, stations: Stations) -> None:
        self._given = bracing.given_factor[stations.member]
        parts, self._count = [], 0
        for segments, bays, users, quarters, positions in bracing.bays(stations):
            is_user = np.isin(stations.member[segments], users)
            parts.append((segments, self._count + bays, is_user, quarters, positions))
            self._count += len(quarters) // len(_QUARTERS)
        self._parts = list(map(np.concatenate, zip(*parts, strict=True)))

    def factors(self, moments: Floats, highest: Floats) -> Floats:
        """segment × case, from the strong-axis moments at the stations, and each segment's largest."""
        factors = np.repeat(self._given[:, None], moments.shape[1], axis=1)
        if self._parts:
            segments, bays, is_user, quarters, positions = self._parts
            peaks = np.zeros((self._count, moments.shape[1]))
            np.maximum.at(peaks, bays, highest[segments])
            sampled = np.abs(moments[quarters] @ interpolation(positions)[..., None])
            by_bay = moment_gradient_factor(
                peaks, sampled.reshape(self._count, len(_QUARTERS), -1).swapaxes(1, 2)
            )
            factors[segments[is_user]] = by_bay[bays[is_user]]
        return factors
