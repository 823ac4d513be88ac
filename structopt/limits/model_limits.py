"""All of a model's limits together: reads them, and gathers their rows and their warnings."""

from collections import defaultdict
from collections.abc import Iterator
from typing import TYPE_CHECKING

from structopt.checking.solved import Solved
from structopt.limits.base.entry import Entry, SpanFinders
from structopt.limits.base.limit import Limit, limits_of
from structopt.limits.schema import kinds_in
from structopt.limits.table import LIMITS
from structopt.model.geometry import Geometry
from structopt.model.model import Model
from structopt.model.schema.resolver import Resolver

if TYPE_CHECKING:
    from structopt.checking.constraints import ConstraintSet
    from structopt.fem.frames.members.loading import Loading


def build_limits(resolver: Resolver, geometry: Geometry) -> tuple[Limit, ...]:
    finders = SpanFinders(geometry)
    return tuple(
        kinds_in(spec)[0](Entry(resolver, geometry, finders, index))
        for index, spec in enumerate(resolver.spec.limits)
    )


def limit_constraints(model: Model, loading: "Loading") -> Iterator["ConstraintSet"]:
    """Yields the constraint sets of a frame's limits. Kinds that inherit one builder are built together."""
    by_builder = defaultdict(list)
    for limit in limits_of(model):
        by_builder[limit.constraints].append(limit)
    for build in dict.fromkeys(kind.constraints for kind in LIMITS):
        if build in by_builder:
            yield from build(by_builder[build], model, loading)


def limit_warnings(solved: Solved) -> Iterator[str]:
    for limit in sorted(limits_of(solved.model), key=lambda limit: LIMITS.index(type(limit))):
        yield from limit.warnings(solved)


def covered_by_limits(solved: Solved) -> set[str | None]:
    """Returns what is covered by those limits that have rows: movement, stability or vibration."""
    return {limit.covers for limit in limits_of(solved.model) if len(solved.rows_of_limit(limit.index))}
