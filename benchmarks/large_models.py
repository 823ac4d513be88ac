"""The very large problems, at any size, and their exact answers."""

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, NonlinearConstraint, fsolve, linprog

import structopt

LOAD, LENGTH, ALLOWABLE = 50_000, 500, 14_000


def demands(segments):
    """The least b·h² of each segment, from the moment at its inner end."""
    return 6 * LOAD * LENGTH * (1 - np.arange(segments) / segments) / ALLOWABLE


def cantilever(segments):
    """The arguments of `minimize` for the beam of NASA/CR-2002-211768. The widths come before the depths."""
    needed, piece = demands(segments), LENGTH / segments

    def volume(x):
        width, depth = x.reshape(2, -1)
        return piece * width @ depth, piece * np.concatenate([depth, width])

    def limits(x):
        width, depth = x.reshape(2, -1)
        return np.concatenate([needed / (width * depth**2) - 1, 0.01 * (depth - 20 * width)])

    def slopes(x):
        width, depth = x.reshape(2, -1)
        ratios, ones = needed / (width * depth**2), np.ones(segments)
        blocks = [[-ratios / width, -2 * ratios / depth], [-0.2 * ones, 0.01 * ones]]
        return sparse.block_array([list(map(sparse.diags_array, row)) for row in blocks], format="csr")

    return {
        "fun": volume,
        "x0": np.repeat([5.0, 40.0], segments),
        "jac": True,
        "bounds": Bounds(np.repeat([0.5, 5], segments), 100),
        "constraints": NonlinearConstraint(limits, -np.inf, 0, jac=slopes),
    }


def cantilever_optimum(segments, step=None):
    """Each segment is on its own: as narrow as h ≤ 20b allows, or in steps the best of all its widths."""
    needed = demands(segments)
    if step is None:
        widths = np.maximum((needed / 400) ** (1 / 3), 0.5)
        return LENGTH * np.mean(widths * np.maximum(np.sqrt(needed / widths), 5))
    widths = np.arange(0.5, 10, step)[:, None]
    depths = np.maximum(np.ceil(np.sqrt(needed / widths) / step - 1e-9) * step, 5)
    return LENGTH * np.where(depths <= 20 * widths + 1e-9, widths * depths, np.inf).min(axis=0).mean()


def _chain_data(masses):
    return 50.0 * np.arange(1, masses + 1), 500 + 200 * (masses / 3 - np.arange(1, masses + 2)) ** 2


def chain(masses):
    """The paper's hanging weights on springs. The variables are their movements in x, and then in y."""
    (weights, springs), rest = _chain_data(masses), 60 / (masses + 1)

    def energy(x):
        links = np.diff(np.pad(x.reshape(2, -1), [(0, 0), (1, 1)])) + np.array([[rest], [0]])
        lengths = np.hypot(*links)
        gradient = -np.diff(springs * (1 - rest / lengths) * links)
        gradient[1] += weights
        return springs @ (lengths - rest) ** 2 / 2 + weights @ x[masses:], gradient.ravel()

    return {"fun": energy, "x0": np.zeros(2 * masses), "jac": True, "bounds": Bounds(-5000, 5000)}


def lattice(across, up):
    """A 400 × 100 cantilever of so many cells, each with its edges and both diagonals, in two load cases."""
    return {
        "title": f"Lattice of {across} × {up} cells",
        "units": {"length": "in", "force": "kip"},
        "materials": {"alloy": {"E": 10_000, "density": 0.1}},
        "nodes": {
            f"{i}_{j}": [400 * i / across, 100 * j / up] for i in range(across + 1) for j in range(up + 1)
        },
        "supports": {f"0_{j}": "pinned" for j in range(up + 1)},
        "members": dict(enumerate(_lattice_bars(across, up), 1)),
        "defaults": {"section": {"area": {"start": 2, "min": 0.01, "max": 100}}, "allowable": 25},
        "loads": {
            "tip": {"nodes": {f"{across}_{j}": {"fy": -100 / (up + 1)} for j in range(up + 1)}},
            "top": {
                "nodes": {f"{i + 1}_{up}": {"fx": 100 / across, "fy": -200 / across} for i in range(across)}
            },
        },
        "limits": [{"displacement": 5, "nodes": [f"{across}_0"], "directions": ["y"]}],
    }


def _lattice_bars(across, up):
    for i in range(across):
        yield from ([f"{i}_{j}", f"{i + 1}_{j}"] for j in range(up + 1))
        for j in range(up):
            yield [f"{i + 1}_{j}", f"{i + 1}_{j + 1}"]
            yield [f"{i}_{j}", f"{i + 1}_{j + 1}"]
            yield [f"{i}_{j + 1}", f"{i + 1}_{j}"]


def statics(model):
    """A plane truss on pins, worked without structopt.

    Gives the stretches from the displacements, the lengths, the loads by case and each node's first unknown.
    """
    free = [name for name in model["nodes"] if name not in model["supports"]]
    equation = {name: 2 * place for place, name in enumerate(free)}
    stretch, lengths = sparse.lil_array((len(model["members"]), 2 * len(free))), []
    for row, ends in enumerate(model["members"].values()):
        span = np.subtract(*(model["nodes"][end] for end in ends))
        lengths.append(np.hypot(*span))
        for end, sign in zip(ends, (1, -1), strict=True):
            if end in equation:
                stretch[row, equation[end] : equation[end] + 2] = sign * span / lengths[-1]
    loads = np.zeros((2 * len(free), len(model["loads"])))
    for case, load in enumerate(model["loads"].values()):
        for node, force in load["nodes"].items():
            loads[equation[node] : equation[node] + 2, case] = force.get("fx", 0), force.get("fy", 0)
    return stretch.tocsr(), np.array(lengths), loads, equation


def best_layout(written):
    """The least compliance of a ground structure in one load case, exactly, from the least Σ|N|·L."""
    geometry = structopt.load(written).geometry
    nodes, names = geometry.node_ids, np.array(geometry.node_ids)
    grown = {
        "nodes": dict(zip(nodes, geometry.coordinates, strict=True)),
        "members": dict(enumerate(names[geometry.ends])),
    }
    stretch, lengths, loads, _ = statics(written | grown)
    forces = linprog(np.tile(lengths, 2), A_eq=sparse.hstack([stretch.T, -stretch.T]), b_eq=loads[:, 0])
    (material,), (limit,) = written["materials"].values(), written["limits"]
    return forces.fun**2 * material["density"] / (float(material["E"]) * limit["weight"])


def chain_optimum(masses):
    """By statics, the first spring's force fixes every other, and the chain must reach its far end."""
    (weights, springs), rest = _chain_data(masses), 60 / (masses + 1)

    def links(first_force):
        forces = np.array(
            [np.full(masses + 1, first_force[0]), first_force[1] + np.append(0, weights.cumsum())]
        )
        return forces * (rest / np.hypot(*forces) + 1 / springs)

    guess = weights.sum() * np.array([0.01, -0.3])
    found = links(fsolve(lambda force: links(force).sum(axis=1) - [60, 0], guess, xtol=1e-10))
    return chain(masses)["fun"]((found - [[rest], [0]]).cumsum(axis=1)[:, :-1].ravel())[0]
