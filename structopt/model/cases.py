"""The cases that are analysed, and their loads."""

from dataclasses import dataclass

import numpy as np

from structopt.arrays import Floats, Indices, Mask
from structopt.model.geometry import ReadOnlyArrays


@dataclass(frozen=True, eq=False)
class MemberLoads(ReadOnlyArrays):
    """Loads that vary linearly between two fractions of a member's length, or forces if those are equal."""

    member: Indices
    shares: Floats  # load × 2
    sizes: Floats  # load × 2 × axis
    is_global: Mask
    factors: Floats  # load × case


@dataclass(frozen=True, eq=False)
class Cases(ReadOnlyArrays):
    """What is analysed: the combinations, or the load cases where there are none."""

    names: tuple[str, ...]
    nodal: Floats  # node × freedom × case
    settlements: Floats  # node × freedom × case
    member_loads: MemberLoads
    self_weight: Floats  # its factor in each case
    is_second_order: Mask
    # A design code may add cases after those written. Each is its source again, softened and out of plumb.
    source: Indices  # the written case that each comes from
    stiffness: Floats  # the factor on it in each case
    lean: Floats  # axis × case: the sideways load, per unit of weight

    @property
    def is_written(self) -> Mask:
        """Returns whether each case is in the model file, and not added by a design code."""
        return self.source == np.arange(len(self.source))
