"""Seeded steel frames and trusses with listed sizes, on which the discrete search is tuned and judged."""

from itertools import product

import numpy as np

from benchmarks.frame_models import STEEL, grid

COLUMN_FAMILIES = (["W10", "W12", "W14"], ["W12", "W14"], ["W8", "W10", "W12"], None)
BEAM_FAMILIES = (["W12", "W14", "W16", "W18", "W21", "W24"], None, None)
DECKED = {"code": "aisc360", "Ly": 60, "Lb": {"top": 0, "bottom": 120}}


def generated(seed: int) -> dict:
    """In turn: two plane frames, a space frame and two trusses. Odd seeds limit movement as well."""
    rng, is_stiff = np.random.default_rng(seed), bool(seed % 2)
    if seed % 5 < 2:
        lines, storeys = (int(rng.integers(2, 5)), 1), int(rng.integers(1, 7))
        return steel_frame(rng, lines, storeys, 1 + (storeys > 3), is_stiff)
    if seed % 5 == 2:
        return steel_frame(rng, (int(rng.integers(2, 4)), 2), int(rng.integers(1, 3)), 1, is_stiff)
    return (braced_tower if seed % 5 == 3 else girder)(rng, is_stiff)


def steel_frame(rng, lines: tuple[int, int], storeys: int, tier: int, has_drift_limit: bool) -> dict:
    """A moment frame. Each `tier` of storeys has groups of outer columns, inner columns and beams."""
    nodes, posts, beams = grid(lines, storeys)
    is_space = lines[1] > 1
    stretch = rng.uniform(0.8, 1.4, 2 + is_space)
    sections = {
        kind: {"catalog": "aisc_w"}
        | ({"only": only} if (only := families[rng.integers(len(families))]) else {})
        for kind, families in (("column", COLUMN_FAMILIES), ("beam", BEAM_FAMILIES))
    }
    groups = {}
    for name in posts | beams:
        line, storey, _ = map(int, name[1:].split("-"))
        kind = {"c": "outer" if line in (0, lines[0] - 1) else "inner", "x": "beams", "z": "ties"}[name[0]]
        design = {"section": sections["column"], "check": {"code": "aisc360"}}
        if name in beams:
            design = {"section": sections["beam"], "check": DECKED}
        groups.setdefault(f"{kind}{(storey - 1) // tier + 1}", {"members": [], **design})["members"].append(
            name
        )

    floor, push = rng.uniform(0.08, 0.25), rng.uniform(2, 10) / (1 + is_space)
    winds = {"east": ("fx", 0), "north": ("fz", 2)} if is_space else {"east": ("fx", 0)}
    loads = {
        "dead": {"self_weight": True, "members": {b: {"wy": -floor * rng.uniform(0.7, 1)} for b in beams}}
    }
    combinations = {"gravity": {"dead": 1.4}}
    for wind, (force, axis) in winds.items():
        loads[wind] = {"nodes": {name: {force: push} for name, at in nodes.items() if at[axis] == 0 < at[1]}}
        combinations |= {f"{wind} storm": {"dead": 1.2, wind: 1}, f"{wind} service": {wind: 0.7}}
    strength = [name for name in combinations if "service" not in name]
    for group in groups.values():
        group["check"] = group["check"] | {"cases": strength}
    base = "pinned" if rng.random() < 0.3 else "fixed"
    drift = {"drift": f"height/{rng.choice([400, 500, 800])}", "cases": [f"{wind} service" for wind in winds]}
    return {
        "units": {"length": "in", "force": "kip"},
        "up": "y",
        "materials": {"steel": STEEL | {"Fy": 50}},
        "nodes": {name: (point * stretch).tolist() for name, point in nodes.items()},
        "supports": {name: base for name, point in nodes.items() if point[1] == 0},
        "members": posts | beams,
        "defaults": {"type": "frame"},
        "groups": groups,
        "loads": loads,
        "combinations": combinations,
        "limits": [drift] * has_drift_limit,
    }


def braced_tower(rng, has_sway_limit: bool) -> dict:
    """Cross-braced bays. Each storey has a group of posts, one of braces and one of ties."""
    bays, storeys, width, height = rng.integers(1, 3), rng.integers(2, 6), *rng.uniform(2000, 3500, 2)
    name, bars = "{}-{}".format, {}
    for line, top in product(range(bays + 1), range(1, storeys + 1)):
        bars.setdefault(f"posts{top}", []).append([name(line, top - 1), name(line, top)])
        if line:
            crossed = [[name(line - 1, top - 1), name(line, top)], [name(line, top - 1), name(line - 1, top)]]
            bars.setdefault(f"braces{top}", []).extend(crossed)
            bars.setdefault(f"ties{top}", []).append([name(line - 1, top), name(line, top)])
    places = list(product(range(bays + 1), range(storeys + 1)))
    force = {"fx": rng.uniform(2e4, 8e4), "fy": -rng.uniform(5e4, 2e5)}
    return _truss(rng, bars) | {
        "nodes": {name(i, j): [float(i * width), float(j * height)] for i, j in places},
        "supports": {name(i, 0): "pinned" for i in range(bays + 1)},
        "loads": {"top": {"nodes": {name(i, storeys): force for i in range(bays + 1)}}},
        "limits": [{"displacement": float(storeys * height / 400)}] * has_sway_limit,
    }


