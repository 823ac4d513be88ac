"""A dense primal-dual interior-point solver for explicit programs, convex or not.

It minimizes f + ρ·Σ excess subject to g + slack − excess = 0 and a box, so every program has a solution:
one whose constraints cannot be met gets the least summed violation.
An equality is charged ρ for its slack too.

SciPy's solvers would do for the linear programs, but importing them takes longer than a whole small run.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

from structopt.arrays import Floats, Mask
from structopt.optim.core.problem import Program

_MOST_ITERATIONS = 300
_MOST_HALVINGS = 30
_FIRST_GAP = 0.1  # the duality gap at the start, and at the end
_LAST_GAP = 1e-8
_FIRST_SLACK = 0.05
_INSET = 0.05  # the start keeps this share of the box from its walls
_TO_BOUNDARY = 0.99
_ARMIJO = 1e-4
_LEAST_SHIFT = 1e-8
# An equality yields by this times the barrier, or its stiffness would swamp the rest of the matrix.
_EQUALITY_GIVE = 0.01


class Solution(NamedTuple):
    step: Floats
    multipliers: Floats


@dataclass(frozen=True, eq=False)
class LinearProgram:
    """Minimize cost·step subject to offsets + matrix·step ≤ 0."""

    cost: Floats
    matrix: Floats
    offsets: Floats

    def values(self, step: Floats) -> tuple[float, Floats]:
        return float(self.cost @ step), self.offsets + self.matrix @ step

    def derivatives(self, step: Floats, multipliers: Floats) -> tuple[Floats, Floats, Floats]:
        return self.cost, self.matrix, np.zeros((len(step), len(step)))


def minimize_in_box(
    program: Program,
    lower: Floats,
    upper: Floats,
    guess: Floats,
    penalty: float = 1e3,
    is_equality: Mask | bool = False,
) -> Solution:
    """Returns a local minimum and its multipliers. The box must have width in every direction.

    `penalty` is ρ, and so the largest multiplier.
    """
    solver = _Solver(program, lower, upper, guess, penalty, is_equality)
    for _ in range(_MOST_ITERATIONS):
        if not solver.iterate():
            break
    return Solution(solver.step, solver.multipliers)


class _Solver:
    """Four kinds of gap must stay positive: slack, excess, and the room below and above the step.

    They are stacked in `gaps`, and their multipliers (λ, ρ − λ, and the two for the box) in `duals`.
    For an equality the first is ρ + λ.
    """

    def __init__(
        self,
        program: Program,
        lower: Floats,
        upper: Floats,
        guess: Floats,
        penalty: float,
        is_equality: Mask | bool,
    ) -> None:
        self._program = program
        self._penalty = penalty
        inset = _INSET * (upper - lower)
        self.step = np.clip(guess, lower + inset, upper - inset)
        self._objective, self._constraints = program.values(self.step)

        rows, size = len(self._constraints), len(guess)
        self._slack, self._excess = slice(0, rows), slice(rows, 2 * rows)
        self._below, self._above = slice(2 * rows, 2 * rows + size), slice(2 * rows + size, None)
        self._barrier = _FIRST_GAP / size
        self._last_barrier = _LAST_GAP / (size + 10)
        self._shift = 0.0

        self._is_equality = np.broadcast_to(is_equality, rows)
        self._slack_charge = penalty * self._is_equality
        excess = np.full(rows, self._barrier / penalty)
        slack = np.where(is_equality, excess, np.maximum(-self._constraints, _FIRST_SLACK))
        self._gaps = np.concatenate([slack, excess, self.step - lower, upper - self.step])
        self._duals = self._barrier / self._gaps
        self._duals[self._excess] = self._penalty - self.multipliers

    @property
    def multipliers(self) -> Floats:
        return self._duals[self._slack] - self._slack_charge

    def iterate(self) -> bool:
        """Takes one Newton step, and returns whether there is more to gain."""
        gradient, jacobian, hessian = self._program.derivatives(self.step, self.multipliers)
        while self._error(gradient, jacobian) <= 10 * self._barrier:
            if not self._lower_barrier():
                return False
        change, gap_change, dual_change = self._newton_step(gradient, jacobian, hessian)
        has_moved = self._search(gradient, change, gap_change, dual_change[self._slack])
        self._duals = self._duals + _longest_step(self._duals, dual_change) * dual_change
        return has_moved or self._lower_barrier()

    def _lower_barrier(self) -> bool:
        if self._barrier <= self._last_barrier:
            return False
        gap = self._barrier * len(self.step)
        self._barrier = max(self._barrier * min(0.2, gap**0.5), self._last_barrier)
        return True

    def _error(self, gradient: Floats, jacobian: Floats) -> float:
        duals = self._duals
        imbalance = gradient + jacobian.T @ self.multipliers - duals[self._below] + duals[self._above]
        size = np.abs(self.multipliers).max(initial=1.0)
        errors = [
            imbalance / size,
            self._mismatch(self._constraints, self._gaps),
            self._gaps * duals - self._barrier,
        ]
        return float(np.abs(np.concatenate(errors)).max())

    def _mismatch(self, constraints: Floats, gaps: Floats) -> Floats:
        return constraints + gaps[self._slack] - gaps[self._excess]

    def _charge(self, gaps: Floats) -> float:
        return float(self._penalty * gaps[self._excess].sum() + self._slack_charge @ gaps[self._slack])

    def _newton_step(
        self, gradient: Floats, jacobian: Floats, hessian: Floats
    ) -> tuple[Floats, Floats, Floats]:
        slack, excess, below, above = self._slack, self._excess, self._below, self._above
        give, centred_gaps = self._gaps / self._duals, self._barrier / self._duals
        push = self._barrier / self._gaps

        stiffness = 1 / (give[slack] + give[excess] + _EQUALITY_GIVE * self._barrier * self._is_equality)
        target = self._mismatch(self._constraints, centred_gaps)
        weighted = np.sqrt(stiffness)[:, None] * jacobian
        matrix = hessian + weighted.T @ weighted + np.diag(1 / give[below] + 1 / give[above])
        force = gradient + jacobian.T @ (self.multipliers + stiffness * target) - push[below] + push[above]
        change = -self._solve_convexified(matrix, force)

        multiplier_change = stiffness * (jacobian @ change + target)
        row_duals, box_gaps = (
            np.concatenate([multiplier_change, -multiplier_change]),
            np.concatenate([change, -change]),
        )
        rows, box = slice(0, below.start), slice(below.start, None)
        row_gaps = centred_gaps[rows] - self._gaps[rows] - give[rows] * row_duals
        box_duals = push[box] - self._duals[box] - box_gaps / give[box]
        return change, np.concatenate([row_gaps, box_gaps]), np.concatenate([row_duals, box_duals])

    def _solve_convexified(self, matrix: Floats, force: Floats) -> Floats:
        """Shifts the diagonal until the matrix is positive definite, so that the step goes downhill."""
        shift = 0.0
        while np.isfinite(shift):
            factor, failed = lapack.dpotrf(matrix + shift * np.eye(len(force)))
            if not failed:
                self._shift = shift or self._shift
                return lapack.dpotrs(factor, force)[0]
            shift = 4 * shift or max(self._shift / 4, _LEAST_SHIFT)
        return np.zeros_like(force)

    def _search(
        self, gradient: Floats, change: Floats, gap_change: Floats, multiplier_change: Floats
    ) -> bool:
        """Backtracks on the barrier function, with each mismatch charged a little over its multiplier."""
        charges = 1.1 * np.maximum(np.abs(self.multipliers), np.abs(self.multipliers + multiplier_change))

        def merit(objective: float, constraints: Floats, gaps: Floats) -> float:
            penalty = self._charge(gaps) + charges @ np.abs(self._mismatch(constraints, gaps))
            return float(objective + penalty - self._barrier * np.log(gaps).sum())

        here = merit(self._objective, self._constraints, self._gaps)
        slope = (
            gradient @ change
            + self._charge(gap_change)
            - self._barrier * (gap_change / self._gaps).sum()
            - charges @ np.abs(self._mismatch(self._constraints, self._gaps))
        )
        rounding = 1e-14 * (1 + abs(here))
        length = _longest_step(self._gaps, gap_change)
        for _ in range(_MOST_HALVINGS):
            step, gaps = self.step + length * change, self._gaps + length * gap_change
            objective, constraints = self._program.values(step)
            # A constraint that curved away from its limit simply has more slack.
            slack = gaps[self._slack]
            np.maximum(slack, gaps[self._excess] - constraints, out=slack, where=~self._is_equality)
            if merit(objective, constraints, gaps) <= here + _ARMIJO * length * min(slope, 0) + rounding:
                self.step, self._gaps, self._objective, self._constraints = step, gaps, objective, constraints
                return True
            length /= 2
        return False


def _longest_step(values: Floats, changes: Floats) -> float:
    """Returns the share of `changes`, at most all, that leaves `values` safely positive."""
    return _TO_BOUNDARY / max(float((-changes / values).max()), _TO_BOUNDARY)
