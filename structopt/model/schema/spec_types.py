"""Types that several parts of a model file share."""

from typing import Annotated, Any, Literal, TypeAlias

from pydantic import BeforeValidator, Field

Axis: TypeAlias = Literal["x", "y", "z"]
Rotation: TypeAlias = Literal["rx", "ry", "rz"]
Freedom: TypeAlias = Literal[Axis, Rotation]


def list_or_not(value: Any) -> str:
    return "<scalar>" if isinstance(value, str) else "<list>"


def one_or_several(value: Any) -> str:
    return "<list>" if isinstance(value, list) else "<scalar>"


Ends: TypeAlias = Annotated[list[str], Field(min_length=2, max_length=2)]

# In a type's `Annotated`, this lets one name stand for a list of one.
OneOrList = BeforeValidator(lambda value: [value] if isinstance(value, str) else value)
