"""The shape of a model file, format 1. docs/model-file.md describes it for users."""

from typing import Annotated, Any, ClassVar, Literal, Self, TypeAlias

from pydantic import BaseModel, BeforeValidator, ConfigDict, Discriminator, Field, Tag, model_validator
from pydantic_core import PydanticCustomError

from structopt.errors import suggestion

FORMAT = 1
# Far beyond any real quantity, and small enough that products of inputs cannot overflow.
LARGEST = 1e30

Number: TypeAlias = Annotated[float, Field(allow_inf_nan=False, ge=-LARGEST, le=LARGEST)]
Positive: TypeAlias = Annotated[float, Field(allow_inf_nan=False, ge=1 / LARGEST, le=LARGEST)]
Ids: TypeAlias = Annotated[list[str], Field(min_length=1)]
Axis: TypeAlias = Literal["x", "y", "z"]
Restraint: TypeAlias = Literal["x", "y", "z", "rx", "ry", "rz"]


class Spec(BaseModel):
    """A mapping with fixed keys."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)
    # Keys of format 1 for features that this version lacks, so that it can say so.
    unsupported: ClassVar[dict[str, str]] = {}

    @classmethod
    def explain_unknown(cls, key: str) -> str:
        if key in cls.unsupported:
            return _not_supported(cls.unsupported[key])
        if ":" in key:
            return f"unknown key '{key}'; put a space after the colon"
        return f"unknown key '{key}'{suggestion(key, cls.model_fields)}"

    @model_validator(mode="before")
    @classmethod
    def _mark_unknown_keys(cls, data: Any) -> Any:
        """Pydantic reports an unknown key's value; put the explanation there."""
        if not isinstance(data, dict) or data.keys() <= cls.model_fields.keys():
            return data
        return {key: data[key] if key in cls.model_fields else cls.explain_unknown(key) for key in data}


def _not_supported(feature: str) -> str:
    return f"{feature} are not supported in this version"


def _refuse(cause: str) -> PydanticCustomError:
    return PydanticCustomError("refused", "{cause}", {"cause": cause})


def _form(value: Any) -> str:
    """Picks between the short and long ways to write a value."""
    if isinstance(value, dict):
        return "<link>" if "variable" in value else "<mapping>"
    return "<scalar>"


def _mapping_or_not(value: Any) -> str:
    return "<mapping>" if isinstance(value, dict) else "<scalar>"


def _no_frames(value: Any) -> Any:
    if value == "frame":
        raise _refuse(_not_supported("frame members"))
    return value


def _no_shape_variables(value: Any) -> Any:
    if isinstance(value, dict):
        raise _refuse(_not_supported("variable coordinates"))
    return value


def _no_catalogue_names(value: Any) -> Any:
    if isinstance(value, str):
        raise _refuse(f"expected {{area: ...}}, not '{value}'; {_not_supported('section catalogues')}")
    return value


def _known_support_word(value: Any) -> Any:
    if isinstance(value, str) and value not in ("fixed", "pinned"):
        raise _refuse(f"expected fixed, pinned or a list such as [x, y], not '{value}'")
    return value


def _list_or_not(value: Any) -> str:
    return "<scalar>" if isinstance(value, str) else "<list>"


class UnitsSpec(Spec):
    length: Literal["in", "ft", "mm", "cm", "m"]
    force: Literal["lb", "kip", "N", "kN"]
    mass: Literal["lb", "kg", "t"] | None = None


class MaterialSpec(Spec):
    E: Positive
    density: Positive
    Fy: Positive | None = None
    nu: Annotated[Number, Field(gt=-1, le=0.5)] | None = None


class VariableSpec(Spec):
    unsupported = dict.fromkeys(["step", "values"], "discrete variables")
    start: Number | None = None
    min: Number
    max: Number

    @model_validator(mode="after")
    def _bounds_in_order(self) -> Self:
        if self.min > self.max:
            raise _refuse(f"min ({self.min:g}) is above max ({self.max:g})")
        return self


class LinkSpec(Spec):
    variable: str
    factor: Number = 1.0
    offset: Number = 0.0


