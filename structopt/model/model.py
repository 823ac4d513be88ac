"""The model as a checked, immutable value: names resolved to indices, numbers in arrays."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from scipy import sparse

from structopt.arrays import Floats, Indices, Mask
from structopt.model.catalogs import BUILT_IN, Catalog, given_sizes
from structopt.model.document import Document, KeyPath
from structopt.model.shapes import GIVEN, Proportion, Shape
from structopt.model.units import Units

AXES = ("x", "y", "z")
FREEDOMS = (*AXES, "rx", "ry", "rz")
FORCES = ("fx", "fy", "fz", "mx", "my", "mz")
RANK = "rank"  # the one size of a section from a catalogue


class _ReadOnlyArrays:
    def __post_init__(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False


@dataclass(frozen=True, eq=False)
class Geometry(_ReadOnlyArrays):
    node_ids: tuple[str, ...]
    coordinates: Floats  # node × axis
    restrained: Mask  # node × freedom
    springs: Floats  # node × freedom
    member_ids: tuple[str, ...]
    ends: Indices  # member × 2
    is_frame: Mask
    releases: Mask  # member × end × member axis
    roll: Floats
    up: int
    # The coordinates are offsets + motion · the variables' values.
    offsets: Floats
    motion: sparse.csr_array  # (node, axis) × variable
    usual_values: Floats

    def at(self, values: Floats) -> "Geometry":
        return replace(self, coordinates=self.offsets + (self.motion @ values).reshape(self.offsets.shape))

    @property
    def layout(self) -> "Geometry":
        """A shape with no chance alignments, which says what is in line whatever the variables are."""
        return self.at(self.usual_values)

    @cached_property
    def is_stretching(self) -> Mask:
        """Whether a variable moves one end of each member past the other."""
        places = self.ends[..., None] * len(self.axes) + np.arange(len(self.axes))
        apart = self.motion[places[:, 1].ravel()] - self.motion[places[:, 0].ravel()]
        return abs(apart).sum(axis=1).reshape(len(places), -1).any(axis=1)

    @property
    def held(self) -> Mask:
        """node × axis."""
        return self.restrained[:, : len(self.axes)]

    @property
    def supported(self) -> Mask:
        """By a support or a spring: node × freedom."""
        return self.restrained | (self.springs > 0)

    @property
    def freedoms(self) -> list[int]:
        """Those that the model has. A truss has no rotations."""
        rotations = ([3, 4, 5] if len(self.axes) == 3 else [5]) if self.is_frame.any() else []
        return [*range(len(self.axes)), *rotations]

    @property
    def lengths(self) -> Floats:
        return np.linalg.norm(np.diff(self.coordinates[self.ends], axis=1)[:, 0], axis=1)

    @property
    def directions(self) -> Floats:
        return np.diff(self.coordinates[self.ends], axis=1)[:, 0] / self.lengths[:, None]

    @property
    def axes(self) -> tuple[str, ...]:
        return AXES[: self.coordinates.shape[1]]


@dataclass(frozen=True, eq=False)
class Variable:
    name: str | None  # None for a range written in place of a size
    start: float
    lower: float
    upper: float
    values: Floats | None = None  # in order; None if it is continuous
    catalog: Catalog | None = None  # whose ranks the values are


@dataclass(frozen=True)
class Size:
    """`factor * variable + offset`, where `variable` indexes the model's variables."""

    variable: int | None
    factor: float
    offset: float

    def at(self, values: Floats) -> float:
        return (
            self.offset if self.variable is None else float(self.factor * values[self.variable] + self.offset)
        )


@dataclass(frozen=True)
class Section:
    shape: Shape
    sizes: dict[str, Size]
    proportions: tuple[Proportion, ...]
    path: KeyPath = field(compare=False)  # where it was written
    catalog: Catalog | None = None

    def standard(self, values: Floats) -> dict[str, Floats]:
        """The catalogue's columns for the section that these values choose, each with one entry."""
        assert self.catalog
        return self.catalog.at(np.array([self.sizes[RANK].at(values)]))

    def name(self, values: Floats) -> str:
        assert self.catalog
        return self.catalog.name_at(self.sizes[RANK].at(values))

    def gives(self, key: str) -> bool:
        """Whether this property, by its name in a model file, is known."""
        if self.catalog:
            return bool(np.isfinite(given_sizes(self.catalog.columns)[:, GIVEN.keys.index(key)]).all())
        return self.shape != GIVEN or key in self.sizes


class Aisc360(NamedTuple):
    """What is None comes from the structure."""

    is_asd: bool
    Kx: float | None
    Ky: float | None
    lengths: tuple[float | None, ...]  # Lx, Ly, and Lb of the top flange and of the bottom one
    Cb: float | None
    cases: tuple[int, ...]


class Asd7(NamedTuple):
    is_column: bool
    K: float
    cases: tuple[int, ...]
    increased: tuple[int, ...]  # the cases with a third more allowed


@dataclass(frozen=True)
class Group:
    """Members that share a section. A limit that does not apply is None."""

    name: str
    members: tuple[int, ...]
    is_frame: bool
    roll: float
    modulus: float
    shear_modulus: float
    density: float
    section: Section
    tension: float | None
    compression: float | None
    shear: float | None
    euler_coefficient: float | None
    checks_buckling: bool  # of its flanges, its web and itself, elastically
    code: Aisc360 | Asd7 | None
    yield_stress: float | None


