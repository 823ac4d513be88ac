"""Prescribed movements of supports, as in `settlements: {3: {y: -0.5}}`."""

from structopt.formats.document import KeyPath
from structopt.loads.kind import LoadKind, PrimitiveLoads, Structure
from structopt.model.schema.spec import Number
from structopt.model.schema.spec_types import Freedom
from structopt.model.units.quantities import LENGTH


def _add(
    loads: PrimitiveLoads, structure: Structure, written: dict[str, dict[Freedom, float]], path: KeyPath
) -> None:
    for node, freedom, movement, where in structure.resolver.by_freedom(written, path):
        loads.settlements[node, freedom] += movement
        if not structure.geometry.restrained[node, freedom]:
            structure.resolver.faults.add(where, "only a direction that a support holds can settle")


SETTLEMENT = LoadKind("settlements", dict[str, dict[Freedom, Number]], _add, dimension=LENGTH)
