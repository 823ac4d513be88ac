"""A toy limit on the relative movement in x between two nodes."""

from structopt.limits.base.movement_limit import MovementLimit
from structopt.limits.base.movements import Movements


class GapLimit(MovementLimit):
    kind = "gap"
    keys = ("between", "cases")

    def __init__(self, entry):
        super().__init__(entry)
        self.pairs = entry.pairs()
        if not self.pairs:
            entry.refuse("name its two nodes with between")

    def movements(self, coordinates):
        return Movements(nodes=self.pairs, freedoms=0, weights=[1, -1], allowed=self.value)
