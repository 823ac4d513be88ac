"""The shape of a model file, format 1. docs/model-file.md describes it for users."""

import re
from typing import Annotated, Any, Literal, Self, TypeAlias

from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from structopt.model.group_schema import Allowable, AnyCheck, AnySection, Coordinate, VariableSpec
from structopt.model.spec import Ids, Number, Positive, Spec, mapping_or_not, refuse

FORMAT = 1
_MOST_MODES = 200

Axis: TypeAlias = Literal["x", "y", "z"]
Rotation: TypeAlias = Literal["rx", "ry", "rz"]
Freedom: TypeAlias = Literal[Axis, Rotation]


def _known_support_word(value: Any) -> Any:
    if isinstance(value, str) and value not in ("fixed", "pinned"):
        raise refuse(f"expected fixed, pinned or a list such as [x, y], not '{value}'")
    return value


def _list_or_not(value: Any) -> str:
    return "<scalar>" if isinstance(value, str) else "<list>"


def _one_or_several(value: Any) -> str:
    return "<list>" if isinstance(value, list) else "<scalar>"


def _as_pairs(value: Any) -> Any:
    """One pair needs no list around it."""
    return (
        [value]
        if isinstance(value, list) and value and all(isinstance(each, str) for each in value)
        else value
    )


def _share_of(length: str) -> BeforeValidator:
    """Reads `span/360`. A bare number could be the 360, the ratio or a length, so it is refused."""

    def read(value: Any) -> Any:
        if isinstance(value, dict):
            return value
        written = re.fullmatch(rf"(?i)(?:{length}|L|h)\s*/\s*(\d{{1,9}}\.?\d*)", str(value))
        if not written or not float(written[1]):
            raise refuse(f"expected {length}/n, as in {length}/300, or {{ratio: 0.0033}}")
        return {"ratio": 1 / float(written[1])}

    return BeforeValidator(read)


class UnitsSpec(Spec):
    length: Literal["in", "ft", "mm", "cm", "m"]
    force: Literal["lb", "kip", "N", "kN"]
    mass: Literal["lb", "kg", "t"] | None = None


class MaterialSpec(Spec):
    E: Positive
    density: Positive
    Fy: Positive | None = None
    nu: Annotated[Number, Field(gt=-1, le=0.5)] | None = None
    G: Positive | None = None


class DefaultsSpec(Spec):
    hints = {"release": "a release belongs to a member, as in {nodes: [1, 2], release: {end: [rz]}}"}
    type: Literal["truss", "frame"] = "truss"
    roll: Number = 0.0
    material: str | None = None
    section: AnySection | None = None
    allowable: Allowable | None = None
    check: AnyCheck | None = None


class GroupSpec(DefaultsSpec):
    members: Ids


Ends: TypeAlias = Annotated[list[str], Field(min_length=2, max_length=2)]


class ReleaseSpec(Spec):
    start: list[Rotation] = Field(default_factory=list)
    end: list[Rotation] = Field(default_factory=list)


class MemberSpec(Spec):
    nodes: Ends
    release: ReleaseSpec | None = None
    roll: Number | None = None


class NodalLoadSpec(Spec):
    fx: Number = 0.0
    fy: Number = 0.0
    fz: Number = 0.0
    mx: Number = 0.0
    my: Number = 0.0
    mz: Number = 0.0


Pair: TypeAlias = Annotated[list[Number], Field(min_length=2, max_length=2)]
Intensity: TypeAlias = Annotated[
    Annotated[Number, Tag("<scalar>")] | Annotated[Pair, Tag("<list>")], Discriminator(_one_or_several)
]


def _percentage(value: Any) -> Any:
    return {"percent": value.removesuffix("%")} if isinstance(value, str) and value.endswith("%") else value


class PercentSpec(Spec):
    percent: Number


# Along a member: a distance from its start, or a share of its length.
Position: TypeAlias = Annotated[
    Annotated[Number, Tag("<scalar>")] | Annotated[PercentSpec, Tag("<mapping>")],
    Discriminator(mapping_or_not),
    BeforeValidator(_percentage),
]


class MemberLoadSpec(Spec):
    hints = dict.fromkeys(
        ["mx", "my", "mz"], "a moment needs a node; split the member there"
    ) | dict.fromkeys(["from", "to"], "give the loaded stretch as over: [from, to]")
    axes: Literal["global", "member"] = "global"
    wx: Intensity = 0.0
    wy: Intensity = 0.0
    wz: Intensity = 0.0
    over: Annotated[list[Position], Field(min_length=2, max_length=2)] | None = None
    fx: Number = 0.0
    fy: Number = 0.0
    fz: Number = 0.0
    at: Position | None = None

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if self.at is None and (self.fx or self.fy or self.fz):
            raise refuse("a point load needs at, its distance from the member's start")
        if self.at is not None and (self.wx or self.wy or self.wz or self.over):
            raise refuse(
                "is both a point load and a distributed one; list the two, as in [{wy: …}, {fy: …, at: …}]"
            )
        return self


MemberLoads: TypeAlias = Annotated[
    Annotated[MemberLoadSpec, Tag("<scalar>")] | Annotated[list[MemberLoadSpec], Tag("<list>")],
    Discriminator(_one_or_several),
]


class LoadCaseSpec(Spec):
    self_weight: bool = False
    table: str | None = None  # a CSV file, whose rows are moved under the other keys before this is checked
    nodes: dict[str, NodalLoadSpec] = Field(default_factory=dict)
    members: dict[str, MemberLoads] = Field(default_factory=dict)
    groups: dict[str, MemberLoads] = Field(default_factory=dict)
    settlements: dict[str, dict[Freedom, Number]] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _table_was_read(self) -> Self:
        if self.table is not None:
            raise refuse(f"table must name a .csv file, not '{self.table}'")
        return self


