"""Solves a subsystem's small nonlinear program by SLSQP with differences, and finds its multipliers."""

import warnings
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.optimize import Bounds, minimize

from structopt.arrays import Floats, Mask
from structopt.optim.core.differences import differences
from structopt.optim.steps.elimination import steepest_within

DIFFERENCE_STEP = 1e-7
ACTIVE_TOLERANCE = 1e-5
_FEASIBILITY_TOLERANCE = 1e-6
_SLSQP_OPTIONS = {"ftol": 1e-9, "maxiter": 60}


class Solution(NamedTuple):
    unknowns: Floats
    objective: float
    weights: Floats  # of the functions in the Lagrangian: 1 for the objective, and then the multipliers
    is_free: Mask  # for each unknown, whether it is off its bounds
    is_feasible: bool


def solve_program(
    functions: Callable[[Floats], Floats], start: Floats, lower: Floats, upper: Floats, has_equalities: bool
) -> Solution:
    """Minimizes the first of the `functions`. The others must all be ≤ 0, or all 0 if it `has_equalities`."""
    latest: dict[bytes, Floats] = {}  # SLSQP asks for the objective's row and the others apart

    def jacobian_at(x: Floats) -> Floats:
        key = x.tobytes()
        if key not in latest:
            latest.clear()
            latest[key] = differences(
                functions, x, functions(x), np.full(len(x), DIFFERENCE_STEP), (lower, upper)
            )
        return latest[key]

    constraint = {
        "type": "eq" if has_equalities else "ineq",
        "fun": lambda x: -functions(x)[1:],
        "jac": lambda x: -jacobian_at(x)[1:],
    }
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Values in x were outside bounds")
        result = minimize(
            lambda x: functions(x)[0],
            start,
            jac=lambda x: jacobian_at(x)[0].copy(),
            method="SLSQP",
            bounds=Bounds(lower, upper),
            constraints=[constraint] if len(functions(start)) > 1 else [],
            options=_SLSQP_OPTIONS,
        )
    x = result.x.clip(lower, upper)
    values, jacobian = functions(x), jacobian_at(x)
    constraints = values[1:]

    # The multipliers are all that the optimum's sensitivity needs (the paper's reference 3).
    # An equality has a normal each way, so that its multiplier can take either sign.
    active = 1 + np.flatnonzero(has_equalities | (constraints > -ACTIVE_TOLERANCE))
    is_at_lower, is_at_upper = x - lower < ACTIVE_TOLERANCE, upper - x < ACTIVE_TOLERANCE
    axes = np.eye(len(x))
    normals = np.vstack(
        [jacobian[active], -jacobian[active] * has_equalities, -axes[is_at_lower], axes[is_at_upper]]
    )
    _, multipliers = steepest_within(jacobian[0], normals)
    weights = np.append(1.0, np.zeros_like(constraints))
    weights[active] = multipliers[: len(active)] - multipliers[len(active) : 2 * len(active)]

    violations = np.abs(constraints) if has_equalities else constraints
    is_feasible = bool(violations.max(initial=0) < _FEASIBILITY_TOLERANCE)
    return Solution(x, float(values[0]), weights, ~(is_at_lower | is_at_upper), is_feasible)
