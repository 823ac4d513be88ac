"""A frame's loads, with those along a member carried to its ends as on a simple span."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from structopt.arrays import Floats, Indices, Mask
from structopt.fem.frames.members.bowing import Bowing
from structopt.fem.frames.members.frame import FREEDOMS, Frame
from structopt.fem.frames.members.spans import Spans
from structopt.fem.frames.members.stations import STATIONS, Stations


class SpanLoads(NamedTuple):
    """Loads that vary linearly between two fractions of a member's length, or forces if those are equal."""

    member: Indices
    shares: Floats  # load × 2
    sizes: Floats  # load × 2 × axis
    is_global: Mask
    factors: Floats  # load × case


class Loading:
    """All the loads. `nodal` and `settlements` are freedom × case, and `unit_weight` is by member.

    `lean` is axis × case: each node also gets that fraction of its downward load sideways, as a notional
    load. `cuts` are members and fractions of them at which segments must end, besides those where a load
    does.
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

        factors, pattern = np.unique(spans.factors, axis=0, return_inverse=True)
        self._factors = np.vstack([factors, weight_factors])  # pattern × case; self-weight is the last
        cumulative, totals = self._cumulative_load(spans, pattern.ravel())
        # By the lever rule, the start's reaction is the mean of the cumulative load.
        at_start = stations.total(cumulative) / frame.lengths[:, None, None]
        shears = cumulative - at_start[stations.member, ..., None]
        at_ends = np.stack([at_start, totals - at_start], axis=1) @ frame.axes[:, None]
        carried_to_nodes = np.zeros((len(nodal), len(self._factors)), frame.lengths.dtype)
        np.add.at(carried_to_nodes, frame.freedoms[..., :3], at_ends.swapaxes(2, 3))
        self._nodal = nodal + carried_to_nodes @ self._factors

        up, weights = frame.nodes.up, -unit_weight * frame.lengths
        places = (frame.members.ends * FREEDOMS + up).ravel(), np.repeat(np.arange(len(weights)), 2)
        # Nodal forces from areas.
        self.self_weight = sparse.csr_array((np.repeat(weights / 2, 2), places), (len(nodal), len(weights)))
        # A bar's weight stays at its ends, as in a truss.
        carried = (weights * ~frame.members.is_bar)[:, None] * frame.axes[:, :, up]
        shears[:, -1] = carried[stations.member, :, None] * (stations.shares[:, None] - 0.5)
        self.spans = Spans(frame, stations, shears.swapaxes(1, 2))

    @cached_property
    def bowing(self) -> Bowing:
        return Bowing(self.spans)

    @cached_property
    def load_rates(self) -> sparse.csr_array:
        """Returns the loads on the unknowns from a unit rise in each member force, and then in each area."""
        return sparse.hstack([-self.frame.strains.T, self.frame.projection @ self.self_weight], format="csr")

    def on(self, frame: Frame) -> "Loading":
        return Loading(frame, *self._given)

    def nodal(self, areas: Floats, cases: Indices) -> Floats:
        loads = self._nodal[:, cases] + np.outer(self.self_weight @ areas, self.weight_factors[cases])
        by_node = loads.reshape(-1, FREEDOMS, len(cases))
        by_node[:, :3] -= self._lean[:, cases] * by_node[:, self.frame.nodes.up, None]
        return by_node.reshape(loads.shape)

    def patterns(self, areas: Floats, cases: Indices) -> Floats:
        """Returns the factor on each load pattern of `spans`: member × pattern × case."""
        scales = np.ones((len(areas), len(self._factors), 1), areas.dtype)
        scales[:, -1, 0] = areas
        return scales * self._factors[:, cases]

    def _cumulative_load(self, spans: SpanLoads, pattern: Indices) -> tuple[Floats, Floats]:
        """Returns each pattern's load from a member's start to each station, and in all, in member axes."""
        frame, stations = self.frame, self.stations
        turned = spans.sizes @ frame.axes[spans.member].swapaxes(1, 2)
        first, last = np.where(spans.is_global[:, None, None], turned, spans.sizes).swapaxes(0, 1)
        start, extent = spans.shares[:, 0], np.diff(spans.shares)[:, 0]
        reach = np.where(extent > 0, extent * frame.lengths[spans.member], 1)[:, None]
        uniform, triangular = first * reach, (last - first) * reach / 2  # the resultants of the two parts

        load, segment = stations.segments_of(spans.member)
        covered = np.tile(stations.start[segment, None] >= start[load, None], STATIONS).astype(float)
        beyond = stations.shares[segment] - start[load, None]
        np.divide(beyond, extent[load, None], out=covered, where=extent[load, None] > 0)
        covered = covered.clip(0, 1)[:, None]
        shapes = uniform[load, :, None] * covered + triangular[load, :, None] * covered**2

        cumulative = np.zeros((len(stations.member), len(self._factors), 3, STATIONS), frame.lengths.dtype)
        np.add.at(cumulative, (segment, pattern[load]), shapes)
        totals = np.zeros((len(frame.lengths), len(self._factors), 3), frame.lengths.dtype)
        np.add.at(totals, (spans.member, pattern), uniform + triangular)
        return cumulative, totals
