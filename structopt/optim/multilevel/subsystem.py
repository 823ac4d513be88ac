"""Optimizes one subsystem, and finds how its optimum changes with the system's variables X.

Equation numbers are the paper's. `y` is the subsystem's variables Y, scaled: the logarithm of a positive one,
and any other as a fraction of its range. `dx` is a change in X.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from scipy.linalg import svd

from structopt.arrays import Floats, Indices
from structopt.optim.core.decomposition import Subsystem
from structopt.optim.core.differences import differences
from structopt.optim.multilevel.subsystem_solver import (
    ACTIVE_TOLERANCE,
    DIFFERENCE_STEP,
    Solution,
    solve_program,
)

Coupling: TypeAlias = Literal["bound", "ks", "equality"]
# Takes the discrepancies, the local constraints and the bound variable, which is empty if there is none.
# Returns the subsystem's objective, followed by its constraints.
_Formulation: TypeAlias = Callable[[Floats, Floats, Floats], Floats]

# A second derivative is the difference, over the outer step, of differences over the inner one.
_OUTER_STEP = 1e-4
_INNER_STEP = _OUTER_STEP / 10
_RANK_TOLERANCE = 1e-5  # on the singular values of the discrepancies' Jacobian
_KKT_RANK_TOLERANCE = 1e-3  # on those of the Kuhn-Tucker matrix, relative to the largest


def kreisselmeier_steinhauser(values: Floats, sharpness: float) -> float:
    """Returns a smooth maximum (eq. 5a), which exceeds the largest value by up to ln(n)/ρ."""
    largest = values.max()  # taken out first, so that nothing overflows
    return float(largest + np.log(np.exp(sharpness * (values - largest)).sum()) / sharpness)


class Extrapolation(NamedTuple):
    """The linear constraints values + slopes · dx ≤ 0."""

    values: Floats
    slopes: Floats

    @staticmethod
    def stack(parts: Iterable["Extrapolation"]) -> "Extrapolation":
        values, slopes = zip(*parts, strict=True)
        return Extrapolation(np.concatenate(values), np.concatenate(slopes))


class SubsystemOptimum(NamedTuple):
    variables: Floats
    discrepancy: float  # the largest
    cut: Extrapolation  # one row: the subsystem's objective F, less its value with every target met
    local_constraints: Extrapolation  # which hold only near this X, and so are not kept for later cycles
    evaluations: int


class _Responses(NamedTuple):
    discrepancies: Floats  # 1 − provided/target, eq. 22
    constraints: Floats


@dataclass(eq=False)
class SubsystemProblem:
    """A job that returns the subsystem's optimum. It may be sent to another process."""

    subsystem: Subsystem
    targets: Floats  # what the system asks it to provide
    target_slice: slice  # where their logarithms are in X
    start: Floats
    lower: Floats
    upper: Floats
    coupling: Coupling
    sharpness: float

    def __call__(self) -> SubsystemOptimum:
        self._evaluations = 0
        self._zero_dx = np.zeros(self.subsystem.input_rates.shape[1])
        self._bounds = self._scaled(self.lower), self._scaled(self.upper)
        start = self._scaled(self.start)
        # A subsystem with fewer variables than targets can change only some combinations of them.
        jacobian = self._jacobian_by_y(lambda y: self._responses(y, self._zero_dx).discrepancies, start)
        left_vectors, singular_values, _ = svd(jacobian)
        rank = (singular_values > _RANK_TOLERANCE).sum()
        self._attainable, unattainable = np.split(left_vectors.T, [rank])

        formulation = {"bound": self._bound, "ks": self._ks, "equality": self._equality}[self.coupling]
        solution = self._solve(formulation, start)
        if not solution.is_feasible:
            formulation = self._minimax
            solution = self._solve(formulation, start)
        y = solution.unknowns[: len(start)]
        discrepancies = self._responses(y, self._zero_dx).discrepancies

        # The optimum's derivative by X is the Lagrangian's, with the unknowns fixed.
        slopes = self._jacobian_by_x(
            lambda dx: solution.weights @ self._functions(formulation, solution.unknowns, dx)
        )
        cut = Extrapolation(np.array([solution.objective]), slopes)
        local_constraints = [self._attainability_constraints(unattainable, discrepancies)]
        if formulation == self._ks:
            cut = self._ks_as_discrepancy(cut)
        elif formulation == self._equality:
            local_constraints.append(self._extrapolated_constraints(solution))
        return SubsystemOptimum(
            variables=np.clip(self._unscaled(y), self.lower, self.upper),
            discrepancy=float(np.abs(discrepancies).max()),
            cut=cut,
            local_constraints=Extrapolation.stack(local_constraints),
            evaluations=self._evaluations,
        )

    def _equality(self, discrepancies: Floats, constraints: Floats, _: Floats) -> Floats:
        """Returns the original formulation, eq. 3: minimize the cumulative constraint at the targets."""
        cumulative = kreisselmeier_steinhauser(np.append(constraints, -1), self.sharpness)
        return np.append(cumulative, self._attainable @ discrepancies)

    def _ks(self, discrepancies: Floats, constraints: Floats, _: Floats) -> Floats:
        """Returns modification 1, eqs. 23 and 24: minimize a smooth maximum of the discrepancies."""
        both_signs = np.append(discrepancies, -discrepancies)
        return np.append(kreisselmeier_steinhauser(both_signs, self.sharpness), constraints)

    def _bound(self, discrepancies: Floats, constraints: Floats, bound: Floats) -> Floats:
        """Returns modification 2, eq. 25: minimize a bound on the discrepancies."""
        return np.concatenate([bound, discrepancies - bound, -discrepancies - bound, constraints])

    def _minimax(self, discrepancies: Floats, constraints: Floats, bound: Floats) -> Floats:
        """Returns the fallback for an infeasible subsystem: minimize a bound on the violations as well."""
        return self._bound(discrepancies, constraints - bound, bound)

    def _solve(self, formulation: _Formulation, start: Floats) -> Solution:
        lower, upper = self._bounds
        if formulation in (self._bound, self._minimax):
            # The bound is one more unknown.
            start = np.append(start, np.abs(self._responses(start, self._zero_dx).discrepancies).max())
            lower, upper = np.append(lower, -np.inf), np.append(upper, np.inf)

        def functions(unknowns: Floats) -> Floats:
            return self._functions(formulation, unknowns, self._zero_dx)

        return solve_program(functions, start, lower, upper, has_equalities=formulation == self._equality)

    def _ks_as_discrepancy(self, cut: Extrapolation) -> Extrapolation:
        """Returns the cut in terms of d, the one discrepancy in every target that would give this KS value.

        KS itself is flat at its least value, ln(2n)/ρ. It exceeds that by ln(cosh ρd)/ρ, inverted here.
        """
        log_cosh = max(self.sharpness * cut.values[0] - np.log(2 * len(self.targets)), 0)
        tanh = np.sqrt(-np.expm1(-2 * log_cosh))  # the derivative of KS by d
        discrepancy = (log_cosh + np.log1p(tanh)) / self.sharpness
        return Extrapolation(
            np.array([discrepancy]), cut.slopes / max(tanh, self.sharpness * ACTIVE_TOLERANCE)
        )

    def _attainability_constraints(self, unattainable: Floats, discrepancies: Floats) -> Extrapolation:
        """Returns equalities, as pairs of rows, by which the system removes what the subsystem cannot."""
        slopes = np.zeros((len(unattainable), len(self._zero_dx)))
        slopes[:, self.target_slice] = unattainable
        values = unattainable @ discrepancies
        return Extrapolation(np.append(values, -values), np.vstack([slopes, -slopes]))

    def _extrapolated_constraints(self, solution: Solution) -> Extrapolation:
        """Returns Y's bounds (eq. 11) and the local constraints (eq. 10a), as the optimum Y follows X."""
        y, free, (lower, upper) = solution.unknowns, np.flatnonzero(solution.is_free), self._bounds
        y_by_x = self._optimum_sensitivity(solution, free)
        constraints = self._responses(y, self._zero_dx).constraints
        constraints_by_y = self._jacobian_by_y(lambda y: self._responses(y, self._zero_dx).constraints, y)
        constraints_by_x = constraints_by_y[:, free] @ y_by_x
        constraints_by_x += self._jacobian_by_x(lambda dx: self._responses(y, dx).constraints)
        values = np.concatenate([(lower - y)[free], (y - upper)[free], constraints])
        return Extrapolation(values, np.vstack([-y_by_x, y_by_x, constraints_by_x]))

    def _optimum_sensitivity(self, solution: Solution, free: Indices) -> Floats:
        """Returns the derivatives of the free y by X, by differentiating the Kuhn-Tucker conditions."""

        def conditions(y: Floats, dx: Floats) -> Floats:
            jacobian = self._jacobian_by_y(lambda y: self._functions(self._equality, y, dx), y, _INNER_STEP)
            lagrangian_gradient = solution.weights @ jacobian
            equalities = self._functions(self._equality, y, dx)[1:]
            return np.append(lagrangian_gradient[free], equalities)

        optimum = solution.unknowns
        by_y = self._jacobian_by_y(lambda y: conditions(y, self._zero_dx), optimum, _OUTER_STEP)[:, free]
        equality_jacobian = by_y[len(free) :]
        by_multipliers = np.pad(equality_jacobian.T, [(0, len(equality_jacobian)), (0, 0)])
        by_x = self._jacobian_by_x(lambda dx: conditions(optimum, dx), _OUTER_STEP)
        kkt_matrix = np.hstack([by_y, by_multipliers])
        sensitivities = -np.linalg.lstsq(kkt_matrix, by_x, rcond=_KKT_RANK_TOLERANCE)[0]
        return sensitivities[: len(free)]  # the rest are the multipliers'

    def _functions(self, formulation: _Formulation, unknowns: Floats, dx: Floats) -> Floats:
        """Returns the formulation's objective and constraints. `unknowns` are y and any bound variable."""
        y, bound = np.split(unknowns, [len(self.start)])
        discrepancies, constraints = self._responses(y, dx)
        # The unattainable part is for the system to remove, and would hide what the constraints cost.
        attainable_part = self._attainable.T @ (self._attainable @ discrepancies)
        return formulation(attainable_part, constraints, bound)

    def _responses(self, y: Floats, dx: Floats) -> _Responses:
        self._evaluations += 1
        inputs = self.subsystem.inputs
        if dx.any():
            inputs = inputs + self.subsystem.input_rates @ dx
        provided, constraints = self.subsystem.analysis(self._unscaled(y), inputs)
        targets = self.targets * np.exp(dx[self.target_slice])
        return _Responses(1 - provided / targets, constraints)

    def _jacobian_by_y(
        self, function: Callable[[Floats], Floats], y: Floats, step: float = DIFFERENCE_STEP
    ) -> Floats:
        return differences(function, y, function(y), np.full(len(y), step), self._bounds)

    def _jacobian_by_x(self, function: Callable[[Floats], Floats], step: float = DIFFERENCE_STEP) -> Floats:
        values = np.atleast_1d(function(self._zero_dx))
        return np.column_stack([(function(dx) - values) / step for dx in step * np.eye(len(self._zero_dx))])

    def _scaled(self, variables: Floats) -> Floats:
        is_positive = self.lower > 0
        logarithms = np.log(np.where(is_positive, variables, 1))
        return np.where(is_positive, logarithms, variables / (self.upper - self.lower))

    def _unscaled(self, y: Floats) -> Floats:
        is_positive = self.lower > 0
        return np.where(is_positive, np.exp(y * is_positive), y * (self.upper - self.lower))
