"""Warnings about a model that is legal, but leaves out something that its author probably meant."""

import warnings

import numpy as np

from structopt.arrays import Mask
from structopt.design.solved import Solved
from structopt.errors import InputError, UnstableStructureError
from structopt.model.model import Model, NodeLimit

_NAMED = 5
_SHARES = np.linspace(0, 1, 21)
_CLEARLY_OVER = 1.01
# Beyond this L·√(N/EI) a member hangs like a cable, and its bubbles cannot follow the kinks.
_TAUTEST = 7.5


def warn_of_nothing_to_resist(model: Model) -> None:
    if not _has_a_check(model).any() and not model.limits:
        _warn(model, "there is no allowable, check or limit, so nothing keeps the members from their min")
    cases = model.cases
    loads = (
        cases.nodal[~model.geometry.restrained],
        cases.self_weight,
        cases.settlements,
        cases.member_loads.sizes,
    )
    if not any(load.any() for load in loads):
        _warn(model, "no load acts on a node that can move, so the members carry nothing")


def warn_of_no_margin(model: Model, failure: InputError) -> None:
    """For a run that ended short of an optimum, after a trial had failed so."""
    if isinstance(failure, UnstableStructureError) and model.cases.is_second_order.any():
        advice = "add a small sideways load, so that the stresses foretell it"
        _warn(model, f"a lighter trial buckled, so this design may have no margin against buckling; {advice}")


def warn_of_what_is_unchecked(solved: Solved) -> None:
    _warn_of_unchecked_signs(solved)
    if solved.model.geometry.is_frame.any():
        _warn_of_sag_between_nodes(solved)
        if solved.model.cases.is_second_order.any():
            _warn_of_taut_members(solved)


def _warn_of_unchecked_signs(solved: Solved) -> None:
    """A group with no check at all is taken as meant; one with a check for the other sign only is not."""
    model = solved.model
    has_euler = np.isfinite(model.by_member("euler_coefficient")) & ~model.geometry.is_frame
    for side, (word, sign) in enumerate([("tension", 1), ("compression", -1)]):
        is_checked = np.isfinite(model.by_member(word)) | (has_euler & (sign < 0))
        members = _has_a_check(model) & ~is_checked & (solved.stress_signs[side] == sign).any(axis=1)
        if names := [model.groups[index].name for index in np.unique(model.group_of_member[members])]:
            _warn(model, f"nothing limits the {word} in group {_listed(names)}; give an allowable for it")


def _warn_of_sag_between_nodes(solved: Solved) -> None:
    model, geometry = solved.model, solved.model.geometry
    for number, limit in enumerate(model.limits, 1):
        if isinstance(limit, NodeLimit) and limit.kind == "displacement":
            is_watched = (limit.watched | geometry.restrained)[geometry.ends, : len(geometry.axes)].all(
                axis=1
            )
            moved = np.abs([solved.movements(_SHARES, case) for case in limit.cases]).max(axis=0)
            is_over = moved > _CLEARLY_OVER * limit.value
            members = (is_watched & is_over.any(axis=2) & ~is_over[..., [0, -1]].any(axis=2)).any(axis=1)
            if names := [geometry.member_ids[member] for member in np.flatnonzero(members)]:
                cause = f"limit {number} holds only at nodes, and member {_listed(names)} moves further"
                _warn(model, f"{cause} between them; add a node there, or a deflection limit")


def _warn_of_taut_members(solved: Solved) -> None:
    tautness = solved.tautness()
    if names := [solved.model.geometry.member_ids[member] for member in np.flatnonzero(tautness > _TAUTEST)]:
        cause = f"member {_listed(names)} is so taut that its second-order moments may be off by over 0.5%"
        _warn(
            solved.model,
            f"{cause}; split it into {np.ceil(tautness.max() / _TAUTEST):.0f}, or make it a truss bar",
        )


def _has_a_check(model: Model) -> Mask:
    settings = ("tension", "compression", "shear", "euler_coefficient")
    return np.any(np.isfinite([model.by_member(setting) for setting in settings]), axis=0)


def _listed(names: list[str]) -> str:
    return ", ".join(names[:_NAMED]) + (", …" if names[_NAMED:] else "")


def _warn(model: Model, cause: str) -> None:
    warnings.warn(f"{model.document.name}: {cause}", stacklevel=2)
