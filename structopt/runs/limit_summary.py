"""The worst value of each entry under the model's `limits`, whether or not it governs."""

import numpy as np

from structopt.checking.solved import Record, Solved
from structopt.model.limits import (
    BucklingLimit,
    DeflectionLimit,
    DriftLimit,
    FrequencyLimit,
    Limit,
    NodeLimit,
    WeightLimit,
)
from structopt.spans.chords import chords_of

_KINDS = {
    DriftLimit: "drift",
    DeflectionLimit: "deflection",
    FrequencyLimit: "frequency",
    BucklingLimit: "buckling_factor",
    WeightLimit: "weight",
}


def summarize_limits(solved: Solved) -> list[Record]:
    is_limit = ~np.isin(solved.rows.kind, (*solved.member_checks, "proportion"))
    entries = []
    for index, limit in enumerate(solved.model.limits):
        entry = {
            "number": index + 1,
            "limit": limit.kind if isinstance(limit, NodeLimit) else _KINDS[type(limit)],
        }
        if len(rows := np.flatnonzero(is_limit & (solved.rows.owner == index))):
            entries.append(entry | _worst(solved, limit, int(rows[solved.utilizations[rows].argmax()])))
        else:
            # Supports hold all that it names.
            allowed = getattr(limit, "value", None)
            entries.append(entry | {"place": None, "value": None, "allowed": allowed, "utilization": None})
    return entries


def _worst(solved: Solved, limit: Limit, row: int) -> Record:
    geometry, place = solved.model.geometry, solved.place(row)
    utilization = max(float(solved.utilizations[row]), 0.0) + 0.0
    if isinstance(limit, DriftLimit):
        levels = [geometry.node_ids.index(place[key]) for key in ("below", "node")]
        allowed = limit.ratio * float(np.ptp(geometry.coordinates[levels, geometry.up]))
    elif isinstance(limit, DeflectionLimit):
        span = limit.spans[solved.rows.span[row]]
        allowed = limit.ratio * float(chords_of([span], geometry.coordinates, geometry.up).lengths[0])
        place["between"] = [geometry.node_ids[node] for node in span[:2]]
    else:
        allowed = limit.value

    value: float | None = utilization * allowed
    if isinstance(limit, FrequencyLimit):
        value = allowed / utilization
    elif isinstance(limit, BucklingLimit):
        value = solved.bucklings[place["case"]].value or None
    return {"place": place, "value": value, "allowed": allowed, "utilization": utilization}
