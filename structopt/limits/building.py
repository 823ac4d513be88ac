"""Builds the limits on the structure as a whole."""

import numpy as np

from structopt.formats.document import KeyPath
from structopt.model.geometry import Geometry
from structopt.model.limits import (
    BucklingLimit,
    DeflectionLimit,
    DriftLimit,
    FrequencyLimit,
    Limit,
    NodeLimit,
    Span,
    TrussSpan,
    WeightLimit,
)
from structopt.model.schema.limit_spec import LimitSpec
from structopt.model.schema.resolver import Resolver
from structopt.spans.straight_spans import Runs
from structopt.spans.truss_spans import Trusses

_MOST_NAMED = 5


def build_limits(resolver: Resolver, geometry: Geometry) -> tuple[Limit, ...]:
    specs = resolver.spec.limits
    runs = Runs(geometry) if any(spec.drift or spec.deflection for spec in specs) else None
    trusses = Trusses(geometry, runs) if runs and any(spec.deflection for spec in specs) else None
    limits: list[Limit] = []
    for place, spec in enumerate(specs):
        path = ("limits", place)
        cases = resolver.cases(spec.cases, (*path, "cases"))
        if spec.weight:
            limits.append(WeightLimit(spec.weight))
        elif spec.frequency:
            limits.append(FrequencyLimit(spec.frequency, spec.mode or 1))
        elif spec.buckling_factor:
            limits.append(BucklingLimit(spec.buckling_factor, cases))
        elif runs and spec.drift:
            limits.append(
                DriftLimit(spec.drift.ratio, *_storeys(resolver, geometry, runs, spec, path), cases)
            )
        elif runs and spec.deflection:
            assert trusses
            spans, unlimited = _spans(resolver, geometry, runs, trusses, spec, path)
            limits.append(DeflectionLimit(spec.deflection.ratio, spans, cases, unlimited))
        else:
            limits.append(_node_limit(resolver, geometry, spec, path, cases))
    weighed = [place for place, spec in enumerate(specs) if spec.weight]
    if resolver.spec.optimize.objective == "weight" and weighed:
        resolver.faults.add(
            ("limits", weighed[0]), "a limit on weight needs optimize: {objective: compliance}"
        )
    elif resolver.spec.optimize.objective == "compliance" and not weighed:
        resolver.faults.add(("optimize", "objective"), "compliance needs a limit such as {weight: 100}")
    return tuple(limits)


def _node_limit(
    resolver: Resolver, geometry: Geometry, spec: LimitSpec, path: KeyPath, cases: tuple[int, ...]
) -> NodeLimit:
    kind, value = ("rotation", spec.rotation) if spec.rotation else ("displacement", spec.displacement)
    assert value
    nodes = resolver.indices("node", spec.nodes or geometry.node_ids, (*path, "nodes"))
    directions = spec.directions or (resolver.rotations if spec.rotation else geometry.axes)
    watched = np.zeros_like(geometry.restrained)
    watched[np.ix_(nodes, [resolver.freedom(name, (*path, "directions")) for name in directions])] = True
    watched &= ~geometry.restrained
    if spec.rotation and not geometry.is_frame.any():
        resolver.faults.add(path, "a truss's joints have no rotation to limit")
    elif not watched.any():
        resolver.warn(path, "has no effect: supports hold every direction it names")
    return NodeLimit(kind, value, watched, cases)


