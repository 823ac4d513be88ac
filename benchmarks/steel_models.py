"""Steel frames for the benchmarks and the tests, and enumeration, to judge `auto` by."""

from itertools import product

import numpy as np

import structopt
from benchmarks.frame_models import STEEL, grid
from structopt.runs.routes import sizing_of

FAMILIES = {"columns": ["W8", "W10", "W12", "W14"], "beams": ["W12", "W14", "W16", "W18", "W21", "W24"]}


def small_steel_frame(seed: int, code: str = "aisc360") -> dict:
    """One or two bays and storeys, in three groups, with few enough sections to enumerate."""
    rng = np.random.default_rng(seed)
    nodes, posts, beams = grid((rng.integers(2, 4), 1), rng.integers(1, 3))
    stretch = rng.uniform(0.8, 1.4, 2)
    members = {"left": [name for name in posts if name[1] == "0"], "beams": list(beams)}
    members["others"] = [name for name in posts if name[1] != "0"]

    def group(name):
        kind = "beams" if name == "beams" else "columns"
        check = {"code": code, "Lb": {"top": 60}, "Ly": 60} if kind == "beams" else {"code": code}
        if code == "aisc_asd7":
            check = {"code": code, "role": kind[:-1], "K": 2}
        section = {"catalog": "aisc_w", "only": rng.choice(FAMILIES[kind], 2, replace=False).tolist()}
        return {"members": members[name], "section": section, "check": check}

    windward = [name for name, (x, y) in nodes.items() if x == 0 and y > 0]
    return {
        "units": {"length": "in", "force": "kip"},
        "materials": {"steel": STEEL | {"Fy": 50}},
        "nodes": {name: (point * stretch).tolist() for name, point in nodes.items()},
        "supports": {name: str(rng.choice(["fixed", "pinned"])) for name, (_, y) in nodes.items() if y == 0},
        "members": posts | beams,
        "defaults": {"type": "frame"},
        "groups": {name: group(name) for name in members},
        "loads": {
            "dead": {
                "self_weight": True,
                "members": {name: {"wy": -rng.uniform(0.05, 0.25)} for name in beams},
            },
            "wind": {"nodes": {name: {"fx": rng.uniform(3, 15)} for name in windward}},
        },
        "combinations": {
            "gravity": {"dead": 1.4},
            "storm": {"dead": 1.2, "wind": 1},
            "service": {"wind": 0.7},
        },
        "limits": [{"drift": "height/400", "cases": ["service"]}] * (seed % 2),
    }


def lighter_designs(written, weight: float):
    """Analyses every design lighter than this weight, lightest first, and yields each that passes."""
    sizing = sizing_of(structopt.load(written))
    problem = sizing.problem
    lists, start = problem.form.lattice.values, problem.evaluate(problem.start)
    changes = [start.objective_changes(np.full(len(each), place), each) for place, each in enumerate(lists)]
    designs = np.array(list(product(*lists)))
    weights = start.objective + np.array(list(product(*changes))).sum(axis=1)
    for place in np.argsort(weights)[: np.count_nonzero(weights < weight * (1 - 1e-6))]:
        if (evaluation := problem.evaluate(designs[place])).constraints.max() <= 1e-9:
            yield evaluation.objective
