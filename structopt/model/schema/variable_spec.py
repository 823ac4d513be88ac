"""The part of a model file that gives a size or a coordinate: a number, a range, or a link to a variable."""

from collections.abc import Callable
from typing import Annotated, Any, Self, TypeAlias

from pydantic import Discriminator, Field, Tag, model_validator

from structopt.model.schema.spec import Number, Positive, Spec, mapping_or_not, refuse

MOST_VALUES = 1_000_001


def linked_by(key: str) -> Callable[[Any], str]:
    """Returns a function that tells a scalar, a mapping, and a mapping with this key apart."""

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
        Discriminator(linked_by("variable")),
    ]
    | None
)


Coordinate: TypeAlias = Annotated[
    Annotated[Number, Tag("<scalar>")]
    | Annotated[VariableSpec, Tag("<mapping>")]
    | Annotated[LinkSpec, Tag("<link>")],
    Discriminator(linked_by("variable")),
]