class RatioSpec(Spec):
    ratio: Annotated[Positive, Field(le=1)]


_NARROWED_BY = {
    "displacement": ("nodes", "directions", "cases"),
    "rotation": ("nodes", "directions", "cases"),
    "drift": ("members", "between", "directions", "cases"),
    "deflection": ("members", "between", "cases"),
    "frequency": ("mode",),
    "buckling_factor": ("cases",),
    "weight": (),
}


class LimitSpec(Spec):
    displacement: Positive | None = None
    rotation: Positive | None = None
    drift: Annotated[RatioSpec, _share_of("height")] | None = None
    deflection: Annotated[RatioSpec, _share_of("span")] | None = None
    frequency: Positive | None = None
    buckling_factor: Positive | None = None
    weight: Positive | None = None
    mode: Annotated[int, Field(ge=1, le=_MOST_MODES)] | None = None
    nodes: Ids | None = None
    members: Ids | None = None
    between: Annotated[list[Ends], Field(min_length=1), BeforeValidator(_as_pairs)] | None = None
    directions: Annotated[list[Freedom], Field(min_length=1)] | None = None
    cases: Ids | None = None

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        kinds = [kind for kind in _NARROWED_BY if getattr(self, kind)]
        if len(kinds) != 1:
            raise refuse(f"needs exactly one of {', '.join(_NARROWED_BY)}")
        for key in ("nodes", "members", "between", "directions", "cases", "mode"):
            if getattr(self, key) and key not in _NARROWED_BY[kinds[0]]:
                takes = " and ".join(", ".join(_NARROWED_BY[kinds[0]]).rsplit(", ", 1)) or "no other key"
                raise refuse(f"a {kinds[0]} limit takes {takes}, not {key}")
        for direction in self.directions or ():
            if direction.startswith("r") != bool(self.rotation):
                raise refuse(f"a {kinds[0]} limit has no direction {direction}")
        return self


CaseChoice: TypeAlias = Annotated[
    Annotated[bool, Tag("<scalar>")] | Annotated[list[str], Tag("<list>")], Discriminator(_one_or_several)
]


class AnalysisSpec(Spec):
    second_order: CaseChoice = False
    direct: bool = True
    frequencies: Annotated[int, Field(ge=0, le=_MOST_MODES)] = 0
    buckling: CaseChoice = False
    stations: Annotated[int, Field(ge=2, le=1001)] = 11


class OptimizeSpec(Spec):
    objective: Literal["weight", "compliance"] = "weight"
    method: str = "auto"
    options: dict[str, str] = Field(default_factory=dict)  # typed by the method
    max_analyses: Annotated[int, Field(ge=1)] | None = None


class ReferenceSpec(Spec):
    objective: Number | None = None
    analyses: Annotated[int, Field(ge=0)] | None = None
    note: str | None = None


Coordinates: TypeAlias = Annotated[list[Coordinate], Field(min_length=2, max_length=3)]
Support: TypeAlias = Annotated[
    Annotated[Literal["fixed", "pinned"], BeforeValidator(_known_support_word), Tag("<scalar>")]
    | Annotated[list[Freedom], Tag("<list>")],
    Discriminator(_list_or_not),
]
Member: TypeAlias = Annotated[
    Annotated[Ends, Tag("<scalar>")] | Annotated[MemberSpec, Tag("<mapping>")], Discriminator(mapping_or_not)
]


Place: TypeAlias = Annotated[list[Number], Field(min_length=2, max_length=3)]


class HoleSpec(Spec):
    centre: Place
    radius: Positive


class GroundSpec(Spec):
    box: Annotated[list[Place], Field(min_length=2, max_length=2)]
    spacing: Positive
    reach: Annotated[int, Field(ge=1, le=1000)] = 1
    holes: list[HoleSpec] = Field(default_factory=list)

    @model_validator(mode="after")
    def _one_dimension(self) -> Self:
        if len({*map(len, self.box), *(len(hole.centre) for hole in self.holes)}) > 1:
            raise refuse("its corners and centres must all have two coordinates, or all three")
        return self


class ModelSpec(Spec):
    format: int = FORMAT
    title: str | None = None
    units: UnitsSpec
    up: Axis | None = None
    materials: Annotated[dict[str, MaterialSpec], Field(min_length=1)]
    variables: dict[str, VariableSpec] = Field(default_factory=dict)
    nodes: Annotated[dict[str, Coordinates], Field(min_length=2)]
    supports: dict[str, Support] = Field(default_factory=dict)
    springs: dict[str, dict[Freedom, Positive]] = Field(default_factory=dict)
    members: Annotated[dict[str, Member], Field(min_length=1)] = Field(default_factory=dict)
    ground: GroundSpec | None = None
    defaults: DefaultsSpec = Field(default_factory=DefaultsSpec)
    groups: dict[str, GroupSpec] = Field(default_factory=dict)
    loads: Annotated[dict[str, LoadCaseSpec], Field(min_length=1)] = Field(
        default_factory=lambda: {"unloaded": LoadCaseSpec()}
    )
    combinations: dict[str, Annotated[dict[str, Number], Field(min_length=1)]] = Field(default_factory=dict)
    masses: dict[str, Annotated[Number, Field(ge=0)]] = Field(default_factory=dict)
    limits: list[LimitSpec] = Field(default_factory=list)
    analysis: AnalysisSpec = Field(default_factory=AnalysisSpec)
    optimize: OptimizeSpec = Field(default_factory=OptimizeSpec)
    reference: dict[str, ReferenceSpec] = Field(default_factory=dict)
