"""What relaxing a set of constraints would save, from the multipliers at an optimum.

Where more constraints are active than the variables can tell apart, many sets of multipliers fit, and the
saving is the least that any of them gives: relax one of two identical limits and the other still holds.
A large problem takes the multipliers as they come.
"""

from collections.abc import Sequence

import numpy as np
from scipy.linalg import null_space

from structopt.arrays import Floats, Indices
from structopt.optim.core.interior_point import LinearProgram, minimize_in_box
from structopt.optim.core.point import Point

ACTIVE = -1e-3
# Unit gradients that a combination cancels to within this are dependent.
_DEPENDENT = 1e-6
# Multipliers are no more exact than this.
_NOISE = 1e-7


class Relaxation:
    """Bounds count as constraints here, relative to their own size, and follow the problem's own:
    first every lower bound, then every upper bound."""

    def __init__(self, point: Point, lower: Floats, upper: Floats, multipliers: Floats) -> None:
        size = np.where(point.x == 0, 1.0, np.abs(point.x))
        values = np.concatenate([point.constraints, (lower - point.x) / size, (point.x - upper) / size])
        self.active = np.flatnonzero(values > ACTIVE)

        rows = self.active[self.active < len(multipliers)]
        bounds = self.active[len(rows) :] - len(multipliers)
        if point.form.is_large:
            imbalance = size * (
                point.objective_gradient() / point.objective_size() + point.weighted_gradient(multipliers)
            )
            self._multipliers = np.concatenate([multipliers, imbalance.clip(0), -imbalance.clip(max=0)])[
                self.active
            ]
            self._freedom: Floats = np.zeros((len(self.active), 0))
            return
        jacobian = point.jacobian(rows) * size
        bound_jacobian = np.vstack([-np.eye(len(size)), np.eye(len(size))])[bounds]
        imbalance = point.objective_gradient() * size / point.objective_size() + multipliers[rows] @ jacobian
        self._multipliers = np.concatenate([multipliers[rows], np.maximum(-bound_jacobian @ imbalance, 0)])

        gradients = np.vstack([jacobian, bound_jacobian])
        lengths = np.maximum(np.linalg.norm(gradients, axis=1), _DEPENDENT)
        # Adding any mix of these columns to the multipliers leaves the first-order conditions met.
        self._freedom = null_space((gradients / lengths[:, None]).T, _DEPENDENT) / lengths[:, None]
        self._reach = 2 * np.linalg.norm(self._multipliers * lengths) + 1

    def saving(self, places: Sequence[int] | Indices) -> float:
        """Returns the share of the objective saved by relaxing these entries of `active` by a unit."""
        total, cost = self._multipliers[places].sum(), self._freedom[places].sum(axis=0)
        if np.abs(cost).max(initial=0) > _DEPENDENT and total > 0:
            program = LinearProgram(cost, -self._freedom, -self._multipliers)
            reach = np.full_like(cost, self._reach)
            total += cost @ minimize_in_box(program, -reach, reach, np.zeros_like(cost)).step
        return float(total) if total > _NOISE else 0.0
