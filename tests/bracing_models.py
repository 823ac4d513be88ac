"""Seeded steel frames for the tests of bracing, and things to add to them that hold nothing."""

from copy import deepcopy
from itertools import product

import numpy as np

from structopt import analyze, load
from structopt.runs.routes import structure_of

COLUMNS, BEAMS = ["W10x49", "W12x65", "W14x90", "W8x31"], ["W18x50", "W21x62", "W16x36", "W24x76"]
ROD = "HSS3x3x1/4"


def steel_model(nodes, supports, members, loads, groups=None, **changes):
    """In kip and inches. A member in no group is a W18x50 frame member."""
    return {
        "units": {"length": "in", "force": "kip"},
        "materials": {"steel": {"E": 29000, "density": 0.2836, "Fy": 50}},
        "nodes": nodes,
        "supports": supports,
        "members": members,
        "defaults": {"type": "frame", "section": "W18x50", "check": {"code": "aisc360"}},
        "groups": groups or {},
        "loads": {"u": loads},
    } | changes


def add(model, name, ends, section=ROD, kind="frame", **options):
    model["members"][name] = {"nodes": list(ends), **options}
    model["groups"][name] = {"members": [name], "section": section, "type": kind}


def sketch(nodes, supports, members, loads, section="W18x50", **check):
    """Frame members, each as "start end", and each a group of its own."""
    model = steel_model(nodes, supports, {}, loads)
    model["defaults"]["check"] |= check
    for name, ends in members.items():
        add(model, name, ends.split(), section)
    return model


def all_lengths(written):
    """By member: Lcx, Lcy, and Lb of the top flange and of the bottom one."""
    model = load(written)
    found = structure_of(model).solve(model.start).unbraced_lengths()
    return {member: [round(each["length"], 6) for each in own.values()] for member, own in found.items()}


def lengths_of(model, member):
    return all_lengths(model)[member]


def ratio_of(model, member):
    return analyze(model).checks[member]["utilization"]


def ends_of(model, name):
    member = model["members"][name]
    return member["nodes"] if isinstance(member, dict) else member


def random_building(seed, dimension):
    """A moment frame or a braced one, with a node at the middle of each beam and column.

    Those nodes are named after their members, which are in two halves, `name/0` and `name/1`.
    """
    rng, is_space = np.random.default_rng(seed), dimension == 3
    counts = rng.integers(2, 4), 1 + is_space, rng.integers(2, 4)
    spacing, is_braced = rng.uniform([200, 200, 130], [360, 300, 180]), rng.random() < 0.5
    axes, up = ([0, 1, 2], "z") if is_space else ([0, 2], "y")
    name = "{}.{}.{}".format
    places = list(product(*map(range, counts)))
    nodes = {name(*place): (place * spacing)[axes].tolist() for place in places}
    bases = {name(*place): str(rng.choice(["fixed", "pinned"])) for place in places if not place[2]}
    model = steel_model(nodes, bases, {}, {"members": {}, "nodes": {}})
    column, beam = str(rng.choice(COLUMNS)), str(rng.choice(BEAMS))
    for place, axis in product(places, range(3)):
        if place[2] and place[axis]:
            ends = name(*(place - np.eye(3, dtype=int)[axis])), name(*place)
            member = f"{'xyc'[axis]}{ends[1]}"
            nodes[member] = np.mean([nodes[end] for end in ends], axis=0).tolist()
            for half, pair in enumerate([(ends[0], member), (member, ends[1])]):
                is_pinned = is_braced and axis < 2
                release = {["start", "end"][half]: ["rz"]} if is_pinned else None
                add(model, f"{member}/{half}", pair, column if axis == 2 else beam, release=release)
                if axis < 2:
                    model["loads"]["u"]["members"][f"{member}/{half}"] = {f"w{up}": -0.05}
    for place, axis in product(places, range(1 + is_space)):
        if is_braced and place[2] and place[axis] == 1:
            foot = name(*(place - np.eye(3, dtype=int)[axis] - [0, 0, 1]))
            add(model, f"brace{axis}{name(*place)}", (foot, name(*place)), "HSS6x6x3/8", "truss")
    model["loads"]["u"]["nodes"][name(0, 0, 1)] = {"fx": 2}
    return model


