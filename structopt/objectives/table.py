"""The objectives. To add one, write its file in this folder and name it here. The first is the default."""

from structopt.objectives.compliance import Compliance
from structopt.objectives.objective import Objective
from structopt.objectives.weight import Weight

OBJECTIVES: list[Objective] = [
    Weight(),
    Compliance(),
]


def find_objective(name: str) -> Objective:
    return next(objective for objective in OBJECTIVES if objective.name == name)
