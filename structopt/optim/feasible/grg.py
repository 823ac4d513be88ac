"""The generalized reduced gradient method, as `mmfd`'s paper describes it."""

from dataclasses import dataclass

import numpy as np

from structopt.arrays import Floats, Indices
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.stopping import LEAST_VIOLATION
from structopt.optim.feasible.active_set_walk import ActiveSetMethod, ActiveSetWalk
from structopt.optim.penalty.restoration import find_feasible


@dataclass(frozen=True)
class Grg(ActiveSetMethod):
    # Only the active constraints' are formed, since an inactive one's slack is always a dependent variable.
    has_slacks = True

    def solve(self, problem: ScaledProblem) -> str:
        start = find_feasible(problem, problem.evaluate(problem.start), self.tolerance)
        return ActiveSetWalk(self, problem, start).run() if start else LEAST_VIOLATION

    def correction(self, jacobian: Floats, dependent: Indices, residuals: Floats) -> Floats:
        """Returns the step back to the constraints in which only the dependent variables move (eq. 22)."""
        change = np.zeros(jacobian.shape[1])
        change[dependent] = np.linalg.solve(jacobian[:, dependent], residuals)
        return change
