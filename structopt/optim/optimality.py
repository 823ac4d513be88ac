"""How far a point is from the first-order conditions, judged without the method's help."""

from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats
from structopt.optim.interior_point import LinearProgram, minimize_in_box
from structopt.optim.point import Point

_TOLERANCE = 1e-4
_REACH = 0.1
# Leaving a constraint out can only raise the residual.
_CONSIDERED = -0.01
# The stress in a very thin bar is steep, and takes a large multiplier once its row is normalized.
_LARGEST_MULTIPLIER = 1e8
# Where the objective's own gradient vanishes, this share of its curvature stands in for its size.
# The tolerance then asks for a Newton step under a millionth of the variables' typical sizes.
_CURVATURE_SHARE = 1e-3


class Optimality(NamedTuple):
    """`residual` bounds the share of the objective that a nearby design could save, to first order.

    It is zero exactly where the Karush-Kuhn-Tucker conditions hold. `multipliers` has one entry for each
    constraint: the share of the objective saved per unit by which it is relaxed.
    """

    residual: float
    multipliers: Floats

    @property
    def is_stationary(self) -> bool:
        return self.residual <= _TOLERANCE


def first_order_optimality(point: Point, lower: Floats, upper: Floats) -> Optimality:
    """Nearby means within a tenth of each variable's typical size."""
    reach = _REACH * point.typical_sizes()
    down, up = np.maximum((lower - point.x) / reach, -1), np.minimum((upper - point.x) / reach, 1)
    rows = np.flatnonzero(point.is_equality | (point.constraints > _CONSIDERED))
    is_equality = point.is_equality[rows]
    slack = np.where(is_equality, 0, np.maximum(-point.constraints[rows], 0))
    cost = point.objective_gradient() * reach / point.objective_size()
    matrix = point.jacobian(rows) * reach

    sizes = np.maximum(np.abs(matrix).max(axis=1), _REACH**3)
    program = LinearProgram(cost / _REACH, matrix / sizes[:, None], -slack / sizes)
    solution = minimize_in_box(program, down, up, np.zeros_like(reach), _LARGEST_MULTIPLIER, is_equality)
    found = solution.multipliers * _REACH / sizes

    # By weak duality any multipliers give an upper bound, so a poor solve above can never flatter.
    imbalance = cost + matrix.T @ found
    residual = found @ slack + np.maximum(-imbalance * down, -imbalance * up).sum()
    if residual > _TOLERANCE:
        residual /= 1 + _CURVATURE_SHARE * point.objective_curvature() / point.objective_size()
    multipliers = np.zeros_like(point.constraints)
    multipliers[rows] = found
    return Optimality(float(residual), multipliers)
