"""Finds the sections that a group names, or may choose from."""

from pathlib import Path

import numpy as np

from structopt.errors import InputError, suggestion
from structopt.formats.document import KeyPath
from structopt.model.schema.resolver import Resolver
from structopt.model.sections.catalogs import BUILT_IN, Catalog, open_catalog
from structopt.reading.schema.section_spec import CatalogSpec


def choose_from(resolver: Resolver, spec: CatalogSpec | str, path: KeyPath) -> tuple[Catalog, int] | None:
    """Returns the sections allowed, in the model's units, and the index of the first to try.

    It returns None after a fault.
    """
    folder, unit = Path(resolver.document.name).parent, resolver.spec.units.length
    if isinstance(spec, str):
        catalogs = [open_catalog(label, folder) for label, each in BUILT_IN.items() if not each.is_historic]
        for catalog in catalogs:
            if (place := catalog.find(spec)) is not None:
                return catalog.only(np.arange(len(catalog.names)) == place).in_unit(unit), 0
        names = [name for catalog in catalogs for name in catalog.names]
        hint = suggestion(spec, names) or "; `structopt sections` lists them"
        resolver.faults.add(path, f"there is no section '{spec}'{hint}")
        return None
    try:
        catalog = open_catalog(spec.catalog, folder).in_unit(unit)
    except InputError as error:
        resolver.faults.add((*path, "catalog"), str(error))
        return None

    is_kept = np.full(len(catalog.names), not spec.only)
    for pattern in spec.only or ():
        is_kept |= (matches := catalog.matching(pattern))
        if not matches.any():
            cause = f"no section of {spec.catalog} matches '{pattern}'{suggestion(pattern, catalog.names)}"
            resolver.faults.add((*path, "only"), cause)
            return None
    if spec.depth:
        is_kept &= catalog.within(spec.depth.min, spec.depth.max)
        if not is_kept.any():
            cause = "leaves no section" if catalog.within(None, None).any() else "the catalogue has no depths"
            resolver.faults.add((*path, "depth"), cause)
            return None
    catalog = catalog.only(is_kept)
    if spec.start is None:
        # The stiffest is the least likely to buckle.
        return catalog, int((np.nan_to_num(catalog.columns["Ix"]) + catalog.columns["A"] ** 2).argmax())
    if (start := catalog.find(spec.start)) is None:
        cause = f"'{spec.start}' is not among the sections allowed{suggestion(spec.start, catalog.names)}"
        resolver.faults.add((*path, "start"), cause)
    return catalog, start or 0
