"""Expected values come from closed forms, or from PyNite where a test says so."""

import numpy as np
import pytest
from Pynite import FEModel3D

from structopt import UnstableStructureError, analyze, load
from tests.trusses import STEEL, assert_close, bracket, bracket_weight, example, irregular

E = STEEL["E"]


def column(table, key):
    return np.array([row[key] for row in table.values()])


def test_bracket_matches_statics_and_virtual_work():
    analysis = analyze(bracket())
    case = analysis.cases["hang"]
    assert analysis.weight == pytest.approx(bracket_weight(2, 2))
    assert case["members"]["tie"] == pytest.approx(
        {"axial": 50, "stress": 25, "max_moment": 0, "utilization": 1.25}
    )
    assert case["members"]["strut"]["axial"] == pytest.approx(-40)
    assert case["reactions"]["top"] == pytest.approx({"fx": -40, "fy": 30})
    sag = (50**2 * 150 + 40**2 * 120) / (30 * E * 2)
    assert case["displacements"]["tip"] == pytest.approx({"x": -40 * 120 / (E * 2), "y": -sag})
    assert analysis.max_violation == pytest.approx(0.25)
    assert [limit["group"] for limit in analysis.violated] == ["tie"]


@pytest.mark.parametrize(
    ("name", "weight"), [("ten_bar", 1678.6), ("tapered_ten_bar", 146.07), ("ring", 250.30)]
)
def test_start_weights_are_those_of_nasa_tm_4552(name, weight):
    assert analyze(example(name)).weight == pytest.approx(weight, rel=1e-4)


def as_pynite(model):
    """Bars are beams with released ends; self-weight is left to PyNite, as a load along each one."""
    peer, geometry = FEModel3D(), model.geometry
    for name, point, held in zip(geometry.node_ids, geometry.coordinates, geometry.held, strict=True):
        peer.add_node(name, *point, *[0] * (3 - len(point)))
        peer.def_support(name, *map(bool, held), *[True] * (6 - len(held)))
    for group in model.groups:
        peer.add_material(group.name, group.modulus, 1, 0.3, group.density / 1000)
        peer.add_section(group.name, group.section.sizes["area"].at(model.start), 1, 1, 1)
        for member in group.members:
            name, ends = (
                geometry.member_ids[member],
                [geometry.node_ids[node] for node in geometry.ends[member]],
            )
            peer.add_member(name, *ends, group.name, group.name)
            peer.def_releases(name, Ryi=True, Rzi=True, Ryj=True, Rzj=True)
    return peer


@pytest.mark.parametrize("dimension", [2, 3])
def test_irregular_truss_with_self_weight_matches_pynite(dimension):
    written, axes = irregular(dimension), "xyz"[:dimension]
    peer = as_pynite(load(written))
    peer.add_member_self_weight(f"F{axes[-1].upper()}", -1, "dead")
    for case in ("live", "wind"):
        for node, forces in written["loads"][case]["nodes"].items():
            for key, force in forces.items():
                peer.add_node_load(str(node), key.upper(), force, case)
    for name, factors in written["combinations"].items():
        peer.add_load_combo(name, factors)
    peer.analyze_linear()

    for name, case in analyze(written).cases.items():
        for axis in axes:
            moves = [getattr(node, f"D{axis.upper()}")[name] for node in peer.nodes.values()]
            assert_close(column(case["displacements"], axis), moves, 1e-8)
            reactions = [getattr(peer.nodes[node], f"RxnF{axis.upper()}")[name] for node in case["reactions"]]
            assert_close(column(case["reactions"], f"f{axis}"), reactions, 1e-8)
        # PyNite counts compression as positive.
        bars = [peer.members[member] for member in case["members"]]
        assert_close(column(case["members"], "axial"), [-bar.axial(bar.L() / 2, name) for bar in bars], 1e-8)


