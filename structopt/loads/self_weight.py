"""`self_weight: true`. The analysis works the weight out, since it changes with the design."""

from structopt.formats.document import KeyPath
from structopt.loads.kind import LoadKind, PrimitiveLoads, Structure


def _add(loads: PrimitiveLoads, structure: Structure, is_included: bool, path: KeyPath) -> None:
    loads.self_weight += float(is_included)


SELF_WEIGHT = LoadKind("self_weight", bool, _add)
