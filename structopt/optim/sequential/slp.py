"""Sequential linear programming with adaptive move limits. HiGHS solves each linear program."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from structopt.arrays import Floats
from structopt.optim.core.stopping import StopError
from structopt.optim.sequential.move_limits import MAX_MULTIPLIER, Linearization, MoveLimitMethod
from structopt.optim.steps.elastic_program import solve_elastic_program


@dataclass(frozen=True)
class Slp(MoveLimitMethod):
    def solve_subproblem(self, linear: Linearization) -> tuple[Floats, Floats]:
        # An equality becomes two inequalities, the second with its sign changed.
        identity = sparse.eye_array(len(linear.constraints), format="csr")
        as_inequalities = sparse.vstack([identity, -identity[np.flatnonzero(linear.is_equality)]])
        solution = solve_elastic_program(
            linear.gradient,
            as_inequalities @ linear.constraints,
            as_inequalities @ linear.jacobian,
            (linear.lower, linear.upper),
            penalty=MAX_MULTIPLIER,
            unit=linear.move_limits.max(),
        )
        if not solution:
            raise StopError("the linear program could not be solved")
        step, multipliers = solution
        return step, as_inequalities.T @ multipliers
