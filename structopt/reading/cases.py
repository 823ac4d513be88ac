"""Builds the cases to analyse."""

import numpy as np

from structopt.arrays import Floats
from structopt.loads.member_loads import build_member_loads
from structopt.model.cases import Cases
from structopt.model.geometry import FORCES, FREEDOMS, Geometry
from structopt.model.groups import Group
from structopt.model.schema.resolver import Resolver


def build_cases(resolver: Resolver, geometry: Geometry, groups: tuple[Group, ...]) -> Cases:
    spec, factors = resolver.spec, _factors(resolver)
    names, second_order = tuple(spec.combinations or spec.loads), resolver.chosen_cases("second_order")
    return Cases(
        names,
        nodal=_nodal_loads(resolver, geometry) @ factors,
        settlements=_settlements(resolver, geometry) @ factors,
        member_loads=build_member_loads(resolver, geometry, groups, factors),
        self_weight=np.array([float(load_case.self_weight) for load_case in spec.loads.values()]) @ factors,
        is_second_order=np.isin(np.arange(len(names)), second_order),
        source=np.arange(len(names)),
        stiffness=np.ones(len(names)),
        lean=np.zeros((3, len(names))),
    )


def _factors(resolver: Resolver) -> Floats:
    """load case × case analysed."""
    spec = resolver.spec
    if not spec.combinations:
        return np.eye(len(spec.loads))
    factors = np.zeros((len(spec.loads), len(spec.combinations)))
    for column, (name, combination) in enumerate(spec.combinations.items()):
        for load_name, factor in combination.items():
            row = resolver.index("load case", load_name, ("combinations", name, load_name))
            factors[row, column] = factor
    for name in spec.loads:
        if not any(name in combination for combination in spec.combinations.values()):
            resolver.warn(("loads", name), "is in no combination, so it is not analysed")
    return factors


def _nodal_loads(resolver: Resolver, geometry: Geometry) -> Floats:
    loads, is_truss = (
        np.zeros((*geometry.restrained.shape, len(resolver.spec.loads))),
        not geometry.is_frame.any(),
    )
    for case, (name, load_case) in enumerate(resolver.spec.loads.items()):
        for node_name, load in load_case.nodes.items():
            path = ("loads", name, "nodes", node_name)
            node = resolver.index("node", node_name, path)
            for key, freedom in zip(FORCES, FREEDOMS, strict=True):
                if (size := getattr(load, key)) and is_truss and key.startswith("m"):
                    resolver.faults.add((*path, key), "a pin joint cannot carry a moment")
                elif size:
                    loads[node, resolver.freedom(freedom, (*path, key)), case] = size
    return loads


def _settlements(resolver: Resolver, geometry: Geometry) -> Floats:
    settlements = np.zeros((*geometry.restrained.shape, len(resolver.spec.loads)))
    for case, (name, load_case) in enumerate(resolver.spec.loads.items()):
        for node, freedom, size, path in resolver.by_freedom(
            load_case.settlements, ("loads", name, "settlements")
        ):
            settlements[node, freedom, case] = size
            if not geometry.restrained[node, freedom]:
                resolver.faults.add(path, "only a direction that a support holds can settle")
    return settlements