@pytest.mark.parametrize(
    ("units", "weight_of_unit_mass"),
    [
        ({"length": "in", "force": "lb"}, 1),
        ({"length": "ft", "force": "kip"}, 1e-3),
        ({"length": "m", "force": "N"}, 9.80665),
        ({"length": "mm", "force": "kN", "mass": "t"}, 9.80665),
        ({"length": "cm", "force": "N", "mass": "lb"}, 4.4482216),
    ],
)
@pytest.mark.filterwarnings("ignore:.*any real material")
def test_reactions_carry_the_self_weight_in_the_force_unit(units, weight_of_unit_mass):
    analysis = analyze(bracket(units=units, loads={"dead": {"self_weight": True}}))
    lifted = column(analysis.cases["dead"]["reactions"], "fy").sum()
    assert lifted == pytest.approx(bracket_weight(2, 2) * weight_of_unit_mass)


def test_up_turns_gravity():
    reactions = analyze(bracket(up="x", loads={"dead": {"self_weight": True}})).cases["dead"]["reactions"]
    assert column(reactions, "fx").sum() == pytest.approx(bracket_weight(2, 2) / 1000)
    assert column(reactions, "fy").sum() == pytest.approx(0, abs=1e-12)


def test_bar_held_at_both_ends_gives_each_half_its_weight():
    model = bracket(
        nodes={"top": [0, 90], "foot": [0, 0]},
        members={1: ["top", "foot"]},
        loads={"dead": {"self_weight": True}},
    )
    reactions = analyze(model).cases["dead"]["reactions"]
    assert column(reactions, "fy") == pytest.approx([STEEL["density"] * 2 * 90 / 2000] * 2)


def test_load_on_a_support_goes_to_its_reaction():
    case = analyze(bracket(loads={"direct": {"nodes": {"foot": {"fx": 7}}}})).cases["direct"]
    assert case["reactions"]["foot"] == {"fx": -7, "fy": 0}


def test_mirroring_and_swapping_ends_leave_the_forces_alone():
    model, mirrored = irregular(3), irregular(3)
    mirrored["nodes"] = {name: [-x, y, z] for name, (x, y, z) in model["nodes"].items()}
    mirrored["members"] = {name: ends[::-1] for name, ends in model["members"].items()}
    for case in ("live", "wind"):
        for forces in mirrored["loads"][case]["nodes"].values():
            forces["fx"] *= -1
    forces = [column(analyze(one).cases["storm"]["members"], "axial") for one in (model, mirrored)]
    assert_close(*forces, 1e-10)


def test_euler_utilization_is_stress_over_c_e_a_per_length_squared():
    defaults = {"section": {"area": 2}, "check": {"code": "euler", "coefficient": 4}}
    with pytest.warns(UserWarning, match="nothing limits the tension in group tie"):
        members = analyze(bracket(defaults=defaults)).cases["hang"]["members"]
    assert members["strut"]["utilization"] == pytest.approx(20 / (4 * E * 2 / 120**2))
    assert members["tie"]["utilization"] is None


def test_member_with_no_check_has_no_utilization():
    members = analyze(bracket(defaults={"section": {"area": 2}})).cases["hang"]["members"]
    assert members["tie"]["utilization"] is None


@pytest.mark.parametrize(
    ("narrowing", "displacement"),
    [({}, 0.945 * 1.2), ({"directions": ["x"]}, 0.24 * 1.2), ({"cases": ["light"]}, 0.945 * 0.5)],
)
def test_displacement_limit_holds_where_it_is_narrowed_to(narrowing, displacement):
    """With EA = 20,000, virtual work gives the tip 0.945 down and 0.24 inward under the bracket's load."""
    model = bracket(
        materials={"metal": {"E": 10000, "density": 1}},
        defaults={"section": {"area": 2}},
        combinations={"heavy": {"hang": 1.2}, "light": {"hang": 0.5}},
        limits=[{"displacement": 0.1, **narrowing}],
    )
    assert analyze(model).max_violation == pytest.approx(displacement / 0.1 - 1, rel=1e-6)


