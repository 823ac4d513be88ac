"""Forces and moments on nodes, as in `nodes: {2: {fy: -100}}`."""

from structopt.formats.document import KeyPath
from structopt.loads.kind import LoadKind, PrimitiveLoads, Structure
from structopt.model.geometry import AXES, FORCES, FREEDOMS
from structopt.model.schema.spec import Number, Spec
from structopt.model.units.quantities import FORCE, MOMENT


class NodalLoadSpec(Spec):
    dimensions = dict.fromkeys(FORCES[:3], FORCE) | dict.fromkeys(FORCES[3:], MOMENT)
    fx: Number = 0.0
    fy: Number = 0.0
    fz: Number = 0.0
    mx: Number = 0.0
    my: Number = 0.0
    mz: Number = 0.0


def _add(
    loads: PrimitiveLoads, structure: Structure, written: dict[str, NodalLoadSpec], path: KeyPath
) -> None:
    resolver, has_rotations = structure.resolver, structure.geometry.is_frame.any()
    for name, load in written.items():
        node = resolver.index("node", name, (*path, name))
        for key, freedom in zip(FORCES, FREEDOMS, strict=True):
            if not (size := getattr(load, key)):
                continue
            if freedom in AXES or has_rotations:
                loads.nodal[node, resolver.freedom(freedom, (*path, name, key))] += size
            else:
                resolver.faults.add((*path, name, key), "a pin joint cannot carry a moment")


NODAL = LoadKind("nodes", dict[str, NodalLoadSpec], _add, keyed_by="node")
