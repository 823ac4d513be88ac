"""Small frames for the tests, as mappings that each test may change."""

from structopt import analyze

E, AREA, INERTIA = 2e8, 0.01, 1e-4
EI = E * INERTIA
SECTION = {"area": AREA, "Ix": INERTIA, "Iy": INERTIA / 4, "J": INERTIA / 10}
HINGED = {"start": ["rz"], "end": ["rz"]}


def frame(nodes, supports, members, loads, /, **changes):
    """In kN and m, with one load case, named "case"."""
    return {
        "units": {"length": "m", "force": "kN"},
        "materials": {"steel": {"E": E, "density": 7850}},
        "nodes": nodes,
        "supports": supports,
        "members": members,
        "defaults": {"type": "frame", "section": SECTION},
        "loads": {"case": loads},
    } | changes


def beam(load, left="pinned", right=("y",), length=10, **changes):
    """One member, "beam", from node a to node b."""
    supports = {"a": left, "b": right}
    return frame(
        {"a": [0, 0], "b": [length, 0]},
        supports,
        {"beam": ["a", "b"]},
        {"members": {"beam": load}},
        **changes,
    )


def chain(points, supports, loads, /, **changes):
    """Nodes 0, 1, 2, …, with member n from node n − 1 to node n."""
    members = {number: [number - 1, number] for number in range(1, len(points))}
    return frame(dict(enumerate(points)), supports, members, loads, **changes)


def solved(model):
    return analyze(model).cases["case"]


def peaks(model, field, member="beam"):
    return solved(model)["members"][member]["peaks"][field]