def _storeys(
    resolver: Resolver, geometry: Geometry, runs: Runs, spec: LimitSpec, path: KeyPath
) -> tuple[tuple[tuple[int, int], ...], tuple[int, ...]]:
    """Each pair of nodes, lower first, and the directions."""
    pairs = _pairs(resolver, spec, path)
    members = _members(resolver, spec, path, np.flatnonzero(runs.is_column).tolist())
    pairs += [(span.start, span.end) for span in runs.through(members, runs.at_any_joint)]
    heights = geometry.coordinates[:, geometry.up]
    for one, other in pairs:
        if abs(heights[one] - heights[other]) <= 1e-6 * np.ptp(geometry.coordinates, axis=0).max():
            names = f"nodes {geometry.node_ids[one]} and {geometry.node_ids[other]}"
            resolver.faults.add(path, f"{names} are at one level, so there is no drift between them")
    if not pairs and not spec.members:
        resolver.faults.add(path, "there is no column; name the storeys with members or between")
    sideways = [axis for axis in geometry.axes if axis != geometry.axes[geometry.up]]
    axes = [resolver.freedom(name, (*path, "directions")) for name in spec.directions or sideways]
    if geometry.up in axes:
        resolver.faults.add(
            (*path, "directions"), f"drift is sideways, and {geometry.axes[geometry.up]} is up"
        )
    storeys = [(one, other) if heights[one] < heights[other] else (other, one) for one, other in pairs]
    return tuple(dict.fromkeys(storeys)), tuple(sorted(set(axes)))


def _spans(
    resolver: Resolver, geometry: Geometry, runs: Runs, trusses: Trusses, spec: LimitSpec, path: KeyPath
) -> tuple[tuple[Span | TrussSpan, ...], tuple[TrussSpan, ...]]:
    """Those to limit, and those only to watch."""
    is_everywhere = not spec.members and not spec.between
    members = _members(resolver, spec, path, np.flatnonzero(geometry.is_frame & ~runs.is_column).tolist())
    beams = [member for member in members if geometry.is_frame[member]]
    # Whether a joint holds a beam up depends on stiffnesses, so both readings are limited.
    straight = [*runs.through(beams, runs.where_propped), *runs.through(beams, runs.at_any_joint)]
    tips = {node for span in straight for node in span[:2] if runs.is_free_end(node)}
    for node in sorted(tips):
        cause = f"node {geometry.node_ids[node]} is a cantilever's tip, which its chord follows"
        resolver.warn(path, f"{cause}; limit its displacement too")

    found = trusses.spans(None if is_everywhere else members)
    for member in found.idle_bars:
        cause = f"member {geometry.member_ids[member]} is a truss bar, and is in no span that can be told"
        resolver.faults.add((*path, "members"), f"{cause}; name the span with between")
    if strays := [geometry.node_ids[node] for node in found.stray_joints if node not in tips]:
        names = ", ".join(strays[:_MOST_NAMED]) + (", …" if strays[_MOST_NAMED:] else "")
        cause = f"does not hold at node {names} of a truss, where no span between two supports can be told"
        resolver.warn(path, f"{cause}; name one with between, or limit the displacement")

    trussed = list(found.limited)
    for start, end in _pairs(resolver, spec, path):
        run = runs.between(start, end)
        around = trusses.between(start, end, run)
        straight += [run] if run else []
        trussed += [around] if around else []
        if not run and not around:
            names = f"node {geometry.node_ids[start]} and node {geometry.node_ids[end]}"
            resolver.faults.add((*path, "between"), f"no joint or frame member spans between {names}")
    if is_everywhere and not straight and not trussed:
        cause = "there is no beam, and no truss between two supports"
        resolver.faults.add(
            path, f"{cause}; name the spans with members or between, or limit the displacement"
        )
    distinct = {frozenset(span.members): span for span in straight}.values()
    return (*distinct, *dict.fromkeys(trussed)), tuple(found.unlimited)


def _members(resolver: Resolver, spec: LimitSpec, path: KeyPath, usual: list[int]) -> list[int]:
    if spec.members or spec.between:
        found = resolver.indices("member", spec.members or (), (*path, "members"))
        return [
            index
            for index, name in zip(found, spec.members or (), strict=True)
            if name in resolver.spec.members
        ]
    return usual


def _pairs(resolver: Resolver, spec: LimitSpec, path: KeyPath) -> list[tuple[int, int]]:
    named = (
        resolver.indices("node", pair, (*path, "between", place))
        for place, pair in enumerate(spec.between or ())
    )
    return [(one, other) for one, other in named]
