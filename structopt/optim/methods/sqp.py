"""Sequential quadratic programming: SciPy's SLSQP, on the scaled problem."""

import warnings
from dataclasses import dataclass

from scipy.optimize import Bounds, minimize

from structopt.arrays import Floats
from structopt.optim.evaluator import ScaledProblem
from structopt.optim.optimality import first_order_optimality
from structopt.optim.point import Point


@dataclass(frozen=True)
class Sqp:
    tolerance: float = 1e-9  # on the objective, as a share of its value at the start
    max_iterations: int = 1000
    # SLSQP can claim success far from an optimum, when its Hessian estimate breaks down. A restart resets it.
    restarts: int = 3

    def solve(self, problem: ScaledProblem) -> str:
        point = problem.evaluate(problem.start)
        for _ in range(1 + self.restarts):
            point, failure = self._descend(problem, point)
            if failure:
                return f"SLSQP: {failure}"
            if first_order_optimality(point, problem.lower, problem.upper).is_stationary:
                return "converged"
        return "SLSQP stalled short of an optimum"

    def _descend(self, problem: ScaledProblem, start: Point) -> tuple[Point, str | None]:
        def objective_gradient(x: Floats) -> Floats:
            # SLSQP asks for gradients at just the points it accepts.
            point = problem.evaluate(x)
            problem.record(point)
            return point.objective_gradient()

        constraints = {
            "type": "ineq",
            "fun": lambda x: -problem.evaluate(x).constraints,
            "jac": lambda x: -problem.evaluate(x).jacobian(),
        }
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Values in x were outside bounds")
            result = minimize(
                lambda x: problem.evaluate(x).objective,
                start.x.copy(),
                jac=objective_gradient,
                method="SLSQP",
                bounds=Bounds(problem.lower, problem.upper),
                constraints=constraints if len(start.constraints) else (),
                options={"ftol": self.tolerance, "maxiter": self.max_iterations},
            )
        end = problem.evaluate(result.x)
        problem.record(end)
        return end, None if result.success else result.message.lower()
