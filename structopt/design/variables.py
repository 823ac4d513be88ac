"""The optimizer's variables. Each is an area, whatever factor and offset the model gives it."""

import numpy as np

from structopt.arrays import Floats
from structopt.model.model import Model, Size

# A range narrower than this share of itself leaves nothing to choose.
_NARROWEST = 1e-9


class FreeVariables:
    """Those of the model's variables that have a range and size some member; `indices` says which.

    Each is replaced by the area of its leading group, the one that it brings nearest to nothing.
    """

    def __init__(self, model: Model) -> None:
        self._model_start = model.start
        least = np.array([variable.lower for variable in model.variables])
        most = np.array([variable.upper for variable in model.variables])

        def room(area: Size) -> float:
            return min(area.at(least), area.at(most)) / abs(area.factor)

        self._varying = [group.area for group in model.groups if group.area.factor]
        # Of several areas that share a variable, the one with least room is written last.
        leaders = {area.variable: area for area in sorted(self._varying, key=room, reverse=True)}
        free = [
            area
            for area in map(leaders.get, range(len(least)))
            if area and abs(area.at(most) - area.at(least)) > _NARROWEST * area.at(most)
        ]
        self.indices = np.array([area.variable for area in free], dtype=np.intp)
        self.factors = np.array([area.factor for area in free])
        self._offsets = np.array([area.offset for area in free])
        self._least, self._most = least[self.indices], most[self.indices]

        self.start = self._areas(self._model_start[self.indices])
        self.lower, self.upper = np.sort([self._areas(self._least), self._areas(self._most)], axis=0)

    def values(self, x: Floats) -> Floats:
        """All the model's variables, given the free ones."""
        free = (x - self._offsets) / self.factors
        # A variable on a bound should show the user's own number.
        for bound in (self._least, self._most):
            free = np.where(x == self._areas(bound), bound, free)
        values = self._model_start.copy()
        values[self.indices] = free
        return values

    def leverage(self, x: Floats) -> Floats:
        """The share by which each area changes, per share by which its variable in the model does."""
        return np.abs(x - self._offsets) / x

    def mean_area(self, values: Floats) -> float:
        """Over the groups that a variable sizes."""
        return float(np.mean([area.at(values) for area in self._varying]))

    def _areas(self, free: Floats) -> Floats:
        return self.factors * free + self._offsets
