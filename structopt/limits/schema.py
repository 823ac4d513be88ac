"""The shape of an entry under `limits`, put together from the kinds in the table."""

from typing import Annotated, Any, ClassVar, Self

from pydantic import BeforeValidator, Field, create_model, model_validator

from structopt.limits.base.limit import Limit
from structopt.limits.table import LIMITS
from structopt.model.schema.spec import Ids, Spec, refuse
from structopt.model.schema.spec_types import Ends, Freedom
from structopt.model.units.quantities import Dimension


def _as_pairs(value: Any) -> Any:
    """Returns a list of pairs, so that one pair needs no list around it."""
    is_one_pair = isinstance(value, list) and value and all(isinstance(each, str) for each in value)
    return [value] if is_one_pair else value


# The keys that narrow a limit to some places or cases. Each kind lists those that it takes.
_SHARED_KEYS: dict[str, Any] = {
    "nodes": Ids,
    "members": Ids,
    "between": Annotated[list[Ends], Field(min_length=1), BeforeValidator(_as_pairs)],
    "directions": Annotated[list[Freedom], Field(min_length=1)],
    "cases": Ids,
}
_OWN_KEYS = {key: key_type for limit in LIMITS for key, key_type in limit.own_keys.items()}


def kinds_in(spec: Spec) -> list[type[Limit]]:
    """Returns the kinds whose key this entry has. A valid entry has exactly one."""
    return [limit for limit in LIMITS if getattr(spec, limit.kind) is not None]


class _OneKind(Spec):
    dimensions: ClassVar[dict[str, Dimension]] = {
        key: dimension
        for limit in LIMITS
        for key, dimension in ({limit.kind: limit.dimension} | limit.own_dimensions).items()
    }

    @model_validator(mode="after")
    def _has_one_kind_and_its_keys(self) -> Self:
        if len(kinds := kinds_in(self)) != 1:
            raise refuse(f"needs exactly one of {', '.join(limit.kind for limit in LIMITS)}")
        (limit,) = kinds
        for key in (*_SHARED_KEYS, *_OWN_KEYS):
            if getattr(self, key) is not None and key not in limit.keys:
                takes = " and ".join(", ".join(limit.keys).rsplit(", ", 1)) or "no other key"
                raise refuse(f"a {limit.kind} limit takes {takes}, not {key}")
        for direction in vars(self)["directions"] or ():
            if direction not in limit.directions:
                raise refuse(f"a {limit.kind} limit has no direction {direction}")
        return self


_TYPES = {limit.kind: limit.value_type for limit in LIMITS} | _OWN_KEYS | _SHARED_KEYS
_FIELDS: dict[str, Any] = {key: (key_type | None, None) for key, key_type in _TYPES.items()}
LimitSpec: Any = create_model("LimitSpec", __base__=_OneKind, **_FIELDS)