@dataclass(frozen=True, eq=False)
class MemberLoads(_ReadOnlyArrays):
    """Each varies linearly between two shares of its member's length, or is a force if they are equal."""

    member: Indices
    shares: Floats  # load × 2
    sizes: Floats  # load × 2 × axis
    is_global: Mask
    factors: Floats  # load × case


@dataclass(frozen=True, eq=False)
class Cases(_ReadOnlyArrays):
    """What is analysed: the combinations, or the load cases where there are none."""

    names: tuple[str, ...]
    nodal: Floats  # node × freedom × case
    settlements: Floats  # node × freedom × case
    member_loads: MemberLoads
    self_weight: Floats  # its factor in each case
    is_second_order: Mask
    # A design code may add cases after those written. Each is its source again, softened and out of plumb.
    source: Indices
    stiffness: Floats
    lean: Floats  # axis × case: the sideways load, per unit of weight

    @property
    def is_written(self) -> Mask:
        return self.source == np.arange(len(self.source))


@dataclass(frozen=True, eq=False)
class NodeLimit(_ReadOnlyArrays):
    kind: str  # displacement or rotation
    value: float
    watched: Mask  # node × freedom
    cases: tuple[int, ...]


class DriftLimit(NamedTuple):
    ratio: float
    storeys: tuple[tuple[int, int], ...]  # the lower node and the upper
    axes: tuple[int, ...]
    cases: tuple[int, ...]


class Span(NamedTuple):
    start: int
    end: int
    members: tuple[int, ...]


class TrussSpan(NamedTuple):
    """Points that are measured from the line between two nodes, though they need not lie on it."""

    start: int
    end: int
    members: tuple[int, ...]  # frame members, measured all along
    joints: tuple[int, ...]  # the nodes that are on none of those
    is_named: (
        bool  # by `between`, and measured square to the line; otherwise vertically, over its plan length
    )


class DeflectionLimit(NamedTuple):
    ratio: float
    spans: tuple[Span | TrussSpan, ...]
    cases: tuple[int, ...]
    unlimited: tuple[TrussSpan, ...] = ()  # of frames that are no truss, such as a gable: for a warning


class FrequencyLimit(NamedTuple):
    value: float
    mode: int  # from 1


class BucklingLimit(NamedTuple):
    value: float
    cases: tuple[int, ...]


class WeightLimit(NamedTuple):
    value: float


Limit: TypeAlias = NodeLimit | DriftLimit | DeflectionLimit | FrequencyLimit | BucklingLimit | WeightLimit


@dataclass(frozen=True, eq=False, repr=False)
class Model:
    """A model that `load` has checked. Pass it to `analyze` or `optimize`; its fields are not public."""

    title: str
    units: Units
    geometry: Geometry
    variables: tuple[Variable, ...]
    groups: tuple[Group, ...]
    cases: Cases
    limits: tuple[Limit, ...]
    masses: Floats  # added at each node
    frequency_count: int  # to report
    buckling_cases: tuple[int, ...]  # to report
    is_direct: bool  # whether `aisc360` takes its forces from the direct analysis method
    stations: int  # at which to report the forces along a member
    objective: str  # weight or compliance
    method: str
    options: dict[str, str]
    max_analyses: int | None
    reference: dict[str, dict[str, Any]]  # published results, by method
    document: Document

    def __repr__(self) -> str:
        geometry = self.geometry
        return f"<Model {self.title!r}: {len(geometry.node_ids)} nodes, {len(geometry.member_ids)} members>"

    @property
    def files(self) -> list[Path]:
        """All that it was read from, but for the built-in catalogues."""
        labels = {group.section.catalog.label for group in self.groups if group.section.catalog}
        return [*self.document.files, *map(Path, sorted(labels - set(BUILT_IN)))]

    @property
    def start(self) -> Floats:
        return np.array([variable.start for variable in self.variables])

    @cached_property
    def is_plain_truss(self) -> bool:
        """Bars given by their areas, on rigid supports, under nodal loads and self-weight, in first order."""
        geometry, cases = self.geometry, self.cases
        extras = geometry.is_frame, geometry.springs, cases.settlements, cases.is_second_order
        return (
            not any(extra.any() for extra in extras)
            and not (len(cases.member_loads.member) or geometry.motion.nnz)
            and not (self.frequency_count or self.buckling_cases)
            and all(isinstance(limit, NodeLimit | DeflectionLimit | WeightLimit) for limit in self.limits)
            and all(
                list(group.section.sizes) == ["area"] and not group.section.proportions
                for group in self.groups
            )
        )

    @cached_property
    def is_discrete(self) -> bool:
        """Whether its sizes come from catalogues and lists, and none from a range."""
        has_range = any(each.values is None and each.lower < each.upper for each in self.variables)
        has_list = any(each.values is not None for each in self.variables)
        return not has_range and (has_list or any(group.section.catalog for group in self.groups))

    def by_member(self, setting: str) -> Floats:
        """A number that groups have; NaN where it is None."""
        return np.array([getattr(group, setting) for group in self.groups], dtype=float)[self.group_of_member]

    @cached_property
    def group_of_member(self) -> Indices:
        groups = np.empty(len(self.geometry.member_ids), dtype=np.intp)
        for index, group in enumerate(self.groups):
            groups[list(group.members)] = index
        return groups
