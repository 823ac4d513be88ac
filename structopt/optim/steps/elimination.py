"""The active constraints' dependent variables, and directions that keep to those constraints."""

import numpy as np
from scipy.optimize import nnls

from structopt.arrays import Floats, Indices
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.steps.gradients import unit_rows

# A unit gradient that the earlier ones cancel to within this depends on them.
_DEPENDENT = 1e-6


def pivots(matrix: Floats, preference: Floats) -> tuple[Indices, Indices]:
    """The independent rows, and a dependent variable for each, by Gauss elimination with a pivot search.

    Earlier rows win over later ones. A column's entry counts times its `preference`.
    """
    rest, rows, columns = unit_rows(matrix), [], []
    for row, entries in enumerate(rest):
        magnitudes = np.abs(entries)
        if magnitudes.max(initial=0) > _DEPENDENT:
            column = np.argmax(magnitudes * preference * (magnitudes > _DEPENDENT))
            rest[row + 1 :] -= np.outer(rest[row + 1 :, column] / entries[column], entries)
            rows.append(row)
            columns.append(column)
    return np.array(rows, dtype=np.intp), np.array(columns, dtype=np.intp)


def pivot_preference(problem: ScaledProblem, x: Floats, sizes: Floats) -> Floats:
    """A variable near a bound makes a poor dependent one, since it has little room to follow."""
    return np.clip(np.minimum(x - problem.lower, problem.upper - x) / sizes, 1e-6, 0.1)


def independent_moves(kept: Floats, slack: Floats, preference: Floats) -> Floats:
    """variable × coordinate: how all the variables move with each independent one, and then with each slack.

    The rows of `kept` stay as they are, and each row of `slack` has a slack variable. The dependent
    variables follow as −D⁻¹C.
    """
    matrix = unit_rows(np.vstack([kept, slack]))
    rows, dependent = pivots(matrix, preference)
    independent = np.setdiff1d(np.arange(matrix.shape[1]), dependent)
    causes = np.hstack([matrix[np.ix_(rows, independent)], np.eye(len(rows))[:, rows >= len(kept)]])
    moves = np.eye(matrix.shape[1])[:, independent]
    moves = np.hstack([moves, np.zeros((len(moves), causes.shape[1] - len(independent)))])
    moves[dependent] = -np.linalg.solve(matrix[np.ix_(rows, dependent)], causes)
    return moves


def steepest_within(cost: Floats, normals: Floats) -> tuple[Floats, Floats]:
    """The direction that lowers cost·S fastest with normals·S ≤ 0, and each normal's multiplier."""
    if not normals.size:
        return -cost, np.zeros(len(normals))
    multipliers = nnls(normals.T, -cost, maxiter=30 * len(normals))[0]
    return -cost - multipliers @ normals, multipliers
