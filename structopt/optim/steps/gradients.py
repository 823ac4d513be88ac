"""The gradients that a direction is found from, with each variable in units of its typical size."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from structopt.arrays import Floats, Indices
from structopt.optim.core.differences import differences
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.point import Point
from structopt.optim.core.stopping import NoGradientError


@dataclass(frozen=True, eq=False)
class Gradients:
    sizes: Floats
    objective: Floats
    rows: Indices
    jacobian: Floats  # of these rows

    @classmethod
    def at(cls, problem: ScaledProblem, point: Point, rows: Indices) -> Self:
        sizes = problem.step_sizes(point)
        jacobian = point.jacobian(rows) if len(rows) else np.zeros((0, len(sizes)))
        return cls(sizes, point.objective_gradient() * sizes, rows, jacobian * sizes)

    def bound_normals(self, problem: ScaledProblem, point: Point, thickness: float) -> Floats:
        """Returns the outward normal of each bound that is within this share of its variable's size."""
        distances = thickness * np.minimum(self.sizes, problem.upper - problem.lower)
        is_at_lower, is_at_upper = point.x - problem.lower <= distances, problem.upper - point.x <= distances
        axes = np.eye(len(distances))
        return np.vstack([-axes[is_at_lower], axes[is_at_upper]])


def divided_differences(problem: ScaledProblem, point: Point, rows: Indices, steps: Floats) -> Gradients:
    """Returns gradients by finite differences, each of which is counted as an analysis."""

    def values(at: Point) -> Floats:
        return np.append(at.constraints[rows], at.objective if at.is_usable else np.nan)

    bounds, sizes = (problem.lower, problem.upper), problem.step_sizes(point)
    matrix = differences(lambda x: values(problem.evaluate(x)), point.x, values(point), steps, bounds) * sizes
    if not np.isfinite(matrix).all():
        raise NoGradientError
    return Gradients(sizes, matrix[-1], rows, matrix[:-1])


def unit_rows(matrix: Floats) -> Floats:
    """Returns the rows scaled to unit length. A row of zeros stays as it is."""
    lengths = np.linalg.norm(matrix, axis=1, keepdims=True)
    return matrix / np.where(lengths > 0, lengths, 1)
