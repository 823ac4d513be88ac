"""The generalized reduced gradient method, as `mmfd`'s paper describes it."""

from dataclasses import dataclass

import numpy as np

from structopt.arrays import Floats, Indices
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.stopping import LEAST_VIOLATION
from structopt.optim.feasible.active_set_walk import Follower, Following
from structopt.optim.penalty.restoration import find_feasible


@dataclass(frozen=True)
class Grg(Following):
    """The slack of an inactive constraint is always a dependent variable, so it never has to be formed."""

    has_slacks = True

    def solve(self, problem: ScaledProblem) -> str:
        start = find_feasible(problem, problem.evaluate(problem.start), self.tolerance)
        return Follower(self, problem, start).run() if start else LEAST_VIOLATION

    def correction(self, gradients: Floats, dependent: Indices, wanted: Floats) -> Floats:
        """Eq. 22: only the dependent variables move."""
        change = np.zeros(gradients.shape[1])
        change[dependent] = np.linalg.solve(gradients[:, dependent], wanted)
        return change
