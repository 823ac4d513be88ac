"""Sequential quadratic programming: SciPy's SLSQP, on the scaled problem."""

import warnings
from dataclasses import dataclass

from scipy.optimize import Bounds, minimize

from structopt.arrays import Floats
from structopt.optim.evaluator import Evaluator


@dataclass(frozen=True)
class Sqp:
    tolerance: float = 1e-9  # on the objective, as a share of its value at the start
    max_iterations: int = 1000

    def solve(self, problem: Evaluator) -> str:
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
                problem.start,
                jac=objective_gradient,
                method="SLSQP",
                bounds=Bounds(problem.lower, problem.upper),
                constraints=constraints if len(problem.best.constraints) else (),
                options={"ftol": self.tolerance, "maxiter": self.max_iterations},
            )
        problem.record(problem.evaluate(result.x))
        return "converged" if result.success else f"SLSQP: {result.message.lower()}"
