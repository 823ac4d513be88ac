"""A linear program whose constraints may be violated at a cost, so that it always has a solution."""

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from structopt.arrays import Floats


def solve_elastic_program(
    cost: Floats, values: Floats, jacobian: Floats, bounds: tuple[Floats, Floats], penalty: float, unit: float
) -> tuple[Floats, Floats] | None:
    """Returns the step that minimizes cost·step with values + jacobian·step ≤ 0, and its multipliers.

    Each violation adds `penalty` times itself to the cost. `unit` is a typical step, which is needed because
    the solver's tolerances are absolute. The result is None if the solver fails.
    """
    (lower, upper), row_count = bounds, len(values)
    # The unknowns are the step, and then each row's violation.
    result = linprog(
        np.append(cost, np.full(row_count, penalty)),
        A_ub=sparse.hstack([sparse.csr_array(jacobian), -sparse.eye_array(row_count)]),
        b_ub=-values / unit,
        bounds=[*zip(lower / unit, upper / unit, strict=True), *[(0, None)] * row_count],
    )
    if not result.success:
        return None
    return unit * result.x[: len(cost)], -result.ineqlin.marginals
