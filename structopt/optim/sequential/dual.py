"""Separable convex approximations, solved in their multipliers: NASA/CR-2002-211768, section 4.1.5.

Over a step d, each function is approximated by f + Σ (f′·d + |f′|·d²/σ). That is the curvature of 1/x at a
distance σ from its pole, so with σ = x it is the reciprocal approximation to second order. Here σ is twice
the variable's move limit. An equality is linearized, since it can be convex in no other way.
"""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import Bounds, minimize

from structopt.arrays import Floats
from structopt.optim.sequential.move_limits import MAX_MULTIPLIER, Linearization, MoveLimitMethod

# Every variable gets a little curvature, so that the step is unique and the dual smooth.
_MIN_CURVATURE = 1e-3
_MIN_GRADIENT_NORM = 1e-3
_LBFGS_OPTIONS = {"ftol": 0, "gtol": 1e-8, "maxiter": 500, "maxcor": 30, "maxls": 50}


@dataclass(frozen=True)
class Dual(MoveLimitMethod):
    def solve_subproblem(self, linear: Linearization) -> tuple[Floats, Floats]:
        # The dual is better conditioned with every constraint's gradient of one length.
        norms = np.maximum(np.linalg.norm(linear.jacobian, axis=1), _MIN_GRADIENT_NORM)
        gradient, values, jacobian = (
            linear.gradient,
            linear.constraints / norms,
            linear.jacobian / norms[:, None],
        )
        sigma = 2 * linear.move_limits
        # These are the coefficients of d².
        objective_quadratic = (np.abs(gradient) + _MIN_CURVATURE / len(gradient)) / sigma
        constraint_quadratic = np.abs(jacobian) / sigma * ~linear.is_equality[:, None]
        unit = linear.move_limits.max()  # of the dual function, whose tolerances are absolute

        def primal_step(multipliers: Floats) -> Floats:
            """Returns the step that minimizes the Lagrangian, one variable at a time (eq. 37)."""
            slopes = gradient + multipliers @ jacobian
            curvatures = 2 * (objective_quadratic + multipliers @ constraint_quadratic)
            return np.clip(-slopes / curvatures, linear.lower, linear.upper)

        def negated_dual(multipliers: Floats) -> tuple[float, Floats]:
            step = primal_step(multipliers)
            constraints = values + jacobian @ step + constraint_quadratic @ step**2
            dual = gradient @ step + objective_quadratic @ step**2 + multipliers @ constraints
            return -float(dual) / unit, -constraints / unit

        multipliers, largest = linear.last_multipliers * norms, MAX_MULTIPLIER * norms
        if len(multipliers):
            bounds = Bounds(-largest * linear.is_equality, largest)  # eqs. 45 and 46
            multipliers = minimize(
                negated_dual, multipliers, jac=True, bounds=bounds, options=_LBFGS_OPTIONS
            ).x
        return primal_step(multipliers), multipliers / norms
