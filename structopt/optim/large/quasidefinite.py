"""Factorizes a banded matrix whose two diagonal blocks are positive and negative definite.

Such a matrix needs no pivoting, so Cholesky's method with a sign on each pivot takes under half the work of
LAPACK's banded LU. LAPACK has no banded form of it, so it is done here on dense panels.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import blas, lapack

from structopt.arrays import Floats, Indices, Mask
from structopt.banded import Solver

_PANEL = 128  # equations
_MOST_BYTES = 4e9


class _Panel(NamedTuple):
    """Rows of U, in matrix = Uᵀ·signs·U."""

    own: slice
    later: slice
    sign: int
    inverse: Floats  # of the triangle on the diagonal
    beyond: Floats


def saddle_solver(matrix: sparse.csr_array, place: Indices, is_negative: Mask) -> Solver | None:
    """Returns a solver in the order `place`; None if the band is wide or a pivot has the wrong sign."""
    run = 2 * (place // _PANEL) + is_negative
    order = np.argsort(run, kind="stable")
    entries, new_place = matrix.tocoo(), np.argsort(order)
    rows, columns = new_place[entries.row], new_place[entries.col]
    is_upper = rows <= columns
    upper = sparse.csr_array((entries.data[is_upper], (rows[is_upper], columns[is_upper])), matrix.shape)
    if 8.0 * len(order) * (columns - rows).max() > _MOST_BYTES:
        return None
    cuts = [0, *(np.flatnonzero(np.diff(run[order])) + 1).tolist(), len(order)]
    row_of_entry = np.repeat(np.arange(len(order)), np.diff(upper.indptr))

    panels, pending = [], np.zeros((0, 0))
    for first, last in pairwise(cuts):
        own, size = slice(upper.indptr[first], upper.indptr[last]), last - first
        end = max(
            int(upper.indices[own].max(initial=0)) + 1, first + len(pending), last + (last < len(order))
        )
        strip, rest = np.zeros((size, end - first), order="F"), np.zeros((end - last,) * 2, order="F")
        strip[row_of_entry[own] - first, upper.indices[own] - first] = upper.data[own]
        strip[: len(pending), : len(pending)] += pending[:size]
        carried = pending[size:, size:]
        rest[: len(carried), : len(carried)] = carried
        sign = -1 if is_negative[order[first]] else 1
        triangle, failure = lapack.dpotrf(sign * strip[:, :size])
        if failure:
            return None
        inverse = lapack.dtrtri(triangle)[0]
        beyond = sign * inverse.T @ strip[:, size:]
        pending = blas.dsyrk(-sign, beyond.T, 1, rest, overwrite_c=True) if rest.size else rest
        panels.append(_Panel(slice(first, last), slice(last, end), sign, inverse, beyond))
    return lambda loads: _solve(panels, loads[order])[new_place]


def _solve(panels: list[_Panel], values: Floats) -> Floats:
    for own, later, _, inverse, beyond in panels:
        values[own] = inverse.T @ values[own]
        values[later] -= beyond.T @ values[own]
    for own, later, sign, inverse, beyond in reversed(panels):
        values[own] = inverse @ (sign * values[own] - beyond @ values[later])
    return values
