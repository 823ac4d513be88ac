"""Builds a group's design code, and checks that its material and sections have what the code needs."""

import numpy as np

from structopt.formats.document import KeyPath
from structopt.model.groups import Aisc360, Asd7, Group, Section
from structopt.model.schema.group_spec import Aisc360Spec, Asd7Spec, FlangesSpec
from structopt.model.schema.material_spec import MaterialSpec
from structopt.model.schema.resolver import Resolver
from structopt.model.sections.catalogs import TYPES, Catalog
from structopt.reading.groups.sections import NO_SECTION

_AISC360_COLUMNS = ("type", "d", "bf", "tw", "tf", "Ix", "Iy", "Sx", "Sy", "Zx", "Zy", "J", "Cw")


def build_code(
    resolver: Resolver,
    spec: Aisc360Spec | Asd7Spec,
    path: KeyPath,
    section: Section,
    material: MaterialSpec,
    is_frame: bool,
) -> Aisc360 | Asd7:
    if material.Fy is None:
        resolver.faults.add(path, f"{spec.code} needs the yield stress; give the material an Fy")
    if section.catalog:
        if lack := _lack(section.catalog, spec):
            resolver.faults.add(path, f"{spec.code} cannot check {lack}")
    elif section is not NO_SECTION:
        cause = "checks only sections from a catalogue; name one, list yours in a CSV file, or use allowable"
        resolver.faults.add(path, f"{spec.code} {cause}")
    cases = resolver.cases(spec.cases, (*path, "cases"))
    if isinstance(spec, Aisc360Spec):
        factors = spec.Kx or spec.K, spec.Ky or spec.K
        flanges = (spec.Lb.top, spec.Lb.bottom) if isinstance(spec.Lb, FlangesSpec) else (spec.Lb, spec.Lb)
        return Aisc360(spec.method == "asd", *factors, (spec.Lx, spec.Ly, *flanges), spec.Cb, cases)
    if resolver.dimension == 3 or not is_frame:
        resolver.faults.add(path, "aisc_asd7 is only for the members of a plane frame; use aisc360")
    increased = resolver.cases(spec.one_third_increase, (*path, "one_third_increase"))
    return Asd7(spec.role == "column", spec.K, cases, increased)


def refuse_mixed_methods(resolver: Resolver, groups: tuple[Group, ...]) -> None:
    by_method = {group.code.is_asd: group.name for group in groups if isinstance(group.code, Aisc360)}
    if len(by_method) > 1:
        cause = f"is checked by ASD, but group {by_method[False]} by LRFD; one set of loads cannot serve both"
        resolver.faults.add(("groups", by_method[True], "check"), cause)


def _lack(catalog: Catalog, spec: Aisc360Spec | Asd7Spec) -> str | None:
    """The first section without a figure that the code needs, and which."""
    keys = _AISC360_COLUMNS if isinstance(spec, Aisc360Spec) else ("Ix", "Sx")
    is_missing = {key: np.isnan(catalog.columns[key]) for key in keys}
    if "Cw" in keys:
        is_missing["Cw"] &= catalog.columns["type"] == TYPES.index("I")
    for place in np.flatnonzero(np.any(list(is_missing.values()), axis=0)):
        missing = [key for key in keys if is_missing[key][place]]
        return f"{catalog.names[place]}: its catalogue gives no {', '.join(missing)}"
    return None
