"""Single steel members for the tests, in kip and inches."""

from structopt import analyze

FOOT = 12


def steel(nodes, supports, loads, section="W18x50", check=None, /, **changes):
    """One group, "steel", of members that join the nodes in turn."""
    members = {number: [number - 1, number] for number in range(1, len(nodes))}
    check = {"code": "aisc360"} | (check or {})
    return {
        "units": {"length": "in", "force": "kip"},
        "materials": {"steel": {"E": 29000, "density": 0.2836, "Fy": 50}},
        "nodes": dict(enumerate(nodes)),
        "supports": supports,
        "members": members,
        "groups": {"steel": {"members": list(members), "type": "frame", "section": section, "check": check}},
        "loads": {"case": loads},
    } | changes


def simple_beam(span, load, section="W18x50", check=None, pieces=1, **changes):
    nodes = [[span * piece / pieces, 0] for piece in range(pieces + 1)]
    loads = {"groups": {"steel": {"wy": -load}}}
    return steel(nodes, {0: "pinned", pieces: ["y"]}, loads, section, check, **changes)


def check_of(model):
    return analyze(model).checks["steel"]
