"""The design codes that a model uses."""

from collections.abc import Iterator

from structopt.design.bracing.braces import BraceFinder
from structopt.design.bracing.bracing import Bracing
from structopt.design.bracing.given import STRONG
from structopt.design.frames.aisc360_check import Aisc360Check
from structopt.design.frames.asd7_check import Asd7Check
from structopt.design.frames.code_checks import CodeCheck
from structopt.fem.frames.frame import Frame
from structopt.fem.frames.stations import Stations
from structopt.model.model import Aisc360, Asd7, Model


def bracing_of(model: Model, frame: Frame) -> Bracing | None:
    return Bracing(model, frame) if any(isinstance(group.code, Aisc360) for group in model.groups) else None


def code_checks(
    model: Model, frame: Frame, stations: Stations, bracing: Bracing | None
) -> Iterator[CodeCheck]:
    if bracing:
        yield Aisc360Check(model, frame, stations, bracing)
    if any(isinstance(group.code, Asd7) for group in model.groups):
        yield Asd7Check(model, stations, BraceFinder(model, frame).nominal_lengths(STRONG))
