"""An entry under `limits`, as the layers below `structopt.limits` know it."""

from typing import Any, ClassVar, Protocol

from structopt.model.geometry import Geometry


class ModelLimit(Protocol):
    """`structopt.limits.base.limit.Limit` explains each member."""

    kind: ClassVar[str]
    has_truss_rows: ClassVar[bool]
    is_modal: ClassVar[bool]

    def place(self, usual: dict[str, Any], part: int, geometry: Geometry) -> dict[str, Any]: ...
