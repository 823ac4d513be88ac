"""Sequential linear programming with adaptive move limits. HiGHS solves each linear program."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from structopt.arrays import Floats
from structopt.optim.core.stopping import StopError
from structopt.optim.sequential.move_limits import LARGEST_MULTIPLIER, Linearization, MoveLimited


@dataclass(frozen=True)
class Slp(MoveLimited):
    def step(self, here: Linearization) -> tuple[Floats, Floats]:
        """Each constraint may be exceeded at a price, so that the program always has a solution."""
        reach = here.limits.max()  # the unit of the program, whose tolerances are absolute
        rows = sparse.eye_array(len(here.values), format="csr")
        sides = sparse.vstack([rows, -rows[np.flatnonzero(here.is_equality)]])
        count = sides.shape[0]
        program = linprog(
            np.append(here.cost, np.full(count, LARGEST_MULTIPLIER)),
            A_ub=sparse.hstack([sparse.csr_array(sides @ here.slopes), -sparse.eye_array(count)]),
            b_ub=-(sides @ here.values) / reach,
            bounds=[*zip(here.down / reach, here.up / reach, strict=True), *[(0, None)] * count],
        )
        if not program.success:
            raise StopError("the linear program could not be solved")
        return reach * program.x[: len(here.cost)], -(sides.T @ program.ineqlin.marginals)
