"""What every part of the schema is made of: numbers, mappings with fixed keys, and refusals."""

from typing import Annotated, Any, ClassVar, TypeAlias

from pydantic import BaseModel, ConfigDict, Field, model_validator
from pydantic_core import PydanticCustomError

from structopt.arrays import LARGEST
from structopt.errors import suggestion
from structopt.model.units.quantities import Dimension

Number: TypeAlias = Annotated[float, Field(allow_inf_nan=False, ge=-LARGEST, le=LARGEST)]
Positive: TypeAlias = Annotated[float, Field(allow_inf_nan=False, ge=1 / LARGEST, le=LARGEST)]
Ids: TypeAlias = Annotated[list[str], Field(min_length=1)]


class Spec(BaseModel):
    """A mapping with fixed keys."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)
    # What to say of keys that a user might well expect.
    hints: ClassVar[dict[str, str]] = {}
    # What the numbers under each key measure, so that they may be written with a unit.
    dimensions: ClassVar[dict[str, Dimension]] = {}

    @classmethod
    def explain_unknown(cls, key: str) -> str:
        if key in cls.hints:
            return cls.hints[key]
        if ":" in key:
            return f"unknown key '{key}'; put a space after the colon"
        return f"unknown key '{key}'{suggestion(key, cls.model_fields)}"

    @model_validator(mode="before")
    @classmethod
    def _mark_unknown_keys(cls, data: Any) -> Any:
        """Replaces each unknown key's value with the explanation, since Pydantic reports that value."""
        if not isinstance(data, dict) or data.keys() <= cls.model_fields.keys():
            return data
        return {key: data[key] if key in cls.model_fields else cls.explain_unknown(key) for key in data}


def mapping_or_not(value: Any) -> str:
    return "<mapping>" if isinstance(value, dict) else "<scalar>"


def refuse(cause: str) -> PydanticCustomError:
    return PydanticCustomError("refused", "{cause}", {"cause": cause})
