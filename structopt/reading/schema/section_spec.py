"""The part of a model file that gives a group its section and its allowable stresses."""

from typing import TYPE_CHECKING, Annotated, Literal, TypeAlias

from pydantic import Discriminator, Field, Tag, create_model

from structopt.model.schema.spec import Ids, Positive, Spec, mapping_or_not
from structopt.model.schema.spec_types import OneOrList
from structopt.model.schema.variable_spec import SizeSpec, linked_by
from structopt.model.sections.shapes import DIMENSIONS, GIVEN, LENGTH_POWERS, SHAPES
from structopt.model.units.quantities import LENGTH, Dimension


class RangeSpec(Spec):
    min: Positive | None = None
    max: Positive | None = None


_ShapeName: TypeAlias = Literal[tuple(shape.name for shape in SHAPES)]  # type: ignore[valid-type]


class _ShapedSpec(Spec):
    hints = {"Iz": "the strong axis is Ix here, as in steel tables, and the weak one Iy"} | dict.fromkeys(
        ["only", "depth", "start"], "goes with a catalogue, as in {catalog: aisc_w, only: [W14]}"
    )
    dimensions = {key: Dimension(power) for key, power in LENGTH_POWERS.items()}
    shape: _ShapeName | None = None
    proportions: dict[str, RangeSpec] = Field(default_factory=dict)


if TYPE_CHECKING:
    SectionSpec = _ShapedSpec
else:
    # It has a key for each property, and for each dimension of any family.
    _SIZES = dict.fromkeys([*GIVEN.keys, *DIMENSIONS], (SizeSpec, None))
    SectionSpec = create_model("SectionSpec", __base__=_ShapedSpec, __module__=__name__, **_SIZES)


class CatalogSpec(Spec):
    dimensions = {"depth": LENGTH}
    catalog: str
    only: Annotated[Ids, OneOrList] | None = None
    depth: RangeSpec | None = None
    start: str | None = None


AnySection: TypeAlias = Annotated[
    Annotated[str, Tag("<scalar>")]
    | Annotated[SectionSpec, Tag("<mapping>")]
    | Annotated[CatalogSpec, Tag("<link>")],
    Discriminator(linked_by("catalog")),
]


class AllowableSpec(Spec):
    tension: Positive | None = None
    compression: Positive | None = None
    shear: Positive | None = None


Allowable: TypeAlias = Annotated[
    Annotated[Positive, Tag("<scalar>")] | Annotated[AllowableSpec, Tag("<mapping>")],
    Discriminator(mapping_or_not),
]
