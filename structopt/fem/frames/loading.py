"""A frame's loads, with those along a member carried to its ends as on a simple span."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from structopt.arrays import Floats, Indices, Mask
from structopt.fem.frames.frame import FREEDOMS, Frame
from structopt.fem.frames.stations import STATIONS, Stations


class SpanLoads(NamedTuple):
    """Each varies linearly between two shares of its member's length, or is a force if they are equal."""

    member: Indices
    shares: Floats  # load × 2
    sizes: Floats  # load × 2 × axis
    is_global: Mask
    factors: Floats  # load × case


class Loading:
    """`nodal` and `settlements` are freedom × case. `unit_weight` is by member, and per unit volume.

    `lean` is axis × case: each node also gets that share of its downward load, sideways. `cuts` are members
    and shares of them at which segments must end, besides those where a load does.
    """

    def __init__(
        self,
        frame: Frame,
        nodal: Floats,
        settlements: Floats,
        spans: SpanLoads,
        unit_weight: Floats,
        weight_factors: Floats,
        lean: Floats,
        cuts: tuple[Indices, Floats],
    ) -> None:
        self.frame = frame
        self.settlements = settlements
        self.weight_factors = weight_factors
        self._lean = lean
        self._given = nodal, settlements, spans, unit_weight, weight_factors, lean, cuts
        self.stations = stations = Stations(
            frame.lengths, np.append(np.repeat(spans.member, 2), cuts[0]), np.append(spans.shares, cuts[1])
        )

        passed, totals = self._load_passed(spans)
        # By the lever rule, the start's share is the mean of the load passed.
        at_start = stations.total(passed) / frame.lengths[:, None, None]
        self._shears = passed - at_start[stations.member, ..., None]
        self._nodal = nodal.astype(frame.lengths.dtype)
        at_ends = np.stack([at_start, totals - at_start], axis=1) @ frame.axes[:, None]
        np.add.at(self._nodal, frame.freedoms[..., :3], at_ends.swapaxes(2, 3))

        up, weights = frame.nodes.up, -unit_weight * frame.lengths
        places = (frame.members.ends * FREEDOMS + up).ravel(), np.repeat(np.arange(len(weights)), 2)
        # Nodal forces from areas.
        self.self_weight = sparse.csr_array((np.repeat(weights / 2, 2), places), (len(nodal), len(weights)))
        # A bar's weight stays at its ends, as in a truss.
        carried = (weights * ~frame.members.is_bar)[:, None] * frame.axes[:, :, up]
        self._weight_shears = carried[stations.member, :, None] * (stations.shares[:, None] - 0.5)

    def on(self, frame: Frame) -> "Loading":
        return Loading(frame, *self._given)

    def nodal(self, areas: Floats, cases: Indices) -> Floats:
        loads = self._nodal[:, cases] + np.outer(self.self_weight @ areas, self.weight_factors[cases])
        by_node = loads.reshape(-1, FREEDOMS, len(cases))
        by_node[:, :3] -= self._lean[:, cases] * by_node[:, self.frame.nodes.up, None]
        return by_node.reshape(loads.shape)

    def shears(self, areas: Floats, cases: Indices) -> Floats:
        """The simple span's, along each member axis: segment × case × axis × station."""
        shears = self._shears[:, cases]
        if not self.weight_factors[cases].any():
            return shears
        own = areas[self.stations.member, None, None] * self._weight_shears
        return shears + self.weight_factors[cases, None, None] * own[:, None]

    def _load_passed(self, spans: SpanLoads) -> tuple[Floats, Floats]:
        """The load between a member's start and each station, and on the whole member, in member axes."""
        frame, stations = self.frame, self.stations
        turned = spans.sizes @ frame.axes[spans.member].swapaxes(1, 2)
        first, last = np.where(spans.is_global[:, None, None], turned, spans.sizes).swapaxes(0, 1)
        start, extent = spans.shares[:, 0], np.diff(spans.shares)[:, 0]
        reach = np.where(extent > 0, extent * frame.lengths[spans.member], 1)[:, None]
        level, ramp = first * reach, (last - first) * reach / 2

        load, segment = stations.segments_of(spans.member)
        covered = np.tile(stations.start[segment, None] >= start[load, None], STATIONS).astype(float)
        beyond = stations.shares[segment] - start[load, None]
        np.divide(beyond, extent[load, None], out=covered, where=extent[load, None] > 0)
        covered = covered.clip(0, 1)[:, None]
        shapes = level[load, :, None] * covered + ramp[load, :, None] * covered**2

        cases = spans.factors.shape[1]
        passed = np.zeros((len(stations.member), cases, 3, STATIONS), frame.lengths.dtype)
        pair, case = np.nonzero(spans.factors[load])
        np.add.at(passed, (segment[pair], case), spans.factors[load[pair], case, None, None] * shapes[pair])
        totals = np.zeros((len(frame.lengths), cases, 3), frame.lengths.dtype)
        np.add.at(totals, spans.member, spans.factors[:, :, None] * (level + ramp)[:, None])
        return passed, totals
