"""The part of a model file that gives a group its section, its variables and its checks."""

from collections.abc import Callable
from typing import Annotated, Any, Literal, Self, TypeAlias

from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from structopt.errors import suggestion
from structopt.model.schema.spec import Ids, Number, Positive, Spec, mapping_or_not, refuse

MOST_VALUES = 1_000_001
CODES = ("euler", "elastic_buckling", "aisc360", "aisc_asd7")


def _linked_by(key: str) -> Callable[[Any], str]:
    """Picks between a scalar, a mapping, and a mapping with this key."""

    def form(value: Any) -> str:
        return "<link>" if isinstance(value, dict) and key in value else mapping_or_not(value)

    return form


def _as_list(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


def _known_code(value: Any) -> Any:
    if not isinstance(value, dict) or not isinstance(value.get("code"), str):
        raise refuse(f"needs a code, as in {{code: aisc360}}; choose from {', '.join(CODES)}")
    if value["code"].lower() not in CODES:
        raise refuse(f"unknown code '{value['code']}'{suggestion(value['code'], CODES)}")
    return value


def _code_of(value: Any) -> str:
    return f"<{(value['code'] if isinstance(value, dict) else value.code).lower()}>"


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
    only: Annotated[Ids, BeforeValidator(_as_list)] | None = None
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


class EulerSpec(Spec):
    code: str
    coefficient: Positive


class ElasticBucklingSpec(Spec):
    code: str


Length: TypeAlias = Annotated[Number, Field(ge=0)]


class FlangesSpec(Spec):
    top: Length | None = None
    bottom: Length | None = None


FlangeLengths: TypeAlias = Annotated[
    Annotated[Length, Tag("<scalar>")] | Annotated[FlangesSpec, Tag("<mapping>")],
    Discriminator(mapping_or_not),
]


class Aisc360Spec(Spec):
    code: str
    method: Literal["lrfd", "asd"] = "lrfd"
    K: Positive | None = None
    Kx: Positive | None = None
    Ky: Positive | None = None
    Lx: Positive | None = None
    Ly: Length | None = None
    Lb: FlangeLengths | None = None
    Cb: Annotated[Number, Field(gt=0, le=5)] | None = None  # the most that F1-1 can give
    cases: Ids | None = None


class Asd7Spec(Spec):
    code: str
    role: Literal["beam", "column"]
    K: Positive = 1.0
    one_third_increase: Annotated[list[str], BeforeValidator(_as_list)] = Field(default_factory=list)
    cases: Ids | None = None


AnyCheck: TypeAlias = Annotated[
    Annotated[EulerSpec, Tag("<euler>")]
    | Annotated[ElasticBucklingSpec, Tag("<elastic_buckling>")]
    | Annotated[Aisc360Spec, Tag("<aisc360>")]
    | Annotated[Asd7Spec, Tag("<aisc_asd7>")],
    Discriminator(_code_of),
    BeforeValidator(_known_code),
]