def girder(rng, has_sag_limit: bool) -> dict:
    """A cross-braced cantilever or span under two load cases, with a group for every bar."""
    panels, length, depth = rng.integers(2, 4), *rng.uniform(1500, 3000, 2)
    bars = {"end": [["b0", "t0"]]}
    for i in range(1, panels + 1):
        pairs = [(f"{a}{i - 1}", f"{b}{i}") for a, b in product("bt", repeat=2)] + [(f"b{i}", f"t{i}")]
        bars |= {start + end: [[start, end]] for start, end in pairs}
    is_span = rng.random() < 0.5
    loads = {
        case: {"nodes": {f"{chord}{i}": {"fy": -rng.uniform(2e4, 2e5)} for i in range(1, panels + 1)}}
        for case, chord in (("deck", "b"), ("roof", "t"))
    }
    levels = product((("b", 0), ("t", depth)), range(panels + 1))
    return _truss(rng, bars) | {
        "nodes": {f"{chord}{i}": [float(i * length), float(y)] for (chord, y), i in levels},
        "supports": {"b0": "pinned"} | ({f"b{panels}": ["y"]} if is_span else {"t0": "pinned"}),
        "loads": loads,
        "limits": [{"displacement": float(panels * length / (1500 if is_span else 400))}] * has_sag_limit,
    }


def _truss(rng, bars: dict) -> dict:
    count = int(rng.integers(15, 45))
    uneven = np.exp(rng.uniform(-0.4, 0.4, count) * np.log(40_000 / 60) / count)
    areas = np.unique((np.geomspace(60, 40_000, count) * uneven).round())
    return {
        "units": {"length": "mm", "force": "N"},
        "materials": {"steel": {"E": 200_000, "density": 7.85e-6}},
        "members": {"/".join(ends): ends for group in bars.values() for ends in group},
        "defaults": {"section": {"area": {"values": areas.tolist()}}, "allowable": 160},
        "groups": {name: {"members": list(map("/".join, group))} for name, group in bars.items()},
    }


def frame_of_35_members() -> dict:
    """Three bays and five storeys, in 11 groups. The first release reads it too."""
    model = steel_frame(np.random.default_rng(0), (4, 1), 5, 2, has_drift_limit=True)
    groups = {name: group for name, group in model["groups"].items() if "beams" not in name}
    beams = model["groups"]["beams1"]
    for storey in range(1, 6):
        members = [f"x{line}-{storey}-0" for line in (1, 2, 3)]
        groups[f"beams{storey}"] = beams | {"members": members, "check": beams["check"] | {"Lb": 120}}
    return model | {"groups": groups}


def building_of_3000_members() -> dict:
    """Twelve storeys on 10 × 9 columns, in 204 groups, under ten strength and two service combinations."""
    model = steel_frame(np.random.default_rng(0), (10, 9), 12, 1, has_drift_limit=True)
    winds = list(product(("east", "north"), (1, -1)))
    strength = {"gravity": {"dead": 1.4}, "crowd": {"dead": 1.2, "live": 1.6}}
    strength |= {f"storm {wind} {sign:+}": {"dead": 1.2, "live": 1, wind: sign} for wind, sign in winds}
    strength |= {f"uplift {wind} {sign:+}": {"dead": 0.9, wind: sign} for wind, sign in winds}
    service = {name: factors for name, factors in model["combinations"].items() if "service" in name}
    groups = {}
    for name, group in model["groups"].items():
        design = {"section": {"catalog": "aisc_w"}, "check": group["check"] | {"cases": list(strength)}}
        if name.startswith(("outer", "inner")):
            design["section"]["only"] = ["W12", "W14"]
        for member in group["members"]:
            line, _, row = map(int, member[1:].split("-"))
            zone = line if name.startswith("outer") else row // 2
            groups.setdefault(f"{name}-{zone}", {"members": [], **design})["members"].append(member)
    live = {"members": {beam: {"wy": -0.04} for beam in model["loads"]["dead"]["members"]}}
    return model | {
        "groups": groups,
        "loads": model["loads"] | {"live": live},
        "combinations": strength | service,
    }
