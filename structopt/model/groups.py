"""Groups of members, their sections, and the variables that size them."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats
from structopt.formats.document import KeyPath
from structopt.model.element import Element
from structopt.model.sections.catalogs import Catalog, given_sizes
from structopt.model.sections.shapes import GIVEN, Proportion, Shape

RANK = "rank"  # the one size of a section from a catalogue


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
    element: Element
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

    @property
    def is_frame(self) -> bool:
        return self.element.bends


def member_check_kinds(groups: tuple[Group, ...]) -> tuple[str, ...]:
    """Returns the kinds of row that check a member's strength: allowable stresses, and the design codes'."""
    buckling = "euler", "flange_buckling", "web_buckling", "member_buckling"
    return "tension", "compression", "shear", *buckling, "aisc360", "aisc_asd7"
