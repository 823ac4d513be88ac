"""`auto` on a large problem with no Jacobian to factorize: L-BFGS-B on an augmented Lagrangian."""

from collections.abc import Iterator

import numpy as np
from scipy.optimize import Bounds, minimize

from structopt.arrays import Floats
from structopt.optim.evaluator import ScaledProblem
from structopt.optim.parts.cycles import run_cycles
from structopt.optim.parts.lagrangian import AugmentedLagrangian
from structopt.optim.parts.pseudo_objective import PseudoObjective
from structopt.optim.point import Point

_CYCLES = 50
_GROWTH = 5.0
_FIRST_PENALTY = 10.0  # in units of each constraint's share of the objective
# L-BFGS-B stops on the gain of one step, and about this many more like it are still to come.
_STEPS_AHEAD = 1000


class MatrixFree:
    """`point` is where the last cycle ended."""

    def __init__(self, problem: ScaledProblem, tolerance: float) -> None:
        self._problem, self._tolerance = problem, tolerance
        self.point = problem.evaluate(problem.start)

    def run(self, max_iterations: int) -> str:
        self._max_steps, start = max_iterations, self.point
        share = start.objective_size() / np.clip(len(start.constraints), 1, len(start.x))
        penalty = AugmentedLagrangian(start, _FIRST_PENALTY * share, _GROWTH)
        return run_cycles(self._problem, start, penalty, self._descend, self._tolerance, (_CYCLES, 1))

    def _descend(self, merit: PseudoObjective, point: Point, least_gain: float) -> Iterator[Point]:
        problem, sizes, first = self._problem, self._problem.step_sizes(point), merit.at(point)
        unit = point.objective_size()

        def value_and_slope(scaled: Floats) -> tuple[float, Floats]:
            trial = problem.evaluate(scaled * sizes)
            slope = merit.gradient(trial) * sizes if trial.is_usable else np.zeros_like(sizes)
            return (merit.at(trial) - first) / unit, slope / unit

        found = minimize(
            value_and_slope,
            point.x / sizes,
            jac=True,
            method="L-BFGS-B",
            bounds=Bounds(problem.lower / sizes, problem.upper / sizes),
            callback=lambda scaled: problem.record(problem.evaluate(scaled * sizes)),
            options={"maxiter": self._max_steps, "ftol": least_gain / unit / _STEPS_AHEAD, "gtol": 0},
        )
        self.point = problem.evaluate(found.x * sizes)
        yield self.point
