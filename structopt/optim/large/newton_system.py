"""Solves (H + Jᵀ·S·J)·step = force with sparse factors, where the Jacobian J may be dense but implicit.

With J = direct + reading·K⁻¹·load, the changes in the state and in its adjoint become unknowns beside the
step, and every block is sparse. What is dense but of low rank is added by Woodbury's formula.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import block_diag
from scipy.sparse.linalg import splu

from structopt.arrays import Floats, Indices
from structopt.banded import Solver, banded_lu, narrow_order
from structopt.optim.core.point import Point
from structopt.optim.core.problem import Factored
from structopt.optim.large.quasidefinite import saddle_solver

# A row with more entries than this would fill the matrix. Up to so many such rows are kept apart.
_LONG_ROW = 100
_MOST_LONG_ROWS = 40
# A variable that moves more of the state than this stays an unknown, since eliminating it would do the same.
_LONG_COLUMN = 200


class LowRank(NamedTuple):
    """The matrix columns · middle⁻¹ · columnsᵀ."""

    columns: Floats
    middle: Floats


class NewtonSystem:
    """One for a run, since the order of the equations is found only once."""

    def __init__(self) -> None:
        self._place: Indices = np.zeros(0, np.intp)

    def factorize(
        self, point: Point, factored: Factored, stiffnesses: Floats, diagonal: Floats, update: LowRank
    ) -> Solver:
        """Returns a solver.

        H is the `diagonal`, the `update` and the cross terms; S has the `stiffnesses`.
        """
        lengths = np.diff(factored.direct.indptr) + (
            np.diff(factored.state.reading.indptr) if factored.state else 0
        )
        apart = np.flatnonzero(lengths > _LONG_ROW)
        apart = apart if len(apart) <= _MOST_LONG_ROWS else apart[:0]
        kept = stiffnesses.copy()
        kept[apart] = 0
        solve = self._sparse_solver(factored, sparse.diags_array(kept), diagonal)
        columns = np.hstack([update.columns, point.jacobian(apart).T]) if len(apart) else update.columns
        if not columns.size:
            return solve
        solved = solve(columns)
        middle = block_diag(update.middle, np.diag(1 / stiffnesses[apart])) + columns.T @ solved
        return lambda force: solve(force) - solved @ np.linalg.solve(middle, force @ solved)

    def _sparse_solver(self, factored: Factored, stiffnesses: sparse.dia_array, diagonal: Floats) -> Solver:
        direct = factored.direct
        own = sparse.csr_array(direct.T @ (stiffnesses @ direct) + sparse.diags_array(diagonal))
        if not factored.state:
            return self._solver(own)
        # Pivots are chosen by size, so the model's units must drop out.
        reading, stiffness, load, cross = factored.state
        length, rigidity = abs(load).sum() / stiffness.diagonal().sum(), stiffness.diagonal().mean()
        reading, stiffness = reading * length, stiffness / rigidity
        weighted = sparse.csr_array((stiffnesses @ reading).T)
        mixed = weighted @ direct if cross is None else weighted @ direct + cross * length
        coupling = sparse.vstack([mixed, load / (rigidity * length)]).tocsc()
        state = _symmetric(weighted @ reading, -stiffness, sparse.csr_array(stiffness.shape))

        is_local = (np.diff(own.indptr) == 1) & (np.diff(coupling.indptr) <= _LONG_COLUMN)
        local, shared = np.flatnonzero(is_local), np.flatnonzero(~is_local)
        by_local, by_shared = coupling[:, local], coupling[:, shared]
        flexibility = sparse.diags_array(1 / own.diagonal()[local])
        state -= (by_local @ flexibility).tocsr() @ by_local.T
        whole = _symmetric(own[shared][:, shared], by_shared, state) if len(shared) else state
        # Cross terms spoil the definiteness of the state's block.
        solve_whole = self._solver(whole, adjoints=stiffness.shape[0] if cross is None else 0)

        def solve(force: Floats) -> Floats:
            alone, step = flexibility @ force[local], np.empty_like(force)
            found = solve_whole(np.concatenate([force[shared], -(by_local @ alone)]))
            step[shared], step[local] = (
                found[: len(shared)],
                alone - flexibility @ (by_local.T @ found[len(shared) :]),
            )
            return step

        return solve

    def _solver(self, matrix: sparse.csr_array, adjoints: int = 0) -> Solver:
        if len(self._place) != (size := matrix.shape[0]):
            self._place = narrow_order(matrix, is_thorough=True)
        is_adjoint = np.arange(size) >= size - adjoints
        solver = saddle_solver(matrix, self._place, is_adjoint) if adjoints else None
        return solver or banded_lu(matrix, self._place) or _sparse_lu(matrix)


def _sparse_lu(matrix: sparse.csr_array) -> Solver:
    """Returns a solver with its pivots from the diagonal, since other pivots multiply the fill."""
    return splu(matrix.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True}).solve


def _symmetric(first: sparse.csr_array, below: sparse.csr_array, last: sparse.csr_array) -> sparse.csr_array:
    """Returns the matrix with these three distinct blocks. They join fastest when stored by rows."""
    return sparse.block_array([[first.tocsr(), below.T.tocsr()], [below.tocsr(), last]], format="csr")
