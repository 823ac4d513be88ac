"""Sequential unconstrained minimization with an interior penalty: NASA/CR-2002-211768, section 4.1."""

from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from structopt.arrays import Floats
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.options import Count, Share
from structopt.optim.core.point import Point
from structopt.optim.penalty.interior_penalties import (
    Barrier,
    Extended,
    InteriorPenalty,
    LogSigmoid,
    PolyakBarrier,
)
from structopt.optim.penalty.newton import Newton
from structopt.optim.penalty.penalty_sequence import run_cycles
from structopt.optim.penalty.pseudo_objective import PenaltyTerms, quadratic_penalty
from structopt.optim.penalty.restoration import find_feasible, is_interior

_RECIPROCAL_POWER, _LOGARITHM_POWER = 2, 1
_DEFAULT_TRANSITION = 0.1
_DEFAULT_VARIABLE_TRANSITION = 0.01
_EQUALITY_STRENGTHENING = 10  # the factor on the equalities' penalty, after a cycle that diverged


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
    transition: Share | None = None  # −ε at the start; the default depends on the penalty
    power: Annotated[float, Field(ge=1, le=4)] = 2.0  # the variable penalty's s

    def solve(self, problem: ScaledProblem) -> str:
        start = problem.evaluate(problem.start)
        if self.penalty in ("reciprocal", "log_barrier") and not is_interior(start, np.inf):
            start = find_feasible(problem, start, self.tolerance) or start
            if not is_interior(start, np.inf):
                return (
                    f"found no start strictly inside the limits, which the {self.penalty} penalty needs; "
                    "use alm, auto or the quadratic_extended penalty"
                )
        objective_size = float(np.abs(start.objective_gradient()) @ start.typical_sizes()) or 1.0
        interior = self._interior_penalty(start.constraints[~start.is_equality], objective_size)
        penalty = _MixedPenalty(interior, start, objective_size, self.reduction)
        minimizer = Newton(problem, start, first_curvature=objective_size).descend
        return run_cycles(
            problem, start, penalty, minimizer, self.tolerance, self.max_iterations, self.max_steps
        )

    def _interior_penalty(self, constraints: Floats, objective_size: float) -> InteriorPenalty:
        default = _DEFAULT_VARIABLE_TRANSITION if self.penalty == "variable" else _DEFAULT_TRANSITION
        transition = self.transition or default
        match self.penalty:
            case "reciprocal":
                return Barrier(constraints, objective_size, _RECIPROCAL_POWER)
            case "log_barrier":
                return Barrier(constraints, objective_size, _LOGARITHM_POWER)
            case "polyak_log_barrier":
                return PolyakBarrier(constraints, objective_size)
            case "log_sigmoid":
                return LogSigmoid(constraints, objective_size)
            case "linear_extended":
                return Extended(constraints, objective_size, _RECIPROCAL_POWER, transition, degree=1)
            case "quadratic_extended":
                return Extended(constraints, objective_size, _RECIPROCAL_POWER, transition, degree=2)
            case "variable":
                return Extended(constraints, objective_size, self.power, transition, degree=3)


class _MixedPenalty:
    """An interior penalty on the inequalities, and the exterior one on the equalities (eq. 9)."""

    def __init__(
        self, interior: InteriorPenalty, start: Point, objective_size: float, reduction: float
    ) -> None:
        self._interior = interior
        self._is_equality = start.is_equality
        self._equality_parameter = objective_size
        self._reduction = reduction

    def terms(self, constraints: Floats) -> PenaltyTerms:
        terms = quadratic_penalty(self._equality_parameter, constraints, self._is_equality)
        interior_terms = self._interior.terms(constraints[~self._is_equality])
        for of_all, of_inequalities in zip(terms, interior_terms, strict=True):
            of_all[~self._is_equality] = of_inequalities
        return terms

    def update(self, point: Point) -> None:
        """Tightens each of the two penalties, unless its duality gap is already far the smaller."""
        gaps = np.abs(self.terms(point.constraints).slope * point.constraints)
        inequality_gap, equality_gap = gaps[~self._is_equality].sum(), gaps[self._is_equality].sum()
        if inequality_gap >= self._reduction * equality_gap:
            self._interior.update(point.constraints[~self._is_equality], self._reduction)
        if equality_gap > self._reduction * inequality_gap:
            self._equality_parameter /= self._reduction

    def strengthen(self) -> None:
        self._interior.strengthen()
        self._equality_parameter *= _EQUALITY_STRENGTHENING
