"""Separable convex approximations, solved in their multipliers: NASA/CR-2002-211768, section 4.1.5.

Over a step d, each function is approximated by f + Σ (f′·d + |f′|·d²/σ). That is the curvature of 1/x at a
distance σ from its pole, so with σ = x it is the reciprocal approximation to second order. Here σ is twice
the variable's move limit. An equality is linearized, since it can be convex in no other way.
"""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import Bounds, minimize

from structopt.arrays import Floats
from structopt.optim.sequential.move_limits import LARGEST_MULTIPLIER, Linearization, MoveLimited

# Every variable gets a little curvature, so that the step is unique and the dual smooth.
_LEAST_BEND = 1e-3
_SETTINGS = {"ftol": 0, "gtol": 1e-8, "maxiter": 500, "maxcor": 30, "maxls": 50}


@dataclass(frozen=True)
class Dual(MoveLimited):
    def step(self, here: Linearization) -> tuple[Floats, Floats]:
        # The dual is better conditioned with every constraint's gradient of one length.
        lengths = np.maximum(np.linalg.norm(here.slopes, axis=1), _LEAST_BEND)
        cost, values, slopes = here.cost, here.values / lengths, here.slopes / lengths[:, None]
        cost_bends = (np.abs(cost) + _LEAST_BEND / len(cost)) / (2 * here.limits)
        bends = np.abs(slopes) / (2 * here.limits) * ~here.is_equality[:, None]
        reach = here.limits.max()

        def best_step(multipliers: Floats) -> Floats:
            """Eq. 37: the Lagrangian's minimum, one variable at a time."""
            step = -(cost + multipliers @ slopes) / (2 * (cost_bends + multipliers @ bends))
            return np.clip(step, here.down, here.up)

        def negated_dual(multipliers: Floats) -> tuple[float, Floats]:
            step = best_step(multipliers)
            constraints = values + slopes @ step + bends @ step**2
            dual = cost @ step + cost_bends @ step**2 + multipliers @ constraints
            return -float(dual) / reach, -constraints / reach

        multipliers, largest = here.multipliers * lengths, LARGEST_MULTIPLIER * lengths
        if len(multipliers):
            bounds = Bounds(-largest * here.is_equality, largest)  # eqs. 45 and 46
            multipliers = minimize(negated_dual, multipliers, jac=True, bounds=bounds, options=_SETTINGS).x
        return best_step(multipliers), multipliers / lengths
