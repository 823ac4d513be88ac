"""The augmented Lagrange multiplier method: NASA/CR-2002-211768, section 4.1.4."""

from dataclasses import dataclass

from structopt.optim.evaluator import ScaledProblem
from structopt.optim.options import Count, Growth, Positive, Share
from structopt.optim.parts.cycles import run_cycles
from structopt.optim.parts.lagrangian import AugmentedLagrangian
from structopt.optim.parts.newton import Newton


@dataclass(frozen=True)
class Alm:
    tolerance: Share = 1e-6
    max_iterations: Count = 50  # cycles
    max_steps: Count = 50  # in each
    first_penalty: Positive = 1.0  # r, in units of the objective's size
    penalty_growth: Growth = 5.0

    def solve(self, problem: ScaledProblem) -> str:
        start = problem.evaluate(problem.start)
        size = start.objective_size()
        penalty = AugmentedLagrangian(start, self.first_penalty * size, self.penalty_growth)
        limits = self.max_iterations, self.max_steps
        return run_cycles(
            problem, start, penalty, Newton(problem, start, size).descend, self.tolerance, limits
        )
