"""Sequential unconstrained minimization with an interior penalty: NASA/CR-2002-211768, section 4.1."""

from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from structopt.arrays import Floats
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.options import Count, Share
from structopt.optim.core.point import Point
from structopt.optim.penalty import penalties
from structopt.optim.penalty.newton import Newton
from structopt.optim.penalty.penalty_sequence import run_cycles
from structopt.optim.penalty.pseudo_objective import Terms, squared
from structopt.optim.penalty.restoration import find_feasible, is_inside

_RECIPROCAL, _LOGARITHM = 2, 1  # as powers


@dataclass(frozen=True)
class Sumt:
    penalty: Literal[
        "reciprocal",
        "log_barrier",
        "polyak_log_barrier",
        "log_sigmoid",
        "linear_extended",
        "quadratic_extended",
        "variable",
    ] = "quadratic_extended"
    tolerance: Share = 1e-5
    max_iterations: Count = 60  # cycles
    max_steps: Count = 50  # in each
    reduction: Share = 0.1  # of r′, in each cycle
    transition: Share | None = None  # −ε at the start: 0.1, or 0.01 for the variable penalty
    power: Annotated[float, Field(ge=1, le=4)] = 2.0  # the variable penalty's s

    def solve(self, problem: ScaledProblem) -> str:
        point = problem.evaluate(problem.start)
        if self.penalty in ("reciprocal", "log_barrier") and not is_inside(point, np.inf):
            point = find_feasible(problem, point, self.tolerance) or point
            if not is_inside(point, np.inf):
                return (
                    f"found no start strictly inside the limits, which the {self.penalty} penalty needs; "
                    "use alm, auto or the quadratic_extended penalty"
                )
        size = float(np.abs(point.objective_gradient()) @ point.typical_sizes()) or 1.0
        penalty = _Mixed(
            self._interior(point.constraints[~point.is_equality], size), point, size, self.reduction
        )
        limits = self.max_iterations, self.max_steps
        return run_cycles(
            problem, point, penalty, Newton(problem, point, size).descend, self.tolerance, limits
        )

    def _interior(self, constraints: Floats, size: float) -> penalties.InteriorPenalty:
        match self.penalty:
            case "reciprocal":
                return penalties.Barrier(constraints, size, _RECIPROCAL)
            case "log_barrier":
                return penalties.Barrier(constraints, size, _LOGARITHM)
            case "polyak_log_barrier":
                return penalties.PolyakBarrier(constraints, size)
            case "log_sigmoid":
                return penalties.LogSigmoid(constraints, size)
            case "linear_extended":
                return penalties.Extended(constraints, size, _RECIPROCAL, self.transition or 0.1, degree=1)
            case "quadratic_extended":
                return penalties.Extended(constraints, size, _RECIPROCAL, self.transition or 0.1, degree=2)
            case "variable":
                return penalties.Extended(constraints, size, self.power, self.transition or 0.01, degree=3)


class _Mixed:
    """An interior penalty on the inequalities, and the exterior one on the equalities (eq. 9)."""

    def __init__(
        self, interior: penalties.InteriorPenalty, start: Point, size: float, reduction: float
    ) -> None:
        self._interior = interior
        self._is_equality = start.is_equality
        self._equality_weight = size
        self._reduction = reduction

    def terms(self, constraints: Floats) -> Terms:
        terms = squared(self._equality_weight, constraints, self._is_equality)
        for whole, part in zip(terms, self._interior.terms(constraints[~self._is_equality]), strict=True):
            whole[~self._is_equality] = part
        return terms

    def update(self, point: Point) -> None:
        """Neither part is made much more exact than the other."""
        gaps = np.abs(self.terms(point.constraints).slope * point.constraints)
        interior, exterior = gaps[~self._is_equality].sum(), gaps[self._is_equality].sum()
        if interior >= self._reduction * exterior:
            self._interior.update(point.constraints[~self._is_equality], self._reduction)
        if exterior > self._reduction * interior:
            self._equality_weight /= self._reduction

    def stiffen(self) -> None:
        self._interior.stiffen()
        self._equality_weight *= 10
