"""Warnings about a model that is legal, but leaves out something that its author probably meant."""

import warnings

import numpy as np

from structopt.design.trusses.structure import SolvedStructure
from structopt.model.model import Model

_GROUPS_NAMED = 5


def warn_of_nothing_to_resist(model: Model) -> None:
    has_checks = any(group.tension or group.compression or group.euler_coefficient for group in model.groups)
    if not has_checks and not model.limits:
        _warn(model, "there is no allowable, check or limit, so nothing keeps the members from their min")
    if not model.cases.forces[~model.geometry.held].any() and not model.cases.self_weight.any():
        _warn(model, "no load acts on a node that can move, so the members carry nothing")


def warn_of_unchecked_signs(solved: SolvedStructure) -> None:
    """A group with no check at all is taken as meant; one with a check for the other sign only is not."""
    model, limits = solved.structure.model, solved.structure.limits
    has_a_check = np.isin(np.arange(len(solved.statics.areas)), limits.member)
    unchecked = np.isnan(solved.member_utilizations) & has_a_check[:, None]
    for word, sign in (("tension", 1), ("compression", -1)):
        members = (unchecked & (sign * solved.statics.stresses > 0)).any(axis=1)
        if names := [model.groups[index].name for index in np.unique(model.group_of_member[members])]:
            listed = ", ".join(names[:_GROUPS_NAMED]) + (", …" if names[_GROUPS_NAMED:] else "")
            _warn(model, f"nothing limits the {word} in group {listed}; give an allowable for it")


def _warn(model: Model, cause: str) -> None:
    warnings.warn(f"{model.document.name}: {cause}", stacklevel=2)
