"""A caller's Jacobian is dense, sparse or only an operator. These treat the three alike."""

from typing import TypeAlias

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, aslinearoperator

from structopt.arrays import Floats, Indices

Matrix: TypeAlias = Floats | sparse.csr_array | LinearOperator

_PROBES = 16


def with_columns(matrix: Matrix, columns: Indices) -> Matrix:
    if len(columns) == matrix.shape[1]:
        return matrix
    if isinstance(matrix, LinearOperator):
        return matrix @ aslinearoperator(sparse.eye_array(matrix.shape[1], format="csc")[:, columns])
    return matrix[:, columns]


def stacked(parts: list[Matrix], columns: int) -> Matrix:
    """An operator if any part is one, and else sparse if any part is."""
    if any(isinstance(part, LinearOperator) for part in parts):
        ends = np.cumsum([part.shape[0] for part in parts])
        return LinearOperator(
            (ends[-1], columns),
            matvec=lambda step: np.concatenate([part @ step for part in parts]),
            rmatvec=lambda weights: sum(
                part.T @ own for part, own in zip(parts, np.split(weights, ends[:-1]), strict=True)
            ),
            dtype=float,
        )
    if any(map(sparse.issparse, parts)):
        return sparse.vstack(list(map(sparse.csr_array, parts)), format="csr")
    return np.vstack([np.zeros((0, columns)), *parts])


def dense_rows(matrix: Matrix, rows: Indices) -> Floats:
    if isinstance(matrix, LinearOperator):
        found = [matrix.T @ np.eye(1, matrix.shape[0], row)[0] for row in rows]
        return np.reshape(found, (len(rows), matrix.shape[1]))
    return matrix[rows] if isinstance(matrix, np.ndarray) else matrix[rows].toarray()


def variation(matrix: Matrix, sizes: Floats) -> Floats:
    """How much each row changes when each variable moves by its size. An operator's is estimated."""
    if isinstance(matrix, LinearOperator):
        probes = np.random.default_rng(0).standard_normal((_PROBES, len(sizes)))
        return np.abs([matrix @ (sizes * each) for each in probes]).max(axis=0)
    return abs(matrix) @ sizes


def is_finite(matrix: Matrix) -> bool:
    return bool(np.isfinite(matrix @ np.ones(matrix.shape[1])).all())
