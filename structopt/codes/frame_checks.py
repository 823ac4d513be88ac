"""What a model's strength codes add to the analysis of its frame: cases, softening, bracing and rows."""

from functools import reduce

import numpy as np

from structopt.bracing.bracing import Bracing
from structopt.bracing.given import given_by_member
from structopt.checking.code_checks import CodeCheck
from structopt.codes.base.strength_code import StrengthCode
from structopt.codes.table import codes_in
from structopt.fem.frames.members.frame import Frame
from structopt.fem.frames.members.stations import Stations
from structopt.fem.frames.second_order import Yielding
from structopt.model.model import Model
from structopt.model.sections.steel import Steel


def with_code_cases(model: Model) -> Model:
    """Returns the model with the cases that its codes add, unless it has them already."""
    if model.cases.is_written.all():
        for code in _strength_codes(model):
            model = code.with_added_cases(model)
    return model


def yielding_of(model: Model, steel: Steel) -> Yielding:
    """Returns the factor on each member's EI in the added cases, as a function of its axial force."""
    by_code = [yielding for code in _strength_codes(model) if (yielding := code.yielding(model, steel))]
    if not by_code:
        return np.ones_like
    return lambda axial: reduce(np.multiply, (yielding(axial) for yielding in by_code))


def bracing_of(model: Model, frame: Frame) -> Bracing | None:
    """Returns the bracing that all the codes share, or None if no code uses it."""
    checks = [group.check for group in model.groups]
    given = [check.given_lengths if isinstance(check, StrengthCode) else None for check in checks]
    return Bracing(model, frame, given_by_member(given, model.group_of_member)) if any(given) else None


def code_checks(model: Model, frame: Frame, stations: Stations, bracing: Bracing | None) -> list[CodeCheck]:
    return [code.build_check(model, frame, stations, bracing) for code in _strength_codes(model)]


def _strength_codes(model: Model) -> list[type[StrengthCode]]:
    return [code for code in codes_in(model.groups) if issubclass(code, StrengthCode)]
