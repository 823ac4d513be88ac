"""The system's step (eq. 28): a linear program on every subsystem's extrapolation, within move limits."""

import numpy as np

from structopt.arrays import Floats
from structopt.optim.core.decomposition import SystemAnalysis
from structopt.optim.core.stopping import StopError
from structopt.optim.multilevel.subsystem import Extrapolation, SubsystemOptimum
from structopt.optim.steps.elastic_program import solve_elastic_program

_VIOLATION_PENALTY = 20.0  # in units of the objective's size
# A move limit shrinks when its variable turns back, and grows when the step takes nearly all of it.
_SHRINK, _GROW = 0.6, 1.3
_NEARLY_ALL = 0.99
# A step may plan a discrepancy of this times the last step squared, or of the tolerance over the divisor.
_ALLOWED_DISCREPANCY = 0.1
_TOLERANCE_DIVISOR = 5
_MIN_DISCREPANCY = 1e-6  # a smaller one has no slope worth keeping


class SystemOptimizer:
    """Keeps the move limits and each subsystem's cutting plane from one cycle to the next."""

    def __init__(
        self, subsystem_count: int, variable_count: int, move_limit: float, tolerance: float
    ) -> None:
        self._cuts = [Extrapolation(np.zeros(0), np.zeros((0, variable_count)))] * subsystem_count
        self._max_move_limit, self._tolerance = move_limit, tolerance
        self._move_limits: Floats = np.full(variable_count, move_limit)
        self._last_step: Floats = np.zeros(variable_count)

    def step(
        self,
        system: SystemAnalysis,
        objective_size: float,
        optima: list[SubsystemOptimum | None],
        bounds: tuple[Floats, Floats],
    ) -> tuple[Floats, float]:
        """Returns the step in X, within `bounds`, and the objective's predicted relative decrease."""
        constraints = [Extrapolation(system.constraints, system.jacobian)]
        # TOL. Asking slightly too much of a subsystem brings a fresh slope back from it.
        allowed = max(
            _ALLOWED_DISCREPANCY * np.abs(self._last_step).max() ** 2, self._tolerance / _TOLERANCE_DIVISOR
        )
        for index, optimum in enumerate(optima):
            if optimum:
                constraints.append(optimum.local_constraints)
                self._cuts[index] = _updated_cut(self._cuts[index], optimum.cut)
            cut = self._cuts[index]
            constraints.append(Extrapolation(cut.values - allowed, cut.slopes))
        step = self._solve(system.gradient / objective_size, Extrapolation.stack(constraints), bounds)

        turns_back = step * self._last_step < 0
        is_at_limit = np.abs(step) > _NEARLY_ALL * self._move_limits
        factors = np.select([turns_back, is_at_limit], [_SHRINK, _GROW], 1)
        self._move_limits = np.minimum(self._move_limits * factors, self._max_move_limit)
        self._last_step = step
        self._shift_cuts(step)
        return step, -float(system.gradient @ step) / objective_size

    def backtrack(self) -> Floats:
        """Halves the move limits, and returns the step that takes back half of the last one."""
        self._last_step, self._move_limits = self._last_step / 2, self._move_limits / 2
        self._shift_cuts(-self._last_step)
        return -self._last_step

    def _shift_cuts(self, step: Floats) -> None:
        self._cuts = [Extrapolation(values + slopes @ step, slopes) for values, slopes in self._cuts]

    def _solve(self, cost: Floats, constraints: Extrapolation, bounds: tuple[Floats, Floats]) -> Floats:
        """Returns the linear program's step, from only the constraints that the move limits let it reach."""
        (values, slopes), limits = constraints, self._move_limits
        is_retained = values + np.abs(slopes) @ limits > 0
        lower, upper = np.clip(bounds, -limits, limits)
        solution = solve_elastic_program(
            cost,
            values[is_retained],
            slopes[is_retained],
            (lower, upper),
            _VIOLATION_PENALTY,
            unit=limits.max(),
        )
        if not solution:
            raise StopError("the system's linear program could not be solved")
        step, _ = solution
        return step


def _updated_cut(old: Extrapolation, new: Extrapolation) -> Extrapolation:
    """Returns the new cut, unless the subsystem met its targets and so has no slope to report.

    The old cut is then kept, but moved so that it is not violated.
    """
    if abs(new.values[0]) > _MIN_DISCREPANCY:
        return new
    return Extrapolation(old.values.clip(max=0), old.slopes)