def with_idle_parts(model, seed):
    """A copy with stubs, kinks, soft springs, brackets, and ties between members that are alike."""
    rng, model = np.random.default_rng(seed), deepcopy(model)
    nodes, dimension = model["nodes"], len(model["nodes"]["0.0.0"])
    middles = [name for name in nodes if name[0] in "xyc"]
    for number, node in enumerate(rng.choice([*middles, *nodes], 10).tolist()):
        kind, tip = rng.choice(["stub", "kink", "spring", "tie", "loop"]), f"tip{number}"
        twins = [
            other
            for other in middles
            if other != node
            and other[0] == node[0]
            and np.count_nonzero(np.subtract(nodes[other], nodes[node])) == 1
        ]
        if kind == "spring" and node not in model["supports"]:
            model.setdefault("springs", {})[node] = dict.fromkeys(
                "xyz"[:dimension], 10 ** rng.uniform(-7, -2)
            )
        elif kind == "kink" and node in middles:
            nodes[node] = (nodes[node] + rng.uniform(-12, 12, dimension)).tolist()
        elif kind == "tie" and node in middles and twins:
            along = np.abs(np.subtract(*(nodes[end] for end in ends_of(model, f"{node}/0")))).argmax()
            across = [other for other in twins if nodes[other][along] == nodes[node][along]]
            if across:
                add(model, f"tie{number}", (node, across[0]), kind="truss")
        elif kind in ("stub", "loop"):
            nodes[tip] = (nodes[node] + rng.uniform(-40, 40, dimension)).tolist()
            add(model, f"stub{number}", (node, tip))
            if kind == "loop":
                nodes[f"{tip}b"] = (nodes[tip] + rng.uniform(-30, 30, dimension)).tolist()
                add(model, f"loop{number}a", (tip, f"{tip}b"))
                add(model, f"loop{number}b", (f"{tip}b", node))
    return model


def random_row_of_columns(seed, dimension):
    """Columns held at the top, with ties, springs and struts of any stiffness at the levels between."""
    rng, sideways = np.random.default_rng(seed), "xy"[: dimension - 1]
    count, levels = rng.integers(1, 4), np.cumsum([0, *rng.uniform(70, 160, rng.integers(2, 5))])
    top, up = len(levels) - 1, "xyz"[dimension - 1]

    def point(x, y, z):
        return [float(each) for each in ([x, y, z] if dimension == 3 else [x, z])]

    nodes = {f"{i}.{j}": point(150 * i, 0, z) for i in range(count) for j, z in enumerate(levels)}
    supports = {f"{i}.0": [*sideways, up, *["rz"] * (dimension == 3)] for i in range(count)}
    supports |= {f"{i}.{top}": list(sideways) for i in range(count)}
    loads = {f"{i}.{top}": {f"f{up}": -rng.uniform(20, 300)} for i in range(count)}
    model = steel_model(nodes, supports, {}, {"nodes": loads}, springs={})
    for i in range(count):
        roll, section = int(rng.choice([0, 90])), str(rng.choice(COLUMNS))
        for j in range(top):
            add(model, f"c{i}.{j}", (f"{i}.{j}", f"{i}.{j + 1}"), section, roll=roll)
    for i, j in product(range(count), range(1, top)):
        node, axis = f"{i}.{j}", rng.integers(len(sideways))
        if i and rng.random() < 0.7:
            add(model, f"tie{node}", (f"{i - 1}.{j}", node), kind=str(rng.choice(["truss", "frame"])))
        kind = rng.choice(["spring", "strut", "nothing"])
        if kind == "spring":
            model["springs"][node] = {sideways[axis]: 10 ** rng.uniform(-0.5, 2.5)}
        elif kind == "strut":
            nodes[f"wall{node}"] = point(
                150 * i - 60 * (axis == 0), 60 * axis, levels[j] - rng.uniform(5, 60)
            )
            supports[f"wall{node}"] = "pinned"
            add(model, f"strut{node}", (f"wall{node}", node), {"area": 10 ** rng.uniform(-3, 0)}, "truss")
            model["groups"][f"strut{node}"]["check"] = None
    return model
