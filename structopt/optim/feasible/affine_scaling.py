"""The dual of the direction-finding problem, solved by affine scaling (NASA TM-4552, eqs. 8 to 10)."""

import numpy as np

from structopt.arrays import Floats
from structopt.optim.steps.stall import Stall

_REPEATS = 3


def affine_scaling(
    hessian: Floats, cost: Floats, to_boundary: float, tolerance: float, iterations: int
) -> Floats:
    """The μ > 0 that nearly minimizes ½ μᵀ·hessian·μ + cost·μ."""
    multipliers = np.full(len(cost), 1 / len(cost))
    gradient = hessian @ multipliers + cost
    stall = Stall(_REPEATS)
    for _ in range(iterations):
        scaled_descent = -multipliers * gradient
        direction = multipliers * scaled_descent
        bend = hessian @ direction
        slope, curvature = -(scaled_descent @ scaled_descent), direction @ bend
        inverse_step = max(-scaled_descent.min() / to_boundary, curvature / -slope) if slope else 0.0
        if inverse_step <= 0:
            break
        step = 1 / inverse_step
        multipliers = multipliers + step * direction
        gradient = gradient + step * bend
        # The objective is never below −½, so the absolute tolerance is met before the relative one.
        if stall.after(-step * (slope + step * curvature / 2) <= tolerance):
            break
    return multipliers
