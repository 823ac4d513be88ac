"""Cholesky's factorization in band form. For a building it is several times faster than a sparse one."""

from collections.abc import Callable

import numpy as np
from scipy import sparse
from scipy.linalg import lapack

from structopt.arrays import Floats

# Below this many equations there is nothing to gain, and above this much work a sparse ordering wins.
_FEWEST = 500
_MOST_WORK = 5e9


def banded_solver(matrix: sparse.csc_array) -> Callable[[Floats], Floats] | None:
    """None if the band is not worth it, or the symmetric `matrix` is not positive definite."""
    size = matrix.shape[0]
    if size < _FEWEST:
        return None
    from scipy.sparse.csgraph import reverse_cuthill_mckee  # slow to import, for a small truss

    entries = matrix.tocoo()
    places = np.arange(size), np.argsort(reverse_cuthill_mckee(matrix, symmetric_mode=True))
    place = min(places, key=lambda place: (place[entries.row] - place[entries.col]).max())
    below = place[entries.row] - place[entries.col]
    if size * float(below.max()) ** 2 > _MOST_WORK:
        return None
    band, is_lower = np.zeros((below.max() + 1, size), order="F"), below >= 0
    band[below[is_lower], place[entries.col[is_lower]]] = entries.data[is_lower]
    factor, failure = lapack.dpbtrf(band, lower=True, overwrite_ab=True)
    order = np.argsort(place)
    return None if failure else lambda loads: lapack.dpbtrs(factor, loads[order], lower=True)[0][place]
