"""Names the limits that govern a design, or that it breaks, as the user wrote them."""

from collections import defaultdict
from typing import Any, TypeAlias

import numpy as np

from structopt.arrays import Floats, Indices
from structopt.design.trusses.limits import NO_MEMBER
from structopt.design.trusses.sizing import Sizing
from structopt.design.trusses.structure import Structure
from structopt.optim.driver import Run
from structopt.optim.point import FEASIBILITY_TOLERANCE, Point
from structopt.optim.relaxation import ACTIVE, Relaxation

Record: TypeAlias = dict[str, Any]

_ONE_PERCENT = 0.01


def violated_limits(structure: Structure, constraints: Floats) -> list[Record]:
    """Worst first."""
    return _limits_above(FEASIBILITY_TOLERANCE, structure, constraints)


def governing_limits(sizing: Sizing, run: Run) -> list[Record]:
    """Only an optimum has savings. An infeasible design is governed by the limits it breaks, and by the
    bounds that keep its areas from growing."""
    point, problem = run.best, sizing.problem
    if run.optimality and run.status == "optimal":
        return _with_savings(sizing, point, run.optimality.multipliers)
    threshold = ACTIVE if point.is_feasible else FEASIBILITY_TOLERANCE
    limits = _limits_above(threshold, sizing.structure, point.constraints)
    capped, floored = point.design > problem.upper * (1 + ACTIVE), point.design < problem.lower * (1 - ACTIVE)
    limits += [_bound(sizing, free, is_upper=True) for free in np.flatnonzero(capped).tolist()]
    if point.is_feasible:
        limits += [_bound(sizing, free, is_upper=False) for free in np.flatnonzero(floored).tolist()]
    return [{**limit, "saving": None} for limit in limits]


def _with_savings(sizing: Sizing, point: Point, multipliers: Floats) -> list[Record]:
    """Each active limit with the weight saved per 1% that it is relaxed, largest first."""
    structure, problem = sizing.structure, sizing.problem
    relaxation = Relaxation(point, problem.lower / problem.scale, problem.upper / problem.scale, multipliers)
    rows = relaxation.active[relaxation.active < len(point.constraints)]
    found = [
        (_limit(structure, rows[places], point.constraints), relaxation.saving(places))
        for places in _by_limit(structure, rows)
    ]
    # The optimizer's variables are areas, but the user's bounds are on the model's variables.
    leverage = sizing.variables.leverage(point.design)
    for place in range(len(rows), len(relaxation.active)):
        is_upper, free = divmod(relaxation.active[place] - len(point.constraints), len(point.x))
        found.append((_bound(sizing, free, bool(is_upper)), leverage[free] * relaxation.saving([place])))

    per_percent = _ONE_PERCENT * (point.evaluation.objective - problem.constant)
    limits = [{**limit, "saving": float(per_percent * saving)} for limit, saving in found]
    return sorted(limits, key=lambda limit: -limit["saving"])


def _limits_above(threshold: float, structure: Structure, constraints: Floats) -> list[Record]:
    rows = np.flatnonzero(constraints > threshold)
    rows = rows[np.argsort(-constraints[rows], kind="stable")]
    return [_limit(structure, rows[places], constraints) for places in _by_limit(structure, rows)]


def _by_limit(structure: Structure, rows: Indices) -> list[list[int]]:
    """Positions in `rows`, gathered by the limit they come from."""
    gathered = defaultdict(list)
    for place, row in enumerate(rows):
        gathered[structure.limits.kind[row], structure.limits.owner[row]].append(place)
    return list(gathered.values())


def _limit(structure: Structure, rows: Indices, constraints: Floats) -> Record:
    model, kind, owner = structure.model, str(structure.limits.kind[rows[0]]), structure.limits.owner[rows[0]]
    which = {"number": int(owner) + 1} if kind == "displacement" else {"group": model.groups[owner].name}
    places = [{**_place(structure, row), "utilization": float(constraints[row] + 1)} for row in rows]
    return {"limit": kind, **which, "places": places}


def _place(structure: Structure, row: int) -> Record:
    model, limits = structure.model, structure.limits
    case = model.cases.names[limits.case[row]]
    if limits.member[row] != NO_MEMBER:
        return {"member": model.geometry.member_ids[limits.member[row]], "case": case}
    node, direction = structure.name_equation(limits.equation[row])
    return {"node": node, "direction": direction, "case": case}


def _bound(sizing: Sizing, free: int, is_upper: bool) -> Record:
    model, index = sizing.structure.model, sizing.variables.indices[free]
    side = "max" if is_upper == (sizing.variables.factors[free] > 0) else "min"
    if (name := model.variables[index].name) is not None:
        return {"limit": side, "variable": name, "places": []}
    group = next(group for group in model.groups if group.area.variable == index)
    return {"limit": side, "group": group.name, "places": []}
