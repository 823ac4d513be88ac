"""A toy load: a downward pressure on a width of floor, carried by named beams."""

from structopt.formats.document import KeyPath
from structopt.loads.kind import LoadKind, MemberLoad, PrimitiveLoads, Structure
from structopt.model.schema.spec import Number, Positive, Spec
from structopt.model.units.quantities import LENGTH, STRESS


class PressureSpec(Spec):
    dimensions = {"pressure": STRESS, "width": LENGTH}
    pressure: Number
    width: Positive


def _add(
    loads: PrimitiveLoads, structure: Structure, written: dict[str, PressureSpec], path: KeyPath
) -> None:
    for name, spec in written.items():
        force_per_length = [0.0, 0.0, 0.0]
        force_per_length[structure.geometry.up] = -spec.pressure * spec.width
        for member in structure.members_named("member", name, (*path, name)):
            loads.on_members.append(MemberLoad(member, force_per_length, force_per_length, (*path, name)))


PRESSURE = LoadKind("pressures", dict[str, PressureSpec], _add)
