"""Factorizations in band form. For a building or a girder they are several times faster than sparse ones."""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeAlias

import numpy as np
from scipy import sparse
from scipy.linalg import blas, lapack

from structopt.arrays import Floats, Indices

Solver: TypeAlias = Callable[[Floats], Floats]

# Below this many equations there is nothing to gain, and above this much work a sparse ordering wins.
_FEWEST = 500
_MOST_WORK = 5e9
# With this wide a band and this many loads, matrix products beat LAPACK's one load at a time.
_BLOCK_WIDTH, _BLOCK_LOADS = 16, 4


class Band:
    """For a symmetric matrix with one triangle's entries at `rows` and `columns`, in the order of `place`."""

    def __init__(self, rows: Indices, columns: Indices, place: Indices) -> None:
        self._place, self._order = place, np.argsort(place)
        below, first = np.abs(place[rows] - place[columns]), np.minimum(place[rows], place[columns])
        self._width = int(below.max(initial=1))
        self._slots = first * (self._width + 1) + below
        self.is_narrow = len(place) * float(self._width) ** 2 <= _MOST_WORK

    def cholesky(self, values: Floats) -> Solver | None:
        """None if the matrix with these entries is not positive definite."""
        size, width = len(self._place), self._width
        band = np.zeros((size + -size % width, width + 1))  # in whole blocks
        band.ravel()[self._slots], band[size:, 0] = values, 1
        factor, failure = lapack.dpbtrf(band.T, lower=True, overwrite_ab=True)

        @cache
        def entries(precision: np.dtype[Any]) -> Floats:
            return factor.T.ravel().astype(precision, copy=False)

        def solve(loads: Floats) -> Floats:
            if width < _BLOCK_WIDTH or loads[0].size < _BLOCK_LOADS:
                return lapack.dpbtrs(factor[:, :size], loads[self._order], lower=True)[0][self._place]
            padded = np.zeros((len(band), loads.shape[1]), np.result_type(loads, np.float32))
            padded[self._place] = loads
            _substitute_by_blocks(entries(padded.dtype), padded.reshape(-1, width, loads.shape[1]))
            return padded[self._place]

        return None if failure else solve


def _substitute_by_blocks(factor: Floats, loads: Floats) -> None:
    """Solves in place for `loads`, as block × equation × load, in their own precision.

    In blocks as wide as its band, a Cholesky factor has a lower triangle on the diagonal and an upper one
    beneath it. LAPACK's storage holds each as a square, whose other half BLAS does not read.
    """
    count, width, _ = loads.shape
    multiply, divide = blas.get_blas_funcs(("trmm", "trsm"), (loads,))

    def triangle(block: int, is_beneath: bool) -> Floats:
        start = width * (block * (width + 1) + is_beneath)
        return factor[start : start + width**2].reshape(width, width).T

    for block in range(count):
        if block:
            loads[block] -= multiply(1, triangle(block - 1, True), loads[block - 1].T, side=1, trans_a=1).T
        divide(1, triangle(block, False), loads[block].T, side=1, lower=1, trans_a=1, overwrite_b=1)
    for block in reversed(range(count)):
        if block < count - 1:
            loads[block] -= multiply(1, triangle(block, True), loads[block + 1].T, side=1).T
        divide(1, triangle(block, False), loads[block].T, side=1, lower=1, overwrite_b=1)


def banded_cholesky(matrix: sparse.csc_array) -> Solver | None:
    """None if the band is not worth it, or the symmetric `matrix` is not positive definite."""
    banded = in_narrow_band(matrix)
    return banded[0].cholesky(banded[1]) if banded else None


def in_narrow_band(matrix: sparse.csc_array) -> tuple[Band, Floats] | None:
    """A symmetric matrix's band and the entries for it; None if the band is not worth it."""
    if matrix.shape[0] < _FEWEST:
        return None
    entries, place = matrix.tocoo(), narrow_order(matrix)
    is_lower = place[entries.row] >= place[entries.col]
    band = Band(entries.row[is_lower], entries.col[is_lower], place)
    return (band, entries.data[is_lower]) if band.is_narrow else None


def banded_lu(matrix: sparse.csr_array, place: Indices) -> Solver | None:
    """With each equation at its `place`. None if the band is too wide, or the matrix singular."""
    entries, order = matrix.tocoo(), np.argsort(place)
    below = place[entries.row] - place[entries.col]
    width = int(np.abs(below).max(initial=0))
    if len(place) * float(width) ** 2 > _MOST_WORK:
        return None
    band = np.zeros((3 * width + 1, len(place)), order="F")
    band[2 * width + below, place[entries.col]] = entries.data
    factor, pivots, failure = lapack.dgbtrf(band, width, width, overwrite_ab=True)
    if failure:
        return None
    return lambda loads: lapack.dgbtrs(factor, width, width, loads[order], pivots)[0][place]


def narrow_order(matrix: sparse.csr_array | sparse.csc_array, is_thorough: bool = False) -> Indices:
    """The place of each equation that keeps the band narrow: its own, or Cuthill and McKee's.

    Theirs spreads from a corner, in fronts twice as long as a girder is deep. A thorough search also tries
    a sweep back from the whole of the far end.
    """
    from scipy.sparse import csgraph  # slow to import, for a small truss

    size, entries = matrix.shape[0], matrix.tocoo()
    orders = [np.arange(size), csgraph.reverse_cuthill_mckee(matrix, symmetric_mode=True)]
    if is_thorough:
        links = sparse.csr_array((np.ones(entries.nnz), (entries.row, entries.col)), matrix.shape)
        if np.isfinite(distances := csgraph.dijkstra(links, indices=orders[1][-1], unweighted=True)).all():
            far_end = np.flatnonzero(distances == distances.max())
            levels = csgraph.dijkstra(links, indices=far_end, unweighted=True, min_only=True)
            orders.append(np.lexsort([np.argsort(orders[1]), levels]))
    places = map(np.argsort, orders)
    return min(places, key=lambda place: (place[entries.row] - place[entries.col]).max(initial=0))
