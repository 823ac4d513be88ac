"""`auto` on a large function with only bounds: L-BFGS-B, with the variables rescaled now and then."""

import numpy as np
from scipy.optimize import Bounds, minimize

from structopt.arrays import Floats
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.stopping import CONVERGED, NO_GAIN, out_of

_FIRST_ROUND = 100  # steps; each round has twice those of the last
_STEPS_PER_ITERATION = 8  # since they are so much cheaper than the other routes'
_PROBES = 6
_PROBE = 1e-6
_FLATTEST = 1e-8


class Unconstrained:
    def __init__(self, problem: ScaledProblem, tolerance: float) -> None:
        self._problem, self._tolerance = problem, tolerance
        self.point = problem.evaluate(problem.start)
        self._random = np.random.default_rng(0)

    def run(self, max_iterations: int) -> str:
        steps, left = _FIRST_ROUND, _STEPS_PER_ITERATION * max_iterations
        while steps := min(steps, left):
            taken = self._round(steps)
            if self._problem.is_stationary(self.point):
                return CONVERGED
            if taken < steps:
                return NO_GAIN
            steps, left = 2 * steps, left - taken
        return out_of(_STEPS_PER_ITERATION * max_iterations, "steps")

    def _round(self, steps: int) -> int:
        problem, origin, sizes = self._problem, self.point, self._sizes()

        def value_and_slope(scaled: Floats) -> tuple[float, Floats]:
            trial, unit = problem.evaluate(scaled * sizes), origin.objective_size()
            slope = trial.objective_gradient() * sizes if trial.is_usable else np.zeros_like(sizes)
            return (trial.objective - origin.objective) / unit, slope / unit

        found = minimize(
            value_and_slope,
            origin.x / sizes,
            jac=True,
            method="L-BFGS-B",
            bounds=Bounds(problem.lower / sizes, problem.upper / sizes),
            callback=lambda scaled: problem.record(problem.evaluate(scaled * sizes)),
            options={"maxiter": steps, "ftol": self._tolerance**3, "gtol": 0},
        )
        self.point = problem.evaluate(found.x * sizes)
        return int(found.nit)

    def _sizes(self) -> Floats:
        """Returns units in which the function curves about equally along each variable, from a few probes."""
        sizes, slope = self.point.typical_sizes(), self.point.objective_gradient()
        squares = (slope * sizes) ** 2
        for signs in self._random.choice([-1, 1], (_PROBES, len(sizes))):
            if (probe := self._problem.evaluate(self.point.x + _PROBE * signs * sizes)).is_usable:
                squares += ((probe.objective_gradient() - slope) * sizes / _PROBE) ** 2
        return sizes / np.maximum(np.sqrt(squares / (squares.max() or 1)), _FLATTEST) ** 0.5
