"""How an optimum moves with a parameter, from first derivatives only.

The parameter is one more variable in the direction-finding problem, as in the paper on the modified method of
feasible directions. Its component is fixed at +1 or −1, which makes the problem a linear program and gives
each side its own answer. Where that leaves the design free to move at no first-order cost, the move is
the one that keeps it optimal, found from differences of the gradients.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.linalg import null_space
from scipy.optimize import linprog

from structopt.arrays import Floats, Mask
from structopt.optim.core.interior_point import LinearProgram, minimize_in_box
from structopt.optim.core.problem import Evaluation, Problem
from structopt.optim.steps.elimination import steepest_within

STEP = 1e-6  # of every difference, as a share of what is changed
_ACTIVE = -1e-4
# Unit gradients that a combination cancels to within this are dependent.
_DEPENDENT = 1e-6
_LEAST_MULTIPLIER = 1e-6
# Of equally good moves, the shortest is taken.
_RIDGE = 1e-7
_FARTHEST = 1e3


class Rates(NamedTuple):
    """The changes per unit share by which the parameter moves to one side."""

    objective: float
    design: Floats
    # Where many designs are equally light, the least change can favour a far one, and no rate exists.
    is_jump: bool


class Postoptimal:
    """For an optimum under inequalities and bounds. Moves are shares of each variable's value."""

    def __init__(self, problem: Problem, design: Floats, evaluation: Evaluation) -> None:
        self.analyses = 0
        self._problem, self._design = problem, design
        self._sizes, self._size = np.where(design == 0, 1.0, np.abs(design)), evaluation.objective_size()
        self._active = np.flatnonzero(self._values(problem, evaluation) > _ACTIVE)
        self._rows = self._active[self._active < len(evaluation.constraints)]
        self._here = self._gradients(evaluation)

        axes = np.eye(len(design))
        bounds = np.vstack([-axes, axes])[self._active[len(self._rows) :] - len(evaluation.constraints)]
        normals = np.vstack([self._here[1:], bounds])
        self._lengths = np.maximum(np.linalg.norm(normals, axis=1), _DEPENDENT)
        # Rounding must not pass for a difference between two constraints, nor for a way downhill.
        left, values, right = np.linalg.svd(normals / self._lengths[:, None], full_matrices=False)
        self._normals = left * np.where(values > _DEPENDENT, values, 0) @ right
        self._cost = -steepest_within(self._here[0], self._normals)[1] @ self._normals
        self._curvatures: dict[bytes, tuple[Floats, Floats]] = {}

    def rates(self, raised: Problem, lowered: Problem) -> tuple[Rates | None, Rates | None]:
        """Returns the rates for a rise and a fall, given the problem moved by `STEP` each way.

        None means that no design near this one is feasible on that side.
        """
        above, below = self._evaluate(raised, self._design), self._evaluate(lowered, self._design)
        shifts = (self._values(raised, above)[self._active] - self._values(lowered, below)[self._active]) / (
            2 * STEP
        )
        direct = (above.objective - below.objective) / (2 * STEP)
        offsets = shifts / self._lengths
        return self._one_side(raised, offsets, direct), self._one_side(lowered, -offsets, -direct)

    def _one_side(self, moved: Problem, offsets: Floats, direct: float) -> Rates | None:
        reach = _FARTHEST * np.abs(offsets).max(initial=1.0)
        program = linprog(self._cost, self._normals, -offsets, bounds=(-reach, reach))
        if not program.success:
            return None
        multipliers = -program.ineqlin.marginals
        is_binding = multipliers > _LEAST_MULTIPLIER * multipliers.max(initial=0)
        move = np.linalg.lstsq(self._normals[is_binding], -offsets[is_binding], rcond=_DEPENDENT)[0]

        weights = np.append(1, (multipliers / self._lengths)[: len(self._rows)])
        free, hessian = self._curvature(is_binding, weights)
        if free.size:
            others = self._normals @ free
            is_kept = np.abs(others).max(axis=1) > _DEPENDENT
            pull = self._gradient_change(moved, move, weights) @ free
            quadratic = _QuadraticProgram(
                pull, others[is_kept], (offsets + self._normals @ move)[is_kept], hessian
            )
            box = np.full(len(pull), reach)
            move = move + free @ minimize_in_box(quadratic, -box, box, np.zeros_like(box)).step
        is_jump = bool(np.abs(move).max() > reach / 10)
        return Rates(float(direct + self._size * multipliers @ offsets), move * self._sizes, is_jump)

    def _curvature(self, is_binding: Mask, weights: Floats) -> tuple[Floats, Floats]:
        """Returns the moves along the binding constraints, and the Lagrangian's Hessian in them."""
        if (key := is_binding.tobytes()) not in self._curvatures:
            free = null_space(np.vstack([self._normals[is_binding], np.zeros_like(self._design)]), _DEPENDENT)
            changes = [self._gradient_change(self._problem, move, weights) for move in free.T]
            hessian = np.reshape(changes, free.T.shape) @ free
            self._curvatures[key] = free, (hessian + hessian.T) / 2 + _RIDGE * np.eye(len(hessian))
        return self._curvatures[key]

    def _gradient_change(self, problem: Problem, move: Floats, weights: Floats) -> Floats:
        there = self._evaluate(problem, self._design + STEP * move * self._sizes)
        return weights @ (self._gradients(there) - self._here) / STEP

    def _gradients(self, evaluation: Evaluation) -> Floats:
        """Returns the gradients of the objective, and then of the active constraints."""
        return (
            np.vstack([evaluation.objective_gradient() / self._size, evaluation.jacobian(self._rows)])
            * self._sizes
        )

    def _values(self, problem: Problem, evaluation: Evaluation) -> Floats:
        """Returns the constraints, then the lower bounds, then the upper ones."""
        below, above = problem.lower - self._design, self._design - problem.upper
        return np.concatenate([evaluation.constraints, below / self._sizes, above / self._sizes])

    def _evaluate(self, problem: Problem, design: Floats) -> Evaluation:
        self.analyses += 1
        return problem.evaluate(design)


@dataclass(frozen=True, eq=False)
class _QuadraticProgram(LinearProgram):
    hessian: Floats

    def values(self, step: Floats) -> tuple[float, Floats]:
        objective, constraints = super().values(step)
        return objective + float(step @ self.hessian @ step) / 2, constraints

    def derivatives(self, step: Floats, multipliers: Floats) -> tuple[Floats, Floats, Floats]:
        return self.cost + self.hessian @ step, self.matrix, self.hessian
