"""Small models for the tests, as mappings that each test may change."""

from pathlib import Path

import numpy as np
import yaml

from structopt import load
from structopt.runs import routes as structures

ROOT = Path(__file__).parent.parent
TEN_BAR = ROOT / "models" / "ten_bar.yaml"
STEEL = {"E": 29000, "density": 0.284}


def example(name, **changes):
    return yaml.safe_load((ROOT / "models" / f"{name}.yaml").read_text(encoding="utf-8")) | changes


def sized(start=2, least=0.1, most=50):
    return {"area": {"start": start, "min": least, "max": most}}


def bracket(**changes):
    """A 3-4-5 bracket with 30 kip at its tip. By statics the tie carries +50 and the strut −40."""
    return {
        "units": {"length": "in", "force": "kip"},
        "materials": {"steel": dict(STEEL)},
        "nodes": {"top": [0, 90], "foot": [0, 0], "tip": [120, 0]},
        "supports": {"top": "pinned", "foot": "pinned"},
        "members": {"tie": ["top", "tip"], "strut": ["foot", "tip"]},
        "defaults": {"section": sized(), "allowable": 20},
        "loads": {"hang": {"nodes": {"tip": {"fy": -30}}}},
    } | changes


def bracket_weight(tie, strut):
    return STEEL["density"] * (150 * tie + 120 * strut)


def irregular(dimension, seed=0):
    """Far from the origin and with no symmetry: self-weight, combinations, two materials, shared, offset and
    fixed areas, and every kind of limit."""
    rng = np.random.default_rng(seed)
    count, axes = 8, "xyz"[:dimension]
    # Each new node is tied to more earlier ones than it needs.
    bars = [[old, new] for new in range(dimension, count) for old in range(max(0, new - dimension - 1), new)]

    def forces():
        return {node: {f"f{axis}": rng.normal(0, 2) for axis in axes} for node in (4, 6, 7)}

    return {
        "units": {"length": "in", "force": "kip"},
        "materials": {"steel": dict(STEEL), "alloy": {"E": 10000, "density": 0.1}},
        "variables": {"shared": {"start": 3, "min": 1, "max": 9}},
        "nodes": dict(enumerate((rng.uniform(0, 400, (count, dimension)) + 700).tolist())),
        "supports": dict.fromkeys(range(dimension), "pinned"),
        "members": dict(enumerate(bars)),
        "defaults": {
            "material": "steel",
            "section": sized(4),
            "allowable": {"tension": 24, "compression": 15},
            "check": {"code": "euler", "coefficient": 3},
        },
        "groups": {
            "pair": {"members": [0, 5], "section": sized(7), "material": "alloy"},
            "doubled": {"members": [1, 8], "section": {"area": {"variable": "shared", "factor": 2}}},
            "opposed": {
                "members": [3],
                "section": {"area": {"variable": "shared", "factor": -0.5, "offset": 6}},
            },
            "fixed": {"members": [6], "section": {"area": 5}},
        },
        "loads": {"dead": {"self_weight": True}, "live": {"nodes": forces()}, "wind": {"nodes": forces()}},
        "combinations": {"gravity": {"dead": 1.2, "live": 1.6}, "storm": {"dead": 0.9, "wind": -1}},
        "limits": [{"displacement": 2}, {"displacement": 0.5, "nodes": [5], "cases": ["storm"]}],
    }


def sizing_of(model):
    return structures.sizing_of(load(model))


def differences(function, x, step=1e-5):
    """Central differences, with the variable as the last axis."""
    columns = [(function(x + move) - function(x - move)) / (2 * step) for move in step * np.eye(len(x))]
    return np.stack(columns, axis=-1)


def assert_close(actual, expected, tolerance):
    """To within a share of the largest expected entry."""
    np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance * np.abs(expected).max())
