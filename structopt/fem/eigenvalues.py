"""The largest μ in matrix·φ = μ·stiffness·φ: the reciprocals of the lowest ω², or of buckling factors."""

import numpy as np
from scipy import sparse
from scipy.linalg import eigh
from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

from structopt.arrays import Floats
from structopt.fem.factorization import irregular_vector, symmetric_lu

_MOST_DENSE = 150  # equations
_MOST_RESTARTS = 200
_EQUAL_TOLERANCE = 1e-6


def largest_eigenvalues(
    matrix: sparse.csc_array, stiffness: sparse.csc_array, count: int
) -> tuple[Floats, Floats]:
    """Returns the eigenvalues in falling order, and their vectors as columns with φᵀ·stiffness·φ = 1.

    If there are fewer than `count`, the rest are zero.
    """
    size, asked = stiffness.shape[0], count
    values, vectors = np.zeros(count), np.zeros((size, count))
    if not matrix.count_nonzero():
        return values, vectors
    scale = sparse.diags_array(stiffness.diagonal() ** -0.5)
    matrix, stiffness = (sparse.csc_array(scale @ each @ scale) for each in (matrix, stiffness))
    while size > max(_MOST_DENSE, 3 * asked):
        if found := _by_lanczos(matrix, stiffness, asked, count):
            break
        asked *= 2
    else:
        found = eigh(matrix.toarray(), stiffness.toarray(), subset_by_index=[max(size - count, 0), size - 1])
    order = np.argsort(-found[0])[:count]
    values[: len(order)], vectors[:, : len(order)] = found[0][order], found[1][:, order]
    signs = np.where(irregular_vector(size) @ vectors < 0, -1, 1)  # the same whichever solver ran
    return values, scale @ vectors * signs


def _by_lanczos(
    matrix: sparse.csc_array, stiffness: sparse.csc_array, asked: int, count: int
) -> tuple[Floats, Floats] | None:
    """Returns `asked` eigenpairs, or None if ARPACK fails or misses one of the first `count`.

    It can miss one where two are equal.
    """
    inverse = LinearOperator(stiffness.shape, symmetric_lu(stiffness).solve, dtype=float)
    start, unit = irregular_vector(stiffness.shape[0]), abs(matrix).max()
    try:
        values, vectors = eigsh(
            matrix / unit, asked, stiffness, Minv=inverse, which="LA", v0=start, maxiter=_MOST_RESTARTS
        )
    except ArpackError:
        return None
    values = values * unit
    level = max(np.sort(values)[-count] * (1 + _EQUAL_TOLERANCE), _EQUAL_TOLERANCE * np.abs(values).max())
    # By Sylvester's law of inertia, there is a negative pivot for each eigenvalue above the level.
    above = (symmetric_lu(stiffness - matrix / level).U.diagonal() < 0).sum()
    return (values, vectors) if above <= (values > level).sum() else None
