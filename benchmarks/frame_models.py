"""Frames for the benchmarks and the tests, as mappings."""

from itertools import product

import numpy as np

STEEL = {"E": 29000, "density": 0.284, "nu": 0.3}


def grid(columns: tuple[int, int], storeys: int) -> tuple[dict, dict, dict]:
    """The nodes, columns and beams of a building with y up. With one row of columns it is a plane frame."""
    depth = [0, 1, 2] if columns[1] > 1 else [0, 1]
    places = list(product(range(columns[0]), range(storeys + 1), range(columns[1])))
    name = "{}-{}-{}".format
    nodes = {name(*place): (np.array(place) * [240, 144, 300])[depth].tolist() for place in places}
    posts = {f"c{name(i, j, k)}": [name(i, j - 1, k), name(i, j, k)] for i, j, k in places if j}
    beams = {f"x{name(i, j, k)}": [name(i - 1, j, k), name(i, j, k)] for i, j, k in places if j and i}
    beams |= {f"z{name(i, j, k)}": [name(i, j, k - 1), name(i, j, k)] for i, j, k in places if j and k}
    return nodes, posts, beams


def building(columns: tuple[int, int], storeys: int, section: dict, **changes) -> dict:
    """Fixed bases, a load on every beam and wind on one face. Each storey has two groups."""
    nodes, posts, beams = grid(columns, storeys)
    groups = {
        f"{kind}{storey}": {"members": [name for name in members if name.split("-")[1] == str(storey)]}
        for storey in range(1, storeys + 1)
        for kind, members in (("columns", posts), ("beams", beams))
    }
    windward = {name: {"fx": 3} for name, point in nodes.items() if point[0] == 0 and point[1] > 0}
    return {
        "units": {"length": "in", "force": "kip"},
        "up": "y",
        "materials": {"steel": STEEL},
        "nodes": nodes,
        "supports": {name: "fixed" for name, point in nodes.items() if point[1] == 0},
        "members": posts | beams,
        "defaults": {"type": "frame", "section": section},
        "groups": groups,
        "loads": {"all": {"nodes": windward, "members": {name: {"wy": -0.1} for name in beams}}},
    } | changes


def random_frame(seed: int, dimension: int) -> dict:
    """A crooked building far from the origin, with some of everything that a frame can have.

    Its columns are continuous and their bases resist every rotation, so any releases of beams are safe.
    """
    rng, is_space = np.random.default_rng(seed), dimension == 3
    axes, rotations = "xyz"[:dimension], ["rx", "ry", "rz"] if is_space else ["rz"]
    nodes, posts, beams = grid((rng.integers(2, 4), 1 + is_space), rng.integers(2, 4))
    bases = [name for name, point in nodes.items() if point[1] == 0]
    upper = [name for name in nodes if name not in bases]
    nodes = {name: (point + rng.uniform(-25, 25, dimension) + 900).tolist() for name, point in nodes.items()}
    braces = {"brace": ["0-0-0", "1-1-0"], "tie": ["1-1-0", "0-2-0"]}

    def member(name, ends):
        chosen = {
            "nodes": ends[:: rng.choice([1, -1])],
            "roll": rng.uniform(0, 360) if is_space else rng.choice([0, 180, 90]),
        }
        if name in beams:
            turns = ("ry", "rz") if is_space else ["ry" if chosen["roll"] == 90 else "rz"]
            chosen["release"] = {
                end: [turn for turn in turns if rng.random() < 0.3] for end in ("start", "end")
            }
            chosen["release"]["end"] += ["rx"] * (is_space and rng.random() < 0.2)
        return chosen

    members = {name: member(name, ends) for name, ends in (posts | beams).items()}

    def along(name):
        length = np.linalg.norm(np.subtract(*(nodes[end] for end in members[name]["nodes"])))
        frame = rng.choice(["global", "member"])
        ways = "xz" if (dimension, frame, members[name]["roll"]) == (2, "member", 90) else axes
        shapes = [
            {f"w{axis}": rng.normal(0, 0.05) for axis in ways},
            {f"w{axis}": rng.normal(0, 0.05, 2).tolist() for axis in ways}
            | {"over": np.sort(rng.uniform(0, length, 2)).tolist()},
            {f"f{axis}": rng.normal(0, 5) for axis in ways} | {"at": rng.uniform(0, length)},
        ]
        return [shape | {"axes": frame} for shape in shapes if rng.random() < 0.6]

    def loads():
        keys = {f"f{axis}": 5 for axis in axes} | {f"m{turn[1]}": 200 for turn in rotations}
        return {
            "nodes": {
                name: {key: rng.normal(0, size) for key, size in keys.items()}
                for name in upper
                if rng.random() < 0.5
            },
            "members": {name: along(name) for name in members if rng.random() < 0.6},
        }

    def section():
        sizes = {"area": 20, "Ix": 900, "Iy": 400, "J": 100}
        return {key: size * rng.uniform(0.5, 2) for key, size in sizes.items()}

    return {
        "units": {"length": "in", "force": "kip"},
        "up": "y",
        "materials": {"steel": STEEL},
        "nodes": nodes,
        "supports": dict.fromkeys(bases[1:], "fixed") | {bases[0]: list(axes[1:])},
        "springs": {bases[0]: {"x": 300} | dict.fromkeys(rotations, 2e5)},
        "members": members | braces,
        "defaults": {"type": "frame"},
        "groups": {f"g{name}": {"members": [name], "section": section()} for name in members}
        | {"bars": {"members": list(braces), "type": "truss", "section": {"area": 1.5}}},
        "loads": {
            "dead": loads() | {"self_weight": True},
            "live": loads(),
            "sinking": {"settlements": {bases[-1]: {"y": -0.3, "rz": 0.001}}},
        },
        "combinations": {"one": {"dead": 1.2, "live": 1.6}, "other": {"dead": 0.9, "live": -1, "sinking": 1}},
    }


