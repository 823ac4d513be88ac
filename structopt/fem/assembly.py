"""A stiffness matrix that is factorized again and again, with its pattern and its order worked out once."""

import numpy as np
from scipy import sparse

from structopt.arrays import Floats, Indices
from structopt.banded import Band, Solver, narrow_order
from structopt.fem.factorization import definite_solver


class Assembly:
    """For the symmetric K = Bᵀ D B, where B is `strains`, and D has its entries at `rows` and `columns`."""

    def __init__(self, strains: sparse.csr_array, rows: Indices, columns: Indices) -> None:
        self._size = size = strains.shape[1]
        left, right = strains[rows], strains[columns]

        # Every product of a term of `left` with one in the same row of `right`.
        entry = np.repeat(np.arange(len(rows)), np.diff(left.indptr))
        counts = np.diff(right.indptr)[entry]
        one = np.repeat(np.arange(left.nnz), counts)
        other = np.arange(len(one)) + (right.indptr[entry] + counts - counts.cumsum())[one]
        is_lower = left.indices[one] >= right.indices[other]
        one, other = one[is_lower], other[is_lower]

        places, slot = np.unique(
            left.indices[one] * np.intp(size) + right.indices[other], return_inverse=True
        )
        self._lower = np.divmod(places, max(size, 1))
        products = left.data[one] * right.data[other]
        self._summing = sparse.csr_array((products, (slot, entry[one])), shape=(len(places), len(rows)))
        self._band = Band(*self._lower, narrow_order(self._matrix(np.ones(len(places))))) if size else None

    def matrix(self, entries: Floats) -> sparse.csc_array:
        return self._matrix(self._summing @ entries)

    def diagonal(self, entries: Floats) -> Floats:
        row, column = self._lower
        return np.bincount(row, (self._summing @ entries) * (row == column), minlength=self._size).astype(
            float
        )

    def solver(self, entries: Floats) -> Solver | None:
        """None unless the matrix is positive definite."""
        if self._band and self._band.is_narrow:
            return self._band.cholesky(self._summing @ entries)
        return definite_solver(self.matrix(entries))

    def _matrix(self, values: Floats) -> sparse.csc_array:
        lower = sparse.csc_array((values, self._lower), shape=(self._size, self._size))
        return sparse.csc_array(lower + sparse.tril(lower, -1).T)
