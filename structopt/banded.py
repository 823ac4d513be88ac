"""Factorizations in band form. For a building or a girder they are several times faster than sparse ones."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from scipy import sparse
from scipy.linalg import lapack

from structopt.arrays import Floats, Indices

Solver: TypeAlias = Callable[[Floats], Floats]

# Below this many equations there is nothing to gain, and above this much work a sparse ordering wins.
_FEWEST = 500
_MOST_WORK = 5e9


def banded_cholesky(matrix: sparse.csc_array) -> Solver | None:
    """None if the band is not worth it, or the symmetric `matrix` is not positive definite."""
    size = matrix.shape[0]
    if size < _FEWEST:
        return None
    entries, place = matrix.tocoo(), narrow_order(matrix)
    below = place[entries.row] - place[entries.col]
    if size * float(below.max()) ** 2 > _MOST_WORK:
        return None
    band, is_lower = np.zeros((below.max() + 1, size), order="F"), below >= 0
    band[below[is_lower], place[entries.col[is_lower]]] = entries.data[is_lower]
    factor, failure = lapack.dpbtrf(band, lower=True, overwrite_ab=True)
    order = np.argsort(place)
    return None if failure else lambda loads: lapack.dpbtrs(factor, loads[order], lower=True)[0][place]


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
