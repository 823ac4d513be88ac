"""Factorizes a stiffness matrix, and refuses one that does not hold the structure still."""

from collections.abc import Callable

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU, splu

from structopt.arrays import Floats
from structopt.banded import banded_cholesky, in_narrow_band

# A motion that stretches the members by less than this share of itself is a mechanism.
# A cantilever truss a thousand bays long still stretches by about 1e-6.
_LEAST_STRETCH = 1e-7
# A motion this much softer than the members it moves is lost in the rounding of the matrix.
_LEAST_STIFFNESS = 1e-15
_SHIFT = 1e-14
_INVERSE_ITERATIONS = 3


class SingularStiffnessError(ArithmeticError):
    """`equation` moves most in a motion that has no stiffness, or too little to compute."""

    def __init__(self, equation: int, is_mechanism: bool) -> None:
        super().__init__(equation, is_mechanism)
        self.equation = equation
        self.is_mechanism = is_mechanism


def factorize(
    stiffness: sparse.csc_array, compatibility: sparse.csr_array, rigidity: Floats, node_stiffness: Floats
) -> Callable[[Floats], Floats]:
    """Returns the solver for K = Bᵀ diag(rigidity) B, where B is `compatibility`.

    Stability is judged from the matrix's softest motion, so it does not depend on the loads.
    `node_stiffness` gives each equation the summed rigidity of the members at its node.
    """
    if stiffness.shape[0] == 0:
        return np.zeros_like
    if not node_stiffness.all():
        raise SingularStiffnessError(int(node_stiffness.argmin()), is_mechanism=True)
    try:
        solve, is_singular = banded_cholesky(stiffness) or symmetric_lu(stiffness).solve, False
    except RuntimeError:
        # An exact zero pivot. A shifted matrix still shows what moves.
        shifted = stiffness + sparse.diags_array(_SHIFT * node_stiffness)
        solve, is_singular = symmetric_lu(shifted).solve, True

    check_softest_motion(solve, compatibility, rigidity, node_stiffness, is_singular)
    return solve


def check_softest_motion(
    solve: Callable[[Floats], Floats],
    compatibility: sparse.csr_array,
    rigidity: Floats,
    node_stiffness: Floats,
    is_singular: bool = False,
) -> None:
    """Raises `SingularStiffnessError` if the matrix's softest motion has no stiffness, or too little."""
    motion = _softest_motion(solve, node_stiffness)
    stretch = compatibility @ motion
    is_mechanism = bool(np.linalg.norm(stretch) < _LEAST_STRETCH)
    is_resolved = rigidity @ stretch**2 > _LEAST_STIFFNESS * (node_stiffness @ motion**2)
    if is_singular or is_mechanism or not is_resolved:
        raise SingularStiffnessError(int(np.abs(motion).argmax()), is_mechanism)


def definite_solver(stiffness: sparse.csc_array) -> Callable[[Floats], Floats] | None:
    """Returns the solver for a symmetric matrix, or None unless all its pivots are positive."""
    if stiffness.shape[0] == 0:
        return np.zeros_like
    if banded := in_narrow_band(stiffness):
        band, values = banded
        return band.cholesky(values)
    try:
        factors = symmetric_lu(stiffness)
    except RuntimeError:
        return None
    is_definite = np.array_equal(factors.perm_r, factors.perm_c) and (factors.U.diagonal() > 0).all()
    return factors.solve if is_definite else None


def symmetric_lu(matrix: sparse.csc_array) -> SuperLU:
    return splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True})


def irregular_vector(size: int) -> Floats:
    """Returns a repeatable start for an iteration, which no symmetry can make orthogonal to a mode."""
    return np.cos(np.arange(1.0, size + 1) ** 2)


def _softest_motion(solve: Callable[[Floats], Floats], node_stiffness: Floats) -> Floats:
    """Returns an estimate of the lowest eigenvector, by inverse iteration."""
    motion = irregular_vector(len(node_stiffness))
    for _ in range(_INVERSE_ITERATIONS):
        motion = solve(node_stiffness * motion)
        motion /= np.linalg.norm(motion)
    return motion
