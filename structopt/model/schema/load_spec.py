"""The part of a model file that gives its loads."""

from typing import Annotated, Any, Literal, Self, TypeAlias

from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from structopt.model.schema.spec import Number, Spec, mapping_or_not, refuse
from structopt.model.schema.spec_types import Freedom, one_or_several


def _as_pairs(value: Any) -> Any:
    """One pair needs no list around it."""
    return (
        [value]
        if isinstance(value, list) and value and all(isinstance(each, str) for each in value)
        else value
    )


class NodalLoadSpec(Spec):
    fx: Number = 0.0
    fy: Number = 0.0
    fz: Number = 0.0
    mx: Number = 0.0
    my: Number = 0.0
    mz: Number = 0.0


Pair: TypeAlias = Annotated[list[Number], Field(min_length=2, max_length=2)]
Intensity: TypeAlias = Annotated[
    Annotated[Number, Tag("<scalar>")] | Annotated[Pair, Tag("<list>")], Discriminator(one_or_several)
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
    Discriminator(one_or_several),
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
