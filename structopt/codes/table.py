"""The design codes that a model uses."""

from collections.abc import Iterator

from structopt.bracing.braces import BraceFinder
from structopt.bracing.bracing import Bracing
from structopt.bracing.given import STRONG
from structopt.checking.code_checks import CodeCheck
from structopt.codes.aisc360.check import Aisc360Check
from structopt.codes.asd7.check import Asd7Check
from structopt.fem.frames.members.frame import Frame
from structopt.fem.frames.members.stations import Stations
from structopt.model.groups import Aisc360, Asd7
from structopt.model.model import Model


def bracing_of(model: Model, frame: Frame) -> Bracing | None:
    return Bracing(model, frame) if any(isinstance(group.code, Aisc360) for group in model.groups) else None


def code_checks(
    model: Model, frame: Frame, stations: Stations, bracing: Bracing | None
) -> Iterator[CodeCheck]:
    if bracing:
        yield Aisc360Check(model, frame, stations, bracing)
    if any(isinstance(group.code, Asd7) for group in model.groups):
        yield Asd7Check(model, stations, BraceFinder(model, frame).nominal_lengths(STRONG))
