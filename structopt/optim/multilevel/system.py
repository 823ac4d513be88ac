"""The system's step (eq. 28): a linear program on every extrapolation, within move limits."""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from structopt.arrays import Floats
from structopt.optim.core.decomposition import SystemAnalysis
from structopt.optim.core.stopping import StopError
from structopt.optim.multilevel.subsystem import Extrapolation, Optimum

_CHARGE = 20.0  # on a miss, in units of the objective
_SHRINK, _GROW = 0.6, 1.3
_OVERREACH = 0.1
_TELLING = 1e-6  # a discrepancy below this gives no slope worth keeping


class Step(NamedTuple):
    change: Floats
    gain: float  # as a share of the objective


class SystemSteps:
    def __init__(self, subsystems: int, variables: int, move_limit: float, tolerance: float) -> None:
        self._cuts = [Extrapolation(np.zeros(0), np.zeros((0, variables)))] * subsystems
        self._largest, self._tolerance = move_limit, tolerance
        self.limits: Floats = np.full(variables, move_limit)
        self._last: Floats = np.zeros(variables)

    def step(self, here: SystemAnalysis, size: float, optima: list[Optimum | None], room: Floats) -> Step:
        """`size` is the objective's, and `room` the least and most change in each variable."""
        parts = [Extrapolation(here.constraints, here.jacobian)]
        # TOL. Asking slightly too much of a subsystem brings a fresh slope back from it.
        allowed = max(_OVERREACH * np.abs(self._last).max() ** 2, self._tolerance / 5)
        for place, optimum in enumerate(optima):
            if optimum:
                parts.append(optimum.others)
                self._cuts[place] = _renewed(self._cuts[place], optimum.cut)
            parts.append(self._cuts[place]._replace(values=self._cuts[place].values - allowed))
        values, slopes = map(np.concatenate, zip(*parts, strict=True))
        change = self._solve(here.gradient / size, values, slopes, room)
        turns = np.select([change * self._last < 0, np.abs(change) > 0.99 * self.limits], [_SHRINK, _GROW], 1)
        self.limits, self._last = np.minimum(self.limits * turns, self._largest), change
        self._shift(change)
        return Step(change, -float(here.gradient @ change) / size)

    def retreat(self) -> Floats:
        """Takes back half of the last step, and gives that change."""
        self._last, self.limits = self._last / 2, self.limits / 2
        self._shift(-self._last)
        return -self._last

    def _shift(self, change: Floats) -> None:
        self._cuts = [Extrapolation(values + slopes @ change, slopes) for values, slopes in self._cuts]

    def _solve(self, cost: Floats, values: Floats, slopes: Floats, room: Floats) -> Floats:
        """Each row may be missed at a price, so that there is always a step."""
        is_near, reach = values + np.abs(slopes) @ self.limits > 0, self.limits.max()
        box, count = np.clip(room, -self.limits, self.limits) / reach, int(is_near.sum())
        program = linprog(
            np.append(cost, np.full(count, _CHARGE)),
            A_ub=sparse.hstack([sparse.csr_array(slopes[is_near]), -sparse.eye_array(count)]),
            b_ub=-values[is_near] / reach,
            bounds=[*box.T, *[(0, None)] * count],
        )
        if not program.success:
            raise StopError("the system's linear program could not be solved")
        return reach * program.x[: len(cost)]


def _renewed(old: Extrapolation, new: Extrapolation) -> Extrapolation:
    """A subsystem that can provide what is asked has no slope, so its last is kept, but not as broken."""
    return new if abs(new.values[0]) > _TELLING else old._replace(values=old.values.clip(max=0))
