"""A user's Jacobian is dense, sparse or only an operator. These functions treat the three alike."""

from typing import TypeAlias

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, aslinearoperator

from structopt.arrays import Floats, Indices

Matrix: TypeAlias = Floats | sparse.csr_array | LinearOperator

_RANDOM_PROBES = 16  # products from which an operator's variations are estimated


def with_columns(matrix: Matrix, columns: Indices) -> Matrix:
    if len(columns) == matrix.shape[1]:
        return matrix
    if isinstance(matrix, LinearOperator):
        return matrix @ aslinearoperator(sparse.eye_array(matrix.shape[1], format="csc")[:, columns])
    return matrix[:, columns]


def stack_rows(parts: list[Matrix], columns: int) -> Matrix:
    """Returns the parts one above another: an operator if any part is one, and else sparse if any is."""
    if any(isinstance(part, LinearOperator) for part in parts):
        ends = np.cumsum([part.shape[0] for part in parts])

        def matvec(step: Floats) -> Floats:
            return np.concatenate([part @ step for part in parts])

        def rmatvec(weights: Floats) -> Floats | int:
            return sum(part.T @ own for part, own in zip(parts, np.split(weights, ends[:-1]), strict=True))

        return LinearOperator((ends[-1], columns), matvec, rmatvec, dtype=float)
    if any(map(sparse.issparse, parts)):
        return sparse.vstack(list(map(sparse.csr_array, parts)), format="csr")
    return np.vstack([np.zeros((0, columns)), *parts])


def split_like(rows: Floats, parts: list[Floats]) -> list[Floats]:
    """Returns `rows` cut into consecutive pieces, each as long as one of the `parts`."""
    ends = np.cumsum([len(part) for part in parts])
    return np.split(rows, ends[:-1])


def dense_rows(matrix: Matrix, rows: Indices) -> Floats:
    if isinstance(matrix, LinearOperator):
        unit_vectors = (np.eye(1, matrix.shape[0], row)[0] for row in rows)
        return np.reshape([matrix.T @ vector for vector in unit_vectors], (len(rows), matrix.shape[1]))
    return matrix[rows] if isinstance(matrix, np.ndarray) else matrix[rows].toarray()


def row_variations(matrix: Matrix, sizes: Floats) -> Floats:
    """Returns how much each row changes when each variable moves by its size; for an operator, roughly."""
    if isinstance(matrix, LinearOperator):
        probes = np.random.default_rng(0).standard_normal((_RANDOM_PROBES, len(sizes)))
        return np.abs([matrix @ (sizes * probe) for probe in probes]).max(axis=0)
    return abs(matrix) @ sizes


def is_finite(matrix: Matrix) -> bool:
    return bool(np.isfinite(matrix @ np.ones(matrix.shape[1])).all())
