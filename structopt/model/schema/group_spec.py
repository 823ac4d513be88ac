"""The part of a model file that gives a group its section, its variables and its checks."""

from collections.abc import Callable
from typing import Annotated, Any, Literal, Self, TypeAlias

from pydantic import Discriminator, Field, Tag, model_validator

from structopt.model.schema.spec import Ids, Number, Positive, Spec, mapping_or_not, refuse
from structopt.model.schema.spec_types import OneOrList

MOST_VALUES = 1_000_001


def _linked_by(key: str) -> Callable[[Any], str]:
    """Picks between a scalar, a mapping, and a mapping with this key."""

    def form(value: Any) -> str:
        return "<link>" if isinstance(value, dict) and key in value else mapping_or_not(value)

    return form


class VariableSpec(Spec):
    start: Number | None = None
    min: Number | None = None
    max: Number | None = None
    step: Positive | None = None
    values: Annotated[list[Number], Field(min_length=1)] | None = None

    @property
    def bounds(self) -> tuple[float, float]:
        ends = self.values or [end for end in (self.min, self.max) if end is not None]
        return min(ends), max(ends)

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        if self.values:
            if (self.min, self.max, self.step) != (None, None, None):
                raise refuse("takes either values, or min and max; not both")
        elif self.min is None or self.max is None:
            missing = " and ".join(key for key in ("min", "max") if getattr(self, key) is None)
            raise refuse(f"needs {missing}, or a list of values")
        elif self.min > self.max:
            raise refuse(f"min ({self.min:g}) is above max ({self.max:g})")
        elif self.step and (self.max - self.min) / self.step >= MOST_VALUES:
            raise refuse(f"has more than {MOST_VALUES:,} values; take a longer step, or none")
        return self


class LinkSpec(Spec):
    variable: str
    factor: Number = 1.0
    offset: Number = 0.0


SizeSpec: TypeAlias = (
    Annotated[
        Annotated[Positive, Tag("<scalar>")]
        | Annotated[VariableSpec, Tag("<mapping>")]
        | Annotated[LinkSpec, Tag("<link>")],
        Discriminator(_linked_by("variable")),
    ]
    | None
)


Coordinate: TypeAlias = Annotated[
    Annotated[Number, Tag("<scalar>")]
    | Annotated[VariableSpec, Tag("<mapping>")]
    | Annotated[LinkSpec, Tag("<link>")],
    Discriminator(_linked_by("variable")),
]


class RangeSpec(Spec):
    min: Positive | None = None
    max: Positive | None = None


class SectionSpec(Spec):
    hints = {"Iz": "the strong axis is Ix here, as in steel tables, and the weak one Iy"} | dict.fromkeys(
        ["only", "depth", "start"], "goes with a catalogue, as in {catalog: aisc_w, only: [W14]}"
    )
    shape: Literal["rectangle", "round", "pipe", "box", "i_beam"] | None = None
    proportions: dict[str, RangeSpec] = Field(default_factory=dict)
    area: SizeSpec = None
    Ix: SizeSpec = None
    Iy: SizeSpec = None
    J: SizeSpec = None
    Sx: SizeSpec = None
    Sy: SizeSpec = None
    Ay: SizeSpec = None
    Az: SizeSpec = None
    St: SizeSpec = None
    b: SizeSpec = None
    h: SizeSpec = None
    d: SizeSpec = None
    t: SizeSpec = None
    tf: SizeSpec = None
    tw: SizeSpec = None
    b1: SizeSpec = None
    t1: SizeSpec = None
    b2: SizeSpec = None
    t2: SizeSpec = None


class CatalogSpec(Spec):
    catalog: str
    only: Annotated[Ids, OneOrList] | None = None
    depth: RangeSpec | None = None
    start: str | None = None


AnySection: TypeAlias = Annotated[
    Annotated[str, Tag("<scalar>")]
    | Annotated[SectionSpec, Tag("<mapping>")]
    | Annotated[CatalogSpec, Tag("<link>")],
    Discriminator(_linked_by("catalog")),
]


class AllowableSpec(Spec):
    tension: Positive | None = None
    compression: Positive | None = None
    shear: Positive | None = None


Allowable: TypeAlias = Annotated[
    Annotated[Positive, Tag("<scalar>")] | Annotated[AllowableSpec, Tag("<mapping>")],
    Discriminator(mapping_or_not),
]
