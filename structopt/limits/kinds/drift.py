"""The limit on storey drift: how far the top of a column moves sideways past its foot."""

from typing import Annotated

import numpy as np

from structopt.arrays import Floats
from structopt.checking.solved import Record, Solved
from structopt.limits.base.entry import Entry, RatioSpec, share_of
from structopt.limits.base.movement_limit import MovementLimit
from structopt.limits.base.movements import Movements
from structopt.model.geometry import Geometry
from structopt.model.units import quantities

_SAME_LEVEL = 1e-6  # of the structure's size


class DriftLimit(MovementLimit):
    kind = "drift"
    value_type = Annotated[RatioSpec, share_of("height")]
    dimension = quantities.PURE
    has_text_form = True
    keys = ("members", "between", "directions", "cases")

    def __init__(self, entry: Entry) -> None:
        super().__init__(entry)
        self.ratio: float = self.value.ratio
        self.up = entry.geometry.up
        self.storeys = _storeys(entry)
        names = entry.geometry.axes
        self.axes = sorted(set(entry.freedoms(name for name in names if name != names[self.up])))
        if self.up in self.axes:
            entry.refuse(f"drift is sideways, and {names[self.up]} is up", "directions")

    def movements(self, coordinates: Floats) -> Movements:
        storey = np.repeat(np.arange(len(self.storeys)), len(self.axes))
        axis = np.tile(self.axes, len(self.storeys))
        foot, top = np.array(self.storeys)[storey].T
        height = coordinates[top, self.up] - coordinates[foot, self.up]
        return Movements(
            np.column_stack([top, foot]), axis[:, None], [1, -1], self.ratio * height, part=storey
        )

    def place(self, usual: Record, part: int, geometry: Geometry) -> Record:
        return usual | {"below": geometry.node_ids[self.storeys[part][0]]}

    @staticmethod
    def place_words(place: Record) -> str:
        return f"nodes {place['below']} to {place['node']} {place['direction']} in {place['case']}"

    def allowed(self, solved: Solved, row: int | None) -> float | None:
        if row is None:
            return None
        nodes = list(self.storeys[solved.rows.part[row]])
        return self.ratio * float(np.ptp(solved.model.geometry.coordinates[nodes, self.up]))


def _storeys(entry: Entry) -> tuple[tuple[int, int], ...]:
    """Returns the lower and the upper node of each storey."""
    geometry, runs = entry.geometry, entry.finders.runs
    pairs = entry.pairs()
    columns = entry.members(usual=np.flatnonzero(runs.is_column).tolist())
    pairs += [(span.start, span.end) for span in runs.through(columns, runs.at_any_joint)]
    heights, size = geometry.coordinates[:, geometry.up], np.ptp(geometry.coordinates, axis=0).max()
    for one, other in pairs:
        if abs(heights[one] - heights[other]) <= _SAME_LEVEL * size:
            names = f"nodes {geometry.node_ids[one]} and {geometry.node_ids[other]}"
            entry.refuse(f"{names} are at one level, so there is no drift between them")
    if not pairs and not entry.spec.members:
        entry.refuse("there is no column; name the storeys with members or between")
    storeys = [(one, other) if heights[one] < heights[other] else (other, one) for one, other in pairs]
    return tuple(dict.fromkeys(storeys))