def cantilever(bays, length, modulus, areas):
    """A statically determinate girder, one bay deep, with a unit load at its tip."""
    nodes = {
        f"{side}{i}": [i * length, y * length] for i in range(bays + 1) for side, y in (("b", 0), ("t", 1))
    }
    members, groups = {}, {}
    for i in range(bays):
        ends = [
            (f"t{i}", f"t{i + 1}"),
            (f"b{i}", f"b{i + 1}"),
            (f"t{i}", f"b{i + 1}"),
            (f"b{i + 1}", f"t{i + 1}"),
        ]
        members |= {f"{kind}{i}": pair for kind, pair in zip("TBDV", ends, strict=True)}
        groups[i] = {"members": [f"{kind}{i}" for kind in "TBDV"], "section": {"area": areas[i % len(areas)]}}
    return bracket(
        materials={"metal": {"E": modulus, "density": 1}},
        nodes=nodes,
        supports={"b0": "pinned", "t0": "pinned"},
        members=members,
        groups=groups,
        loads={"tip": {"nodes": {f"b{bays}": {"fy": -1}}}},
    )


@pytest.mark.parametrize(
    ("length", "modulus", "area"), [(1, 2e11, 1e-3), (40, 29000, 2)], ids=["N-m", "kip-in"]
)
@pytest.mark.parametrize(("bays", "contrast"), [(100, 1), (1000, 1), (10, 1e6), (100, 1e6)])
@pytest.mark.filterwarnings("ignore:.*any real material")
def test_slender_or_uneven_girder_is_solved(bays, contrast, length, modulus, area):
    members = analyze(cantilever(bays, length, modulus, [area / contrast, area])).cases["tip"]["members"]
    assert members["B0"]["axial"] == pytest.approx(-bays, rel=1e-6)
    assert members["D0"]["axial"] == pytest.approx(2**0.5, rel=1e-6)


def in_line(angle):
    """Pin, hinge and pin in a line, loaded along it."""
    along = np.array([np.cos(angle), np.sin(angle)])
    return bracket(
        nodes={"top": [0, 0], "tip": (100 * along).tolist(), "foot": (230 * along).tolist()},
        loads={"axial": {"nodes": {"tip": {"fx": along[0], "fy": along[1]}}}},
    )


FLAT_IN_SPACE = bracket(nodes={"top": [0, 90, 0], "foot": [0, 0, 0], "tip": [120, 0, 0]})
UNBRACED_SQUARE = bracket(
    nodes={"foot": [0, 0], "top": [100, 0], "tip": [3, 100], "far": [103, 100]},
    members={1: ["foot", "tip"], 2: ["top", "far"], 3: ["tip", "far"]},
)


@pytest.mark.parametrize(
    ("model", "names"),
    [
        (bracket(supports={}), r"node \w+ can move in [xy]"),
        (bracket(supports={"top": "pinned", "foot": ["x"]}), "node foot can move in y"),
        (in_line(0), "node tip can move in y"),
        (in_line(0.3), "node tip can move in y"),
        (in_line(1.3), "node tip can move in x"),
        (FLAT_IN_SPACE, "node tip can move in z"),
        (UNBRACED_SQUARE, "node (tip|far) can move in x"),
        (bracket(nodes={**bracket()["nodes"], "stray": [50, 200]}), "node stray can move in x"),
    ],
)
def test_mechanism_is_refused_by_node_and_direction(model, names):
    with pytest.raises(UnstableStructureError, match=names):
        analyze(model)


def test_one_missing_brace_is_found_in_a_long_girder():
    model = cantilever(100, 40, 29000, [2])
    del model["members"]["D99"]
    model["groups"][99]["members"].remove("D99")
    with pytest.raises(UnstableStructureError, match=r"node [bt]100 can move in y"):
        analyze(model)


def test_stiffness_lost_in_rounding_is_refused_rather_than_misreported():
    groups = {"thread": {"members": ["strut"], "section": {"area": 1e-20}}}
    with pytest.raises(UnstableStructureError, match="node tip has almost no stiffness"):
        analyze(bracket(groups=groups))
