"""A method's options are the fields of its dataclass. These types give their ranges."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from typing import Annotated, Any, TypeAlias, TypeVar

from pydantic import Field, TypeAdapter, ValidationError

from structopt.errors import InputError, suggestion

# Far beyond any useful value, and small enough that products of options cannot overflow.
_LARGEST = 1e12

Positive: TypeAlias = Annotated[float, Field(allow_inf_nan=False, gt=0, le=_LARGEST)]
NotNegative: TypeAlias = Annotated[float, Field(allow_inf_nan=False, ge=0, le=_LARGEST)]
Share: TypeAlias = Annotated[float, Field(allow_inf_nan=False, gt=0, lt=1)]
Growth: TypeAlias = Annotated[float, Field(allow_inf_nan=False, gt=1, le=1000)]
Count: TypeAlias = Annotated[int, Field(ge=1)]
Retries: TypeAlias = Annotated[int, Field(ge=0, le=100)]

Configured = TypeVar("Configured")


class OptionError(InputError):
    def __init__(self, option: str, message: str) -> None:
        super().__init__(message)
        self.option = option


def as_options(given: Mapping[str, Any] | None) -> dict[str, Any]:
    if not isinstance(given, Mapping | None):
        raise InputError(f"options must be a dict, not {type(given).__name__}")
    return dict(given or {})


def with_options(name: str, method: Configured, options: Mapping[str, Any]) -> Configured:
    """A copy of `method` with these options. Values may be text, as a file or a command line gives them."""
    if not options:
        return method
    known = [field.name for field in fields(method)] if is_dataclass(method) else []
    for option in options:
        if option not in known:
            listed = f"; choose from {', '.join(known)}" if known else ""
            hint = suggestion(str(option), known) or listed
            raise OptionError(option, f"method '{name}' has no option '{option}'{hint}")
    try:
        return TypeAdapter(type(method)).validate_python(dict(options))
    except ValidationError as error:
        detail = error.errors()[0]
        option, rule = str(detail["loc"][0]), detail["msg"].removeprefix("Input ").split(", unable to")[0]
        raise OptionError(option, f"option '{option}' of {name} {rule}, not {options[option]!r}") from None