class SectionSpec(Spec):
    unsupported = {
        "catalog": "section catalogues",
        "shape": "sections given by dimensions",
        **dict.fromkeys(["Ix", "Iy", "J"], "bending and torsion properties"),
    }
    area: Annotated[
        Annotated[Positive, Tag("<scalar>")]
        | Annotated[VariableSpec, Tag("<mapping>")]
        | Annotated[LinkSpec, Tag("<link>")],
        Discriminator(_form),
    ]


class AllowableSpec(Spec):
    tension: Positive | None = None
    compression: Positive | None = None


class EulerSpec(Spec):
    code: Literal["euler"]
    coefficient: Positive


Allowable: TypeAlias = Annotated[
    Annotated[Positive, Tag("<scalar>")] | Annotated[AllowableSpec, Tag("<mapping>")],
    Discriminator(_mapping_or_not),
]


class DefaultsSpec(Spec):
    unsupported = {"roll": "frame members"}
    type: Annotated[Literal["truss"], BeforeValidator(_no_frames)] = "truss"
    material: str | None = None
    section: Annotated[SectionSpec | None, BeforeValidator(_no_catalogue_names)] = None
    allowable: Allowable | None = None
    check: EulerSpec | None = None


class GroupSpec(DefaultsSpec):
    members: Ids


Ends: TypeAlias = Annotated[list[str], Field(min_length=2, max_length=2)]


class MemberSpec(Spec):
    unsupported = dict.fromkeys(["release", "roll"], "frame members")
    nodes: Ends


class NodalLoadSpec(Spec):
    fx: Number = 0.0
    fy: Number = 0.0
    fz: Number = 0.0
    mx: Number = 0.0
    my: Number = 0.0
    mz: Number = 0.0


class LoadCaseSpec(Spec):
    unsupported = {"members": "loads along members"}
    self_weight: bool = False
    nodes: dict[str, NodalLoadSpec] = Field(default_factory=dict)


class LimitSpec(Spec):
    unsupported = {"frequency": "frequency limits", "buckling_factor": "limits on overall buckling"}
    displacement: Positive
    nodes: Ids | None = None
    directions: Annotated[list[Axis], Field(min_length=1)] | None = None
    cases: Ids | None = None


class OptimizeSpec(Spec):
    method: str = "auto"
    options: dict[str, str] = Field(default_factory=dict)  # typed by the method
    max_analyses: Annotated[int, Field(ge=1)] | None = None


class ReferenceSpec(Spec):
    objective: Number | None = None
    analyses: Annotated[int, Field(ge=0)] | None = None
    note: str | None = None


Coordinates: TypeAlias = Annotated[
    list[Annotated[Number, BeforeValidator(_no_shape_variables)]], Field(min_length=2, max_length=3)
]
Support: TypeAlias = Annotated[
    Annotated[Literal["fixed", "pinned"], BeforeValidator(_known_support_word), Tag("<scalar>")]
    | Annotated[list[Restraint], Tag("<list>")],
    Discriminator(_list_or_not),
]
Member: TypeAlias = Annotated[
    Annotated[Ends, Tag("<scalar>")] | Annotated[MemberSpec, Tag("<mapping>")], Discriminator(_mapping_or_not)
]


class ModelSpec(Spec):
    unsupported = {"masses": "added masses"}
    format: int = FORMAT
    title: str | None = None
    units: UnitsSpec
    up: Axis | None = None
    materials: Annotated[dict[str, MaterialSpec], Field(min_length=1)]
    variables: dict[str, VariableSpec] = Field(default_factory=dict)
    nodes: Annotated[dict[str, Coordinates], Field(min_length=2)]
    supports: dict[str, Support] = Field(default_factory=dict)
    members: Annotated[dict[str, Member], Field(min_length=1)]
    defaults: DefaultsSpec = Field(default_factory=DefaultsSpec)
    groups: dict[str, GroupSpec] = Field(default_factory=dict)
    loads: Annotated[dict[str, LoadCaseSpec], Field(min_length=1)]
    combinations: dict[str, Annotated[dict[str, Number], Field(min_length=1)]] = Field(default_factory=dict)
    limits: list[LimitSpec] = Field(default_factory=list)
    optimize: OptimizeSpec = Field(default_factory=OptimizeSpec)
    reference: dict[str, ReferenceSpec] = Field(default_factory=dict)
