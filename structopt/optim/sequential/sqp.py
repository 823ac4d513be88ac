"""Sequential quadratic programming: SciPy's SLSQP, on the scaled problem."""

import warnings
from dataclasses import dataclass

import numpy as np
from scipy.optimize import Bounds, minimize

from structopt.arrays import Floats, Indices
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.options import Count, Retries, Share
from structopt.optim.core.point import Point
from structopt.optim.core.stopping import CONVERGED
from structopt.optim.steps.elimination import pivots

# The objective is scaled again when its size has changed by more than this factor since the start. One that
# has shrunk would meet the tolerance at once; one that has grown would make SLSQP's first step fail.
_RESCALING_FACTOR = 1e3


@dataclass(frozen=True)
class Sqp:
    tolerance: Share = 1e-9  # on the objective, as a fraction of its value at the start
    max_iterations: Count = 1000
    # SLSQP can claim success far from an optimum, when its Hessian estimate breaks down. A restart resets it.
    restarts: Retries = 3

    def solve(self, problem: ScaledProblem) -> str:
        point = problem.evaluate(problem.start)
        for _ in range(1 + self.restarts):
            point, failure = self._run_slsqp(problem, point)
            if failure:
                return f"SLSQP: {failure}"
            if point.is_feasible and problem.is_stationary(point):
                return CONVERGED
        return "SLSQP stalled short of an optimum"

    def _run_slsqp(self, problem: ScaledProblem, start: Point) -> tuple[Point, str | None]:
        """Returns the point at which SLSQP ends, and its message if it failed."""
        is_well_scaled = 1 / _RESCALING_FACTOR <= start.objective_size() <= _RESCALING_FACTOR
        objective_scale = 1.0 if is_well_scaled else start.objective_size()

        def objective_gradient(x: Floats) -> Floats:
            # SLSQP asks for gradients at just the points it accepts.
            point = problem.evaluate(x)
            problem.record(point)
            return point.objective_gradient() / objective_scale

        def constraint(kind: str, rows: Indices) -> dict[str, object]:
            return {
                "type": kind,
                "fun": lambda x: -problem.evaluate(x).constraints[rows],
                "jac": lambda x: -problem.evaluate(x).jacobian(rows),
            }

        kinds = {"eq": _independent_equalities(start), "ineq": np.flatnonzero(~start.is_equality)}
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Values in x were outside bounds")
            result = minimize(
                lambda x: problem.evaluate(x).objective / objective_scale,
                start.x.copy(),
                jac=objective_gradient,
                method="SLSQP",
                bounds=Bounds(problem.lower, problem.upper),
                constraints=[constraint(kind, rows) for kind, rows in kinds.items() if len(rows)],
                options={"ftol": self.tolerance, "maxiter": self.max_iterations},
            )
        end = problem.evaluate(result.x)
        problem.record(end)
        return end, None if result.success else result.message.lower()


def _independent_equalities(point: Point) -> Indices:
    """Returns the equalities whose gradients are linearly independent, since SLSQP fails on any other.

    One that is left out still counts in the verdict.
    """
    rows = np.flatnonzero(point.is_equality)
    if not len(rows):
        return rows
    independent, _ = pivots(point.jacobian(rows), preference=np.ones_like(point.x))
    return rows[independent]
