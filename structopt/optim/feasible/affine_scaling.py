"""The dual of the direction-finding problem, solved by affine scaling (NASA TM-4552, eqs. 8 to 10)."""

import numpy as np

from structopt.arrays import Floats
from structopt.optim.steps.stall import StallCounter

_STALL_ITERATIONS = 3


def affine_scaling(
    hessian: Floats, cost: Floats, fraction_to_boundary: float, tolerance: float, max_iterations: int
) -> Floats:
    """Returns the multipliers μ > 0 that nearly minimize ½ μᵀ·hessian·μ + cost·μ."""
    multipliers = np.full(len(cost), 1 / len(cost))
    gradient = hessian @ multipliers + cost
    stall = StallCounter(_STALL_ITERATIONS)
    for _ in range(max_iterations):
        scaled_descent = -multipliers * gradient
        direction = multipliers * scaled_descent
        gradient_rate = hessian @ direction
        slope = -(scaled_descent @ scaled_descent)
        curvature = direction @ gradient_rate
        if not slope:
            break
        # The step ends at the minimum, or short of where a multiplier vanishes. Either may be infinitely far.
        inverse_step = max(-scaled_descent.min() / fraction_to_boundary, curvature / -slope)
        if inverse_step <= 0:
            break
        step = 1 / inverse_step
        multipliers = multipliers + step * direction
        gradient = gradient + step * gradient_rate
        decrease = -step * (slope + step * curvature / 2)
        # The objective is never below −½, so the absolute tolerance is met before the relative one.
        if stall.has_stalled(decrease <= tolerance):
            break
    return multipliers
