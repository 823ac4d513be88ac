"""The part of a model file that gives its limits."""

import re
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from structopt.model.schema.spec import Ids, Positive, Spec, refuse
from structopt.model.schema.spec_types import Ends, Freedom

MOST_MODES = 200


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
    mode: Annotated[int, Field(ge=1, le=MOST_MODES)] | None = None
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
