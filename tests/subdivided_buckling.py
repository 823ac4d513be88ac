"""Linear buckling by textbook cubic elements, four to a member. It is independent of structopt's."""

from functools import cache
from itertools import pairwise

import numpy as np
from scipy.linalg import eigh

from structopt.model.sections.catalogs import open_catalog
from tests.bracing_models import ends_of

E, G, PIECES = 29000, 11154, 4
FREEDOMS = ("x", "y", "z", "rx", "ry", "rz")
BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
GEOMETRIC = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30
APART = np.array([[1, -1], [-1, 1]])


@cache
def catalog_of(name):
    return open_catalog(name, None).in_unit("in")


def properties(section):
    """A, Ix, Iy and J."""
    if isinstance(section, dict):
        return section["area"], 0, 0, 0
    catalog = catalog_of("aisc_w" if section[0] == "W" else "aisc_hss")
    return [catalog.columns[key][catalog.find(section)] for key in ("A", "Ix", "Iy", "J")]


def axes_of(heading, roll, is_plane):
    if is_plane:
        depth = np.cross([0, 0, 1], heading)
    else:
        depth = np.array([-1, 0, 0]) if heading[2] > 0.999 else [0, 0, 1] - heading[2] * heading
    depth = depth / np.linalg.norm(depth)
    width = np.cross(heading, depth)
    return np.array([heading, width, -depth] if roll else [heading, depth, width])


def element(length, section, is_bar):
    """Its stiffness, and its geometric stiffness under a unit tension, in its own axes."""
    area, strong, weak, torsion = section
    elastic, geometric = np.zeros((2, 12, 12))
    elastic[np.ix_([0, 6], [0, 6])] = E * area / length * APART
    for places, inertia, sign in (([1, 5, 7, 11], strong, 1), ([2, 4, 8, 10], weak, -1)):
        if is_bar:
            geometric[np.ix_(places[::2], places[::2])] = APART / length
        else:
            scale = np.outer(*[[1, sign * length, 1, sign * length]] * 2)
            elastic[np.ix_(places, places)] = E * inertia / length**3 * BENDING * scale
            geometric[np.ix_(places, places)] = GEOMETRIC * scale / length
            elastic[np.ix_([3, 9], [3, 9])] = G * torsion / length * APART
    return elastic, geometric


def buckling_factor(model):
    """For nodal loads, rolls of 0 or 90, and a group for each member."""
    numbers = {name: number for number, name in enumerate(model["nodes"])}
    is_plane = len(next(iter(model["nodes"].values()))) == 2
    count, elements = len(numbers), []
    for name, member in model["members"].items():
        group, ends = model["groups"][name], ends_of(model, name)
        span = np.pad(np.subtract(*(model["nodes"][end] for end in ends[::-1])), (0, int(is_plane)))
        pieces, length = 1 if group["type"] == "truss" else PIECES, np.linalg.norm(span)
        chain = [numbers[ends[0]], *range(count, count + pieces - 1), numbers[ends[1]]]
        count += pieces - 1
        turn = np.kron(np.eye(4), axes_of(span / length, member.get("roll"), is_plane))
        elastic, geometric = element(length / pieces, properties(group["section"]), pieces == 1)
        for pair in pairwise(chain):
            elements.append(((6 * np.array(pair)[:, None] + range(6)).ravel(), turn, elastic, geometric))

    stiffness, softening, loads = *np.zeros((2, 6 * count, 6 * count)), np.zeros(6 * count)
    for places, turn, elastic, _ in elements:
        stiffness[np.ix_(places, places)] += turn.T @ elastic @ turn
    is_free = (stiffness.diagonal() > 0) & np.tile([1, 1, 0, 0, 0, 1] if is_plane else [1] * 6, count).astype(
        bool
    )
    for node, held in model["supports"].items():
        is_free[
            [6 * numbers[node] + FREEDOMS.index(each) for each in ("xyz" if held == "pinned" else held)]
        ] = False
    for node, springs in model["springs"].items():
        for axis, rate in springs.items():
            stiffness[(6 * numbers[node] + FREEDOMS.index(axis),) * 2] += rate
    for node, forces in model["loads"]["u"]["nodes"].items():
        for key, force in forces.items():
            loads[6 * numbers[node] + FREEDOMS.index(key[1])] = force

    free, moved = np.ix_(is_free, is_free), np.zeros(6 * count)
    moved[is_free] = np.linalg.solve(stiffness[free], loads[is_free])
    for places, turn, elastic, geometric in elements:
        tension = (elastic @ turn @ moved[places])[6]
        softening[np.ix_(places, places)] -= tension * turn.T @ geometric @ turn
    return 1 / eigh(softening[free], stiffness[free], eigvals_only=True)[-1]
