"""Picks how a model is solved. A plain truss has a faster way than the one that takes any structure."""

from structopt.design.sizing import Sizing
from structopt.design.solved import Structure
from structopt.design.trusses.compliance import ComplianceSizing
from structopt.design.trusses.sizing import TrussSizing
from structopt.design.trusses.structure import TrussStructure
from structopt.model.model import Model

# The frame code is imported only when needed, to keep a truss's command quick to start.


def structure_of(model: Model) -> Structure:
    if model.is_plain_truss:
        return TrussStructure(model)
    from structopt.design.frames.structure import FrameStructure

    return FrameStructure(model)


def sizing_of(model: Model) -> Sizing:
    if model.is_plain_truss:
        return (TrussSizing if model.objective == "weight" else ComplianceSizing)(TrussStructure(model))
    from structopt.design.frames.choices import ChoiceSizing

    return ChoiceSizing(model)
