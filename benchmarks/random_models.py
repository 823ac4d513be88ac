"""Seeded random trusses: irregular plane girders and space towers, with several load cases."""

from itertools import combinations, pairwise

import numpy as np

# One physical truss in either system: its units, and what one inch, kip and pound are in them.
UNIT_SYSTEMS = {
    "kip-in": ({"length": "in", "force": "kip"}, 1.0, 1.0, 1.0),
    "N-m": ({"length": "m", "force": "N"}, 0.0254, 4448.2216152605, 0.45359237),
}
BAY = 120.0  # in


def random_truss(seed: int, units: str = "kip-in", most_bays: int = 20) -> dict:
    """The seed settles everything: layout, groups, loads, which limits apply, bounds and start."""
    rng = np.random.default_rng(seed)
    declared, inch, kip, pound = UNIT_SYSTEMS[units]
    ksi = kip / inch**2
    bays = int(rng.integers(2, most_bays + 1))
    points, bars, held = _tower(rng, bays) if rng.random() < 0.4 else _girder(rng, bays)
    points = BAY * (points + rng.uniform(-0.15, 0.15, points.shape)) + rng.uniform(-500, 500, points.shape[1])
    free = [node for node in range(len(points)) if node not in held]
    axes = "xyz"[: points.shape[1]]

    loads = {}
    for case in range(rng.integers(2, 5)):
        loaded = rng.choice(free, size=min(len(free), rng.integers(1, 7)), replace=False)
        nodes = {int(node): {f"f{axis}": kip * rng.normal(0, 20) for axis in axes} for node in loaded}
        loads[f"case{case + 1}"] = {"nodes": nodes, "self_weight": bool(rng.random() < 0.3)}

    area = {"start": rng.choice([1, 5, 20]), "min": rng.choice([0.01, 0.1, 0.5]), "max": 500}
    defaults = {
        "section": {"area": {key: value * inch**2 for key, value in area.items()}},
        "allowable": {"tension": 25 * ksi, "compression": rng.choice([15, 25]) * ksi},
    }
    if rng.random() < 0.3:
        defaults["check"] = {"code": "euler", "coefficient": 4}
    size = int(rng.choice([1, 1, 2, 4]))
    members = range(len(bars))
    model = {
        "title": f"Random truss {seed}",
        "units": declared,
        "materials": {"metal": {"E": 1e4 * ksi, "density": 0.1 * pound / inch**3}},
        "nodes": dict(enumerate((inch * points).tolist())),
        "supports": dict.fromkeys(held, "pinned"),
        "members": dict(enumerate(bars)),
        "defaults": defaults,
        "groups": {
            f"g{first}": {"members": list(members[first : first + size])} for first in members[::size]
        },
        "loads": loads,
    }
    if rng.random() < 0.6:
        model["limits"] = [{"displacement": inch * BAY * bays / rng.uniform(50, 300)}]
    return model


def _girder(rng, bays):
    """Cross-braced cells, one to three deep, as a cantilever or between two pins."""
    depth = int(rng.integers(1, 4))
    grid = np.arange((bays + 1) * (depth + 1)).reshape(bays + 1, depth + 1)
    points = np.argwhere(grid >= 0).astype(float)
    pairs = [
        (grid[:-1], grid[1:]),
        (grid[:, :-1], grid[:, 1:]),
        (grid[:-1, :-1], grid[1:, 1:]),
        (grid[:-1, 1:], grid[1:, :-1]),
    ]
    bars = [
        bar
        for starts, ends in pairs
        for bar in zip(starts.ravel().tolist(), ends.ravel().tolist(), strict=True)
    ]
    held = grid[0].tolist() if rng.random() < 0.5 else grid[[0, -1], 0].tolist()
    return points, [bar for bar in sorted(bars) if not set(bar) <= set(held)], held


def _tower(rng, storeys):
    """Square and tapering, with cross-braced faces and floors."""
    taper, corners = rng.uniform(0.5, 1), np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
    widths = np.linspace(1, taper, storeys + 1)
    points = np.array(
        [[*(width * corner), level] for level, width in enumerate(widths) for corner in corners]
    )
    bars = []
    for below, above in pairwise(np.arange(len(points)).reshape(-1, 4).tolist()):
        bars += [(below[i], above[(i + turn) % 4]) for turn in (0, 1, -1) for i in range(4)]
        bars += combinations(above, 2)
    return points, bars, [0, 1, 2, 3]
