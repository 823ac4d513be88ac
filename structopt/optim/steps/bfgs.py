"""The BFGS update of a Hessian estimate, with Powell's damping."""

import numpy as np

from structopt.arrays import Floats

# One update lowers the curvature along its step to no less than this fraction.
_DAMPING = 0.2


def bfgs_update(hessian: Floats, step: Floats, gradient_change: Floats) -> Floats:
    """Returns `hessian` updated for the gradient's change over `step`. It stays positive definite."""
    predicted_change = hessian @ step
    predicted_curvature = step @ predicted_change
    if predicted_curvature <= 0:
        return hessian
    observed_curvature = step @ gradient_change
    if observed_curvature < _DAMPING * predicted_curvature:
        theta = (1 - _DAMPING) * predicted_curvature / (predicted_curvature - observed_curvature)
        gradient_change = theta * gradient_change + (1 - theta) * predicted_change
    added = np.outer(gradient_change, gradient_change) / (step @ gradient_change)
    removed = np.outer(predicted_change, predicted_change) / predicted_curvature
    return hessian + added - removed