def ranging(start: float, least: float, most: float) -> dict:
    return {"start": start, "min": least, "max": most}


SHAPES = {
    "rectangle": {"b": ranging(6, 1, 20), "h": ranging(14, 3, 50), "proportions": {"h/b": {"max": 5}}},
    "round": {"d": ranging(10, 1, 30)},
    "pipe": {"d": ranging(14, 2, 30), "t": ranging(0.8, 0.1, 3), "proportions": {"d/t": {"max": 50}}},
    "box": {
        "b": ranging(10, 3, 24),
        "h": ranging(16, 3, 36),
        "t": ranging(0.7, 0.1, 2),
        "proportions": {"h/t": {"max": 60}, "b/t": {"max": 35}},
    },
    "i_beam": {
        "h": ranging(20, 6, 44),
        "b": ranging(10, 4, 18),
        "tf": ranging(1, 0.2, 3),
        "tw": ranging(0.6, 0.15, 2),
        "proportions": {"h/tw": {"max": 60}, "b/tf": {"max": 18}},
    },
    "unequal": {
        "shape": "i_beam",
        "h": ranging(20, 6, 44),
        "b1": ranging(12, 4, 18),
        "t1": ranging(1.1, 0.2, 3),
        "b2": ranging(7, 4, 18),
        "t2": ranging(0.8, 0.2, 3),
        "tw": ranging(0.6, 0.15, 2),
        "proportions": {"h/tw": {"max": 60}, "b1/t1": {"max": 18}, "b2/t2": {"max": 18}},
    },
}
SHAPES = {name: {"shape": name} | section for name, section in SHAPES.items()}


def sized_frame(seed: int, dimension: int, is_second_order: bool, group_count: int = 6) -> dict:
    """A random frame with every shape, and every kind of limit."""
    written, shapes = random_frame(seed, dimension), list(SHAPES.values())
    members = [name for name, member in written["members"].items() if isinstance(member, dict)]
    groups = {
        f"g{place}": {"members": members[place::group_count], "section": shapes[(seed + place) % len(shapes)]}
        for place in range(min(group_count, len(members)))
    }
    euler = {"code": "euler", "coefficient": 30}
    bars = written["groups"]["bars"] | {"section": {"area": ranging(2, 0.2, 20)}, "check": euler}
    return written | {
        "defaults": {"type": "frame", "allowable": {"tension": 30, "compression": 24, "shear": 18}},
        "groups": groups | {"bars": bars},
        "analysis": {"second_order": ["one"] * is_second_order},
        "limits": [
            {"displacement": 3},
            {"rotation": 0.02},
            {"drift": "height/150", "members": [name for name in members if name.startswith("c")]},
            {"deflection": "span/360", "cases": ["one"]},
        ],
    }
