"""Sizes a steel frame as it is usually done, with no sensitivities.

Analyse, give each group the lightest section that passes under those forces, and repeat. Then, while a storey
drifts or a beam sags too far, ask a tenth more stiffness of each group that is involved.
"""

import numpy as np

import structopt
from structopt.model.sections.steel import Steel
from structopt.response.frame_structure import FrameStructure

STIFFENING = 1.1
LONGEST_SETTLING = 10  # rounds, after which no section may get lighter, or the loop might never end


def usual_practice(written):
    """The weight, and the count of analyses. Every group must have a catalogue and a design code."""
    structure = FrameStructure(structopt.load(written))
    groups, values = structure.model.groups, structure.model.start
    least = np.zeros(len(groups))
    for analyses in range(1, 300):
        solved, chosen = structure.solve(values), values.copy()
        is_settled = analyses > LONGEST_SETTLING
        for index, group in enumerate(groups):
            variable, ranks = group.section.sizes["rank"].variable, group.section.catalog.ranks
            is_fit = passing(solved, index) & (stiffnesses(group) >= least[index])
            is_fit &= ranks >= values[variable] * (is_settled and solved.utilizations.max() > 1)
            chosen[variable] = ranks[is_fit.argmax() if is_fit.any() else -1]
        if solved.utilizations.max() <= 1 and (is_settled or (chosen == values).all()):
            return solved.weight, analyses
        if is_settled or (chosen == values).all():
            for index in too_flexible(solved):
                group = groups[index]
                place = int(group.section.sizes["rank"].at(values)) - 1
                least[index] = STIFFENING * stiffnesses(group)[place]
        values = chosen
    raise RuntimeError("the usual practice found no design")


def stiffnesses(group):
    return group.section.catalog.columns["Ix" if group.is_frame else "A"]


def passing(solved, group):
    """Which of its sections would pass under the present forces."""
    (checked,), catalog = solved.checked, solved.model.groups[group].section.catalog
    own = np.flatnonzero(checked.code.rows.owner == group)
    row, section = np.indices((len(own), len(catalog.names))).reshape(2, -1)
    capacities = checked.code.capacities(Steel(**catalog.columns).take(section), own[row], checked.demands)
    ratios = checked.code.ratio(
        *(each[:, own[row]] for each in (checked.demands.values, checked.demands.factors)), capacities
    )
    return ratios.reshape(len(own), -1).max(axis=0) <= 1


def too_flexible(solved):
    """The groups of the beams that sag, and of the members in the plane of a drift that meet at its node."""
    rows, geometry, members = solved.rows, solved.model.geometry, set()
    for row in np.flatnonzero(solved.utilizations > 1):
        if rows.kind[row] == "deflection":
            members.add(rows.member[row])
        elif rows.kind[row] == "drift":
            in_plane = (geometry.directions[:, [rows.freedom[row], geometry.up]] ** 2).sum(axis=1) > 0.99
            is_hinged = geometry.releases[:, :, 2].all(axis=1)
            is_there = (geometry.ends == rows.node[row]).any(axis=1)
            members.update(np.flatnonzero(is_there & in_plane & ~is_hinged))
    return np.unique(solved.model.group_of_member[list(members)])
