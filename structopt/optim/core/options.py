"""A method's options are the fields of its dataclass. These types give their ranges."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace
from typing import Annotated, Any, Literal, TypeAlias, TypeVar, get_args, get_origin, get_type_hints

from pydantic import Field, PydanticSchemaGenerationError, TypeAdapter, ValidationError

from structopt.errors import InputError, suggestion

# Far beyond any useful value, and small enough that products of options cannot overflow.
_LARGEST = 1e12

Positive: TypeAlias = Annotated[float, Field(allow_inf_nan=False, gt=0, le=_LARGEST)]
NotNegative: TypeAlias = Annotated[float, Field(allow_inf_nan=False, ge=0, le=_LARGEST)]
Share: TypeAlias = Annotated[float, Field(allow_inf_nan=False, gt=0, lt=1)]
Growth: TypeAlias = Annotated[float, Field(allow_inf_nan=False, gt=1, le=1000)]
Count: TypeAlias = Annotated[int, Field(ge=1)]
Budget: TypeAlias = Annotated[int, Field(ge=0)]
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
    """Returns a copy of `method` with these options. Values may be text, as a file gives them."""
    if not options:
        return method
    known = [field.name for field in fields(method)] if is_dataclass(method) else []
    spelt = {name.lower(): name for name in known}
    options = {
        key if key in known else spelt.get(str(key).lower(), key): value for key, value in options.items()
    }
    for option in options:
        if option not in known:
            listed = f"; choose from {', '.join(known)}" if known else ""
            hint = suggestion(str(option), known) or listed
            raise OptionError(option, f"method '{name}' has no option '{option}'{hint}")
    types = get_type_hints(type(method), include_extras=True)
    values = {option: _checked(name, option, types[option], value) for option, value in options.items()}
    try:
        return replace(method, **values)  # type: ignore[type-var]
    except (TypeError, ValueError) as error:
        raise InputError(f"method '{name}' refuses its options: {error}") from None


def _checked(name: str, option: str, kind: Any, value: Any) -> Any:
    if get_origin(kind) is Literal and str(value).lower() in get_args(kind):
        return str(value).lower()
    try:
        return TypeAdapter(kind).validate_python(value)
    except PydanticSchemaGenerationError:
        return value  # an added method's own type, which is for it to check
    except ValidationError as error:
        rule = error.errors()[0]["msg"].removeprefix("Input ").split(", unable to")[0]
        raise OptionError(option, f"option '{option}' of {name} {rule}, not {value!r}") from None
