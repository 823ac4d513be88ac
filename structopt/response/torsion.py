"""Estimates the stresses from torsion, which the analysis takes as Saint-Venant's alone."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import splu

from structopt.arrays import Floats, Indices, Mask
from structopt.checking.solved import Solved
from structopt.model.geometry import Geometry
from structopt.model.section_table import PROPERTIES, Sections
from structopt.spans.straight_spans import IN_LINE


def warping_stresses(solved: Solved) -> Floats:
    """Returns the normal stress from warping, as member × case. It is 0 for a section that does not warp.

    Along each straight run, Vlasov's GJ·ψ − ECw·ψ″ = T is solved exactly for the rate of twist ψ, under the
    analysis's torques. The bimoment ECw·ψ′ bends the flanges sideways, and peaks at a member's end.
    """
    model, geometry = solved.model, solved.model.geometry
    torques = solved.extremes[0][0, ..., solved.fields.index("torsion")]
    by_group = [group.section.warping(solved.values) or (np.nan, np.nan) for group in model.groups]
    warping = np.array(by_group)[model.group_of_member]
    members = np.flatnonzero(geometry.is_frame & np.isfinite(warping).all(axis=1))
    stresses = np.zeros_like(torques)
    if not torques[members].any():
        return stresses

    sections = Sections(model)
    table = sections.table(sections.sizes(solved.values))
    torsion_constants = table[model.group_of_member, PROPERTIES.index("torsion")]
    warping_constants, bimoment_moduli = warping[members].T
    rigidity = model.by_member("modulus")[members] * warping_constants
    decay_length = np.sqrt(rigidity / (model.by_member("shear_modulus") * torsion_constants)[members])
    slenderness = geometry.lengths[members] / decay_length
    near = rigidity / decay_length / np.tanh(slenderness)
    far = near * 2 * np.exp(-slenderness) / (1 + np.exp(-2 * slenderness))  # near/cosh, without overflow
    fixed_end_bimoments = (decay_length * np.tanh(slenderness / 2))[:, None] * torques[members]

    # Each member's two ends, from the unknowns.
    unknown, is_restrained = _warping_unknowns(geometry, members)
    ends = np.arange(unknown.size)
    incidence = sparse.csr_array((np.ones(len(ends)), (ends, unknown.ravel())))
    spread = incidence[:, np.flatnonzero(~is_restrained)]
    blocks = np.array([[near, -far], [-far, near]]).transpose(2, 0, 1)
    stiffness = sparse.bsr_array((blocks, ends[: len(members)], ends[: len(members) + 1])).tocsr()
    bimoments = -np.repeat(fixed_end_bimoments, 2, axis=0)
    if spread.shape[1]:
        rates = splu(sparse.csc_array(spread.T @ stiffness @ spread)).solve(spread.T @ -bimoments)
        bimoments += stiffness @ (spread @ rates)
    stresses[members] = np.abs(bimoments).reshape(len(members), 2, -1).max(axis=1) / bimoment_moduli[:, None]
    return stresses


def _warping_unknowns(geometry: Geometry, members: Indices) -> tuple[Indices, Mask]:
    """Returns the index of the unknown at each of these members' ends, and which unknowns cannot warp.

    Flanges run on through a joint where members are in line. They are held where they end rigidly on a fixed
    support or on another member, and are free at a hinge, a tip or a fork.
    """
    nodes = geometry.ends[members].ravel()
    is_rigid = ~geometry.releases[members, :, 1:].any(axis=2).ravel()
    leaving = (geometry.directions[members, None] * np.array([[1], [-1]])).reshape(len(nodes), -1)
    at_node = sparse.csr_array((is_rigid.astype(float), (np.arange(len(nodes)), nodes)))
    one, other = (at_node @ at_node.T).nonzero()
    runs_on = (leaving[one] * leaving[other]).sum(axis=1) < -IN_LINE
    links = sparse.coo_array(
        (np.ones(runs_on.sum()), (one[runs_on], other[runs_on])), shape=(len(nodes),) * 2
    )
    count, unknown = connected_components(links, directed=False)

    is_welded = geometry.is_frame[:, None] & ~np.any(geometry.releases[:, :, 1:], axis=2)
    meets_another = np.bincount(geometry.ends[is_welded], minlength=len(geometry.node_ids)) > 1
    is_built_in = np.all(geometry.restrained[:, 3:], axis=1)
    ends_here = np.bincount(unknown)[unknown] == 1
    is_restrained = is_rigid & (is_built_in[nodes] | (ends_here & meets_another[nodes]))
    return unknown.reshape(-1, 2), np.isin(np.arange(count), unknown[is_restrained])
