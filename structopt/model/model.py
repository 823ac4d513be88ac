"""The model as a checked, immutable value: names resolved to indices, numbers in arrays."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from structopt.arrays import Floats, Indices, Mask
from structopt.model.document import Document
from structopt.model.units import Units

AXES = ("x", "y", "z")


class _ReadOnlyArrays:
    def __post_init__(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False


@dataclass(frozen=True, eq=False)
class Geometry(_ReadOnlyArrays):
    node_ids: tuple[str, ...]
    coordinates: Floats  # node × axis
    held: Mask  # node × axis
    member_ids: tuple[str, ...]
    ends: Indices  # member × 2
    up: int

    @property
    def axes(self) -> tuple[str, ...]:
        return AXES[: self.coordinates.shape[1]]


@dataclass(frozen=True)
class Variable:
    name: str | None  # None for a range written in place of an area
    start: float
    lower: float
    upper: float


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
class Group:
    """Members that share a section. A limit that does not apply is None."""

    name: str
    members: tuple[int, ...]
    modulus: float
    density: float
    area: Size
    tension: float | None
    compression: float | None
    euler_coefficient: float | None


@dataclass(frozen=True, eq=False)
class Cases(_ReadOnlyArrays):
    """What is analysed: the combinations, or the load cases where there are none."""

    names: tuple[str, ...]
    forces: Floats  # node × axis × case
    self_weight: Floats  # its factor in each case


@dataclass(frozen=True, eq=False)
class DisplacementLimit(_ReadOnlyArrays):
    value: float
    watched: Mask  # node × axis
    cases: tuple[int, ...]


@dataclass(frozen=True, eq=False, repr=False)
class Model:
    """A model that `load` has checked. Pass it to `analyze` or `optimize`; its fields are not public."""

    title: str
    units: Units
    geometry: Geometry
    variables: tuple[Variable, ...]
    groups: tuple[Group, ...]
    cases: Cases
    limits: tuple[DisplacementLimit, ...]
    method: str
    options: dict[str, str]
    max_analyses: int | None
    reference: dict[str, dict[str, Any]]  # published results, by method
    document: Document

    def __repr__(self) -> str:
        geometry = self.geometry
        return f"<Model {self.title!r}: {len(geometry.node_ids)} nodes, {len(geometry.member_ids)} members>"

    @property
    def start(self) -> Floats:
        return np.array([variable.start for variable in self.variables])

    @property
    def group_of_member(self) -> Indices:
        groups = np.empty(len(self.geometry.member_ids), dtype=np.intp)
        for index, group in enumerate(self.groups):
            groups[list(group.members)] = index
        return groups
