"""The part of a model file that gives a group its design code: any of those in the table."""

from functools import reduce
from operator import or_
from typing import TYPE_CHECKING, Annotated, Any, TypeAlias

from pydantic import BeforeValidator, Discriminator, Tag

from structopt.codes.base.design_code import DesignCode
from structopt.codes.table import CODES, EXAMPLE
from structopt.errors import suggestion
from structopt.model.schema.spec import refuse


def _known_code(value: Any) -> Any:
    if not isinstance(value, dict) or not isinstance(value.get("code"), str):
        raise refuse(f"needs a code, as in {{code: {EXAMPLE}}}; choose from {', '.join(CODES)}")
    if value["code"].lower() not in CODES:
        raise refuse(f"unknown code '{value['code']}'{suggestion(value['code'], CODES)}")
    return value


def _tag_of(value: Any) -> str:
    return f"<{(value['code'] if isinstance(value, dict) else value.code).lower()}>"


if TYPE_CHECKING:
    AnyCheck: TypeAlias = DesignCode
else:
    _TAGGED = [Annotated[code, Tag(f"<{name}>")] for name, code in CODES.items()]
    AnyCheck = Annotated[reduce(or_, _TAGGED), Discriminator(_tag_of), BeforeValidator(_known_code)]
