"""How a problem splits into a system and subsystems that know nothing of each other.

A subsystem's variables Y provide some positive values, such as an area and an inertia. The system's variables
X are the logarithms of all those values, and then any variables of its own.
"""

from collections.abc import Callable
from typing import NamedTuple, Protocol

from structopt.arrays import Floats, Indices


class Subsystem(NamedTuple):
    """As one system analysis leaves it. It may be sent to another process."""

    analysis: Callable[[Floats, Floats], tuple[Floats, Floats]]  # from Y and the inputs: provided, and g ≤ 0
    inputs: Floats
    input_rates: Floats  # input × X


class SystemAnalysis(NamedTuple):
    objective: float
    gradient: Floats
    constraints: Floats
    jacobian: Floats
    subsystems: list[Subsystem]


class Decomposition(Protocol):
    owned: list[Indices]  # each subsystem's variables, as places in the whole design
    shared: Indices  # the system's own

    def provided(self, design: Floats) -> list[Floats]: ...

    def analyse(self, provided: Floats, design: Floats) -> SystemAnalysis | None:
        """Returns the analysis with these values in place of the design's, or None if there is none."""
