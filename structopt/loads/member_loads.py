"""Builds the table of the loads along members."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats
from structopt.formats.document import KeyPath
from structopt.model.cases import MemberLoads
from structopt.model.geometry import AXES, Geometry
from structopt.model.groups import Group
from structopt.model.schema.load_spec import MemberLoadSpec, PercentSpec
from structopt.model.schema.resolver import Resolver

# A position this near to an end, as a share of the length, is at that end.
_AT_END = 1e-6
# So is one this far beyond it, as a length that has been rounded may be.
_OVERRUN = 1e-3


class _Load(NamedTuple):
    member: int
    case: int
    spec: MemberLoadSpec
    path: KeyPath


def build_member_loads(
    resolver: Resolver, geometry: Geometry, groups: tuple[Group, ...], factors: Floats
) -> MemberLoads:
    """`factors` is load case × case analysed."""
    loads = list(_written(resolver, groups))
    member = np.array([load.member for load in loads], dtype=np.intp)
    sizes = np.reshape([_sizes(load) for load in loads], (-1, 3, 2)).swapaxes(1, 2)
    is_global = np.array([load.spec.axes == "global" for load in loads], dtype=bool)

    lengths = geometry.lengths[member]
    shares = np.reshape(
        [
            _shares(resolver, geometry, load, length)
            for load, length in zip(loads, lengths.tolist(), strict=True)
        ],
        (-1, 2),
    )
    for place in np.flatnonzero((np.abs(shares - 0.5) > 0.5 + _OVERRUN).any(axis=1)).tolist():
        name, key = geometry.member_ids[member[place]], "over" if loads[place].spec.over else "at"
        cause = f"is off member {name}, which runs from 0 to {lengths[place]:.10g}"
        resolver.faults.add((*loads[place].path, key), cause)
    is_point = np.array([load.spec.at is not None for load in loads], dtype=bool)[:, None]
    shares = np.where(is_point & (np.abs(shares - 0.5) > 0.5 - _AT_END), shares.round(), shares.clip(0, 1))
    sizes = sizes * (is_point | (np.diff(shares) > 0))[:, :, None]

    directions = np.pad(geometry.directions[member], [(0, 0), (0, 3 - resolver.dimension)])
    along = np.where(is_global[:, None], directions, [1, 0, 0])
    across = np.linalg.norm(np.cross(sizes, along[:, None]), axis=2)
    is_across = (across > _AT_END * np.linalg.norm(sizes, axis=2)).any(axis=1)
    for place in np.flatnonzero(is_across & ~geometry.is_frame[member]).tolist():
        cause = f"member {geometry.member_ids[member[place]]} is a truss bar"
        resolver.faults.add(
            loads[place].path, f"{cause}, which takes loads only along its axis; give it type: frame"
        )
    for load in loads:
        _check_plane(resolver, geometry, load)
    return MemberLoads(member, shares, sizes, is_global, factors[[load.case for load in loads]])


def _written(resolver: Resolver, groups: tuple[Group, ...]) -> Iterator[_Load]:
    members_of = {group.name: group.members for group in groups}
    for case, (case_name, load_case) in enumerate(resolver.spec.loads.items()):
        for kind, entries in (("member", load_case.members), ("group", load_case.groups)):
            for name, written in entries.items():
                path: KeyPath = ("loads", case_name, f"{kind}s", name)
                index = resolver.index(kind, name, path)
                if name in (resolver.spec.members if kind == "member" else resolver.spec.groups):
                    for place, spec in enumerate(written if isinstance(written, list) else [written]):
                        where = (*path, place) if isinstance(written, list) else path
                        for member in [index] if kind == "member" else members_of[name]:
                            yield _Load(member, case, spec, where)


def _shares(resolver: Resolver, geometry: Geometry, load: _Load, length: float) -> list[float]:
    """Where the load starts and ends."""
    spec = load.spec
    if spec.over is None and spec.at is None:
        return [0, 1]
    ends, path = spec.over or [spec.at or 0.0] * 2, (*load.path, "over" if spec.over else "at")
    shares = [end.percent / 100 if isinstance(end, PercentSpec) else np.divide(end, length) for end in ends]
    if geometry.is_stretching[load.member] and any(end and not isinstance(end, PercentSpec) for end in ends):
        cause = (
            f"member {geometry.member_ids[load.member]} changes its length, so give a share of it, as in 50%"
        )
        resolver.faults.add(path, cause)
    elif spec.over and shares[0] >= shares[1]:
        resolver.faults.add(load.path, "over must go from nearer the start to further")
    return shares


def _sizes(load: _Load) -> list[list[float]]:
    """By axis, at the load's start and at its end."""
    sizes = [getattr(load.spec, f"{'w' if load.spec.at is None else 'f'}{axis}") for axis in AXES]
    return [size if isinstance(size, list) else [size] * 2 for size in sizes]


def _check_plane(resolver: Resolver, geometry: Geometry, load: _Load) -> None:
    """A member that is rolled on its side has its z axis in the plane, and its y axis out of it."""
    is_sideways = load.spec.axes == "member" and geometry.roll[load.member] % 180 != 0
    outward = 1 if is_sideways else 2
    if resolver.dimension == 2 and any(_sizes(load)[outward]):
        cause = (
            "this member is rolled, so its y axis leaves the plane; use z"
            if is_sideways
            else "a plane model has no z direction"
        )
        resolver.faults.add(load.path, cause)
