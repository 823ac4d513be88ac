"""Builds the cases to analyse, and the displacement limits that hold in them."""

import numpy as np

from structopt.model.document import KeyPath
from structopt.model.model import AXES, Cases, DisplacementLimit, Geometry
from structopt.model.resolver import Resolver


def build_cases(resolver: Resolver) -> Cases:
    spec = resolver.spec
    forces = np.zeros((len(spec.nodes), resolver.dimension, len(spec.loads)))
    for case, (name, load_case) in enumerate(spec.loads.items()):
        for node_name, load in load_case.nodes.items():
            path = ("loads", name, "nodes", node_name)
            node = resolver.index("node", node_name, path)
            for axis in AXES:
                if force := getattr(load, f"f{axis}"):
                    forces[node, resolver.axis(axis, (*path, f"f{axis}")), case] = force
                if getattr(load, f"m{axis}"):
                    resolver.faults.add((*path, f"m{axis}"), "a pin joint cannot carry a moment")
    self_weight = np.array([float(load_case.self_weight) for load_case in spec.loads.values()])
    if not spec.combinations:
        return Cases(tuple(spec.loads), forces, self_weight)

    factors = np.zeros((len(spec.loads), len(spec.combinations)))
    for column, (name, combination) in enumerate(spec.combinations.items()):
        for load_name, factor in combination.items():
            factors[resolver.index("load case", load_name, ("combinations", name, load_name)), column] = (
                factor
            )
    for name in spec.loads:
        if not any(name in combination for combination in spec.combinations.values()):
            resolver.warn(("loads", name), "is in no combination, so it is not analysed")
    return Cases(tuple(spec.combinations), forces @ factors, self_weight @ factors)


def build_limits(resolver: Resolver, geometry: Geometry, cases: Cases) -> tuple[DisplacementLimit, ...]:
    limits = []
    for place, limit in enumerate(resolver.spec.limits):
        path = ("limits", place)
        nodes = resolver.indices("node", limit.nodes or geometry.node_ids, (*path, "nodes"))
        axes = [resolver.axis(axis, (*path, "directions")) for axis in limit.directions or geometry.axes]
        named_cases = [
            _case_index(resolver, name, (*path, "cases", item))
            for item, name in enumerate(limit.cases or cases.names)
        ]
        watched = np.zeros_like(geometry.held)
        watched[np.ix_(nodes, axes)] = True
        watched &= ~geometry.held
        if not watched.any():
            resolver.warn(path, "has no effect: supports hold every direction it names")
        limits.append(DisplacementLimit(limit.displacement, watched, tuple(sorted(set(named_cases)))))
    return tuple(limits)


def _case_index(resolver: Resolver, name: str, path: KeyPath) -> int:
    spec = resolver.spec
    if spec.combinations and name in spec.loads.keys() - spec.combinations.keys():
        resolver.faults.add(
            path, f"'{name}' is a load case, but only combinations are analysed; add one for it"
        )
        return 0
    return resolver.index("combination" if spec.combinations else "load case", name, path)
