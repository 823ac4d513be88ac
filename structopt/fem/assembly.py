"""A stiffness matrix that is factorized again and again, with its pattern and its order worked out once."""

import numpy as np
from scipy import sparse

from structopt.arrays import Floats, Indices
from structopt.banded import Band, Solver, narrow_order
from structopt.fem.factorization import definite_solver


class Assembly:
    """Assembles the symmetric K = Bᵀ D B, where B is `strains`, and D has its entries at `rows` and
    `columns`.
    """

    def __init__(self, strains: sparse.csr_array, rows: Indices, columns: Indices) -> None:
        self._size = size = strains.shape[1]
        left, right = strains[rows], strains[columns]

        # Pair each stored term of `left` with every stored term in the same row of `right`.
        entry = np.repeat(np.arange(len(rows)), np.diff(left.indptr))
        partner_counts = np.diff(right.indptr)[entry]
        first_pair = partner_counts.cumsum() - partner_counts
        left_term = np.repeat(np.arange(left.nnz), partner_counts)
        right_term = np.arange(len(left_term)) + (right.indptr[entry] - first_pair)[left_term]
        is_lower = left.indices[left_term] >= right.indices[right_term]
        left_term, right_term = left_term[is_lower], right_term[is_lower]

        flat_index = left.indices[left_term] * np.intp(size) + right.indices[right_term]
        places, slot = np.unique(flat_index, return_inverse=True)
        self._lower = np.divmod(places, max(size, 1))
        products = left.data[left_term] * right.data[right_term]
        self._summing = sparse.csr_array((products, (slot, entry[left_term])), shape=(len(places), len(rows)))
        self._band = Band(*self._lower, narrow_order(self._matrix(np.ones(len(places))))) if size else None

    def matrix(self, entries: Floats) -> sparse.csc_array:
        return self._matrix(self._summing @ entries)

    def diagonal(self, entries: Floats) -> Floats:
        row, column = self._lower
        on_diagonal = (self._summing @ entries) * (row == column)
        return np.bincount(row, on_diagonal, minlength=self._size).astype(float)

    def solver(self, entries: Floats) -> Solver | None:
        """Returns the solver for K with these entries of D, or None unless K is positive definite."""
        if self._band and self._band.is_narrow:
            return self._band.cholesky(self._summing @ entries)
        return definite_solver(self.matrix(entries))

    def _matrix(self, values: Floats) -> sparse.csc_array:
        lower = sparse.csc_array((values, self._lower), shape=(self._size, self._size))
        return sparse.csc_array(lower + sparse.tril(lower, -1).T)
