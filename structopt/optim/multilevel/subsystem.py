"""Optimizes one subsystem, and finds how its optimum changes with the system's variables.

Equation numbers are the paper's. Variables here are the logarithms of those that are positive.
"""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from scipy.linalg import svd
from scipy.optimize import Bounds, minimize

from structopt.arrays import Floats
from structopt.optim.core.decomposition import Subsystem
from structopt.optim.core.differences import differences
from structopt.optim.steps.elimination import steepest_within

Coupling: TypeAlias = Literal["bound", "ks", "equality"]
# From the discrepancies, the local constraints and any bound variable: the objective, then constraints ≤ 0.
_Terms: TypeAlias = Callable[[Floats, Floats, Floats], Floats]

_STEP = 1e-7
_WIDE_STEP = 1e-4  # for second derivatives
_MET = 1e-6
_ACTIVE = 1e-5
_MOST_STEPS = 60


def kreisselmeier_steinhauser(values: Floats, sharpness: float) -> float:
    """Eq. 5a, which cannot overflow. It exceeds the largest value by up to ln(n)/ρ."""
    largest = values.max()
    return float(largest + np.log(np.exp(sharpness * (values - largest)).sum()) / sharpness)


class Extrapolation(NamedTuple):
    """values + slopes · (the change in X) ≤ 0."""

    values: Floats
    slopes: Floats


class Optimum(NamedTuple):
    variables: Floats
    discrepancy: float
    cut: Extrapolation  # its one row is F, less the least F there is
    others: Extrapolation  # which hold only near here
    evaluations: int


@dataclass(eq=False)
class SubsystemProblem:
    """`wanted` is what the system asks for, whose logarithms are at `places` in X."""

    subsystem: Subsystem
    wanted: Floats
    places: slice
    start: Floats
    lower: Floats
    upper: Floats
    coupling: Coupling
    sharpness: float

    def __call__(self) -> Optimum:
        self._evaluations, self._still = 0, np.zeros(self.subsystem.input_rates.shape[1])
        self._bounds = self._inner(self.lower), self._inner(self.upper)
        start = self._inner(self.start)
        # A subsystem with fewer variables than values can provide only some combinations of them.
        directions, sizes, _ = svd(self._by_variables(lambda y: self._responses(y, self._still)[0], start))
        self._reachable, unreachable = np.split(directions.T, [(sizes > 1e-5).sum()])
        terms = {"bound": self._bound, "ks": self._ks, "equality": self._equality}[self.coupling]
        if not (found := self._solve(terms, start)).is_met:
            terms, found = self._compromise, self._solve(self._compromise, start)
        y = found.unknowns[: len(start)]
        discrepancies = self._responses(y, self._still)[0]
        rates = self._by_system(lambda move: found.weights @ self._stacked(terms, found.unknowns, move))
        cut = Extrapolation(np.array([found.objective]), rates)
        others = [self._kept_reachable(unreachable, discrepancies)]
        if terms == self._ks:
            cut = self._as_discrepancy(cut)
        elif terms == self._equality:
            others.append(self._through_variables(found))
        variables = np.clip(self._outer(y), self.lower, self.upper)
        joined = Extrapolation(*map(np.concatenate, zip(*others, strict=True)))
        return Optimum(variables, float(np.abs(discrepancies).max()), cut, joined, self._evaluations)

    def _equality(self, discrepancies: Floats, constraints: Floats, _: Floats) -> Floats:
        """The original, eq. 3. The constraints are equalities."""
        cumulative = kreisselmeier_steinhauser(np.append(constraints, -1), self.sharpness)
        return np.append(cumulative, self._reachable @ discrepancies)

    def _ks(self, discrepancies: Floats, constraints: Floats, _: Floats) -> Floats:
        """Modification 1, eqs. 23 and 24."""
        both_signs = np.append(discrepancies, -discrepancies)
        return np.append(kreisselmeier_steinhauser(both_signs, self.sharpness), constraints)

    def _bound(self, discrepancies: Floats, constraints: Floats, limit: Floats) -> Floats:
        """Modification 2, eq. 25."""
        return np.concatenate([limit, discrepancies - limit, -discrepancies - limit, constraints])

    def _compromise(self, discrepancies: Floats, constraints: Floats, limit: Floats) -> Floats:
        """For when the coupling's own constraints cannot be met: the least of the worst misses."""
        return self._bound(discrepancies, constraints - limit, limit)

    def _solve(self, terms: _Terms, start: Floats) -> "_Found":
        has_limit, is_equality = terms in (self._bound, self._compromise), terms == self._equality
        unknowns, (lower, upper) = start, self._bounds
        if has_limit:
            unknowns = np.append(start, np.abs(self._responses(start, self._still)[0]).max())
            lower, upper = np.append(lower, -np.inf), np.append(upper, np.inf)
        latest: dict[bytes, Floats] = {}

        def values(at: Floats) -> Floats:
            return self._stacked(terms, at, self._still)

        def slopes(at: Floats) -> Floats:
            if at.tobytes() not in latest:
                latest.clear()
                latest[at.tobytes()] = differences(
                    values, at, values(at), np.full(len(at), _STEP), (lower, upper)
                )
            return latest[at.tobytes()]

        limits = {
            "type": "eq" if is_equality else "ineq",
            "fun": lambda at: -values(at)[1:],
            "jac": lambda at: -slopes(at)[1:],
        }
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Values in x were outside bounds")
            unknowns = minimize(
                lambda at: values(at)[0],
                unknowns,
                jac=lambda at: slopes(at)[0].copy(),
                method="SLSQP",
                bounds=Bounds(lower, upper),
                constraints=[limits] if len(values(unknowns)) > 1 else [],
                options={"ftol": 1e-9, "maxiter": _MOST_STEPS},
            ).x.clip(lower, upper)

        # The multipliers are all that the optimum's sensitivity needs (the paper's reference 3).
        there, matrix, axes = values(unknowns), slopes(unknowns), np.eye(len(unknowns))
        rows = 1 + np.flatnonzero(is_equality | (there[1:] > -_ACTIVE))
        is_floored, is_capped = unknowns - lower < _ACTIVE, upper - unknowns < _ACTIVE
        normals = np.vstack([matrix[rows], -matrix[rows] * is_equality, -axes[is_floored], axes[is_capped]])
        multipliers, weights = steepest_within(matrix[0], normals)[1], np.eye(1, len(there))[0]
        weights[rows] = multipliers[: len(rows)] - multipliers[len(rows) : 2 * len(rows)]
        is_met = bool((np.abs(there[1:]) if is_equality else there[1:]).max(initial=0) < _MET)
        return _Found(unknowns, float(there[0]), weights, ~(is_floored | is_capped), is_met)

    def _as_discrepancy(self, cut: Extrapolation) -> Extrapolation:
        """KS is ln(n)/ρ at best, and flat there. This is the equal discrepancy that would give its value."""
        excess = max(self.sharpness * cut.values[0] - np.log(2 * len(self.wanted)), 0)
        slope = np.sqrt(-np.expm1(-2 * excess))
        discrepancy = (excess + np.log1p(slope)) / self.sharpness
        return Extrapolation(np.array([discrepancy]), cut.slopes / max(slope, self.sharpness * _ACTIVE))

    def _kept_reachable(self, unreachable: Floats, discrepancies: Floats) -> Extrapolation:
        slopes = np.zeros((len(unreachable), len(self._still)))
        slopes[:, self.places] = unreachable
        values = unreachable @ discrepancies
        return Extrapolation(np.append(values, -values), np.vstack([slopes, -slopes]))

    def _through_variables(self, found: "_Found") -> Extrapolation:
        """Y's bounds (eq. 11) and each local constraint (eq. 10a). Y's rates take second derivatives."""
        y, free, (lower, upper) = found.unknowns, np.flatnonzero(found.is_free), self._bounds

        def conditions(at: Floats, move: Floats) -> Floats:
            slopes = self._by_variables(lambda y: self._stacked(self._equality, y, move), at, _WIDE_STEP / 10)
            return np.append((found.weights @ slopes)[free], self._stacked(self._equality, at, move)[1:])

        by_y = self._by_variables(lambda at: conditions(at, self._still), y, _WIDE_STEP)[:, free]
        by_multiplier = np.pad(by_y[len(free) :].T, [(0, len(by_y) - len(free)), (0, 0)])
        by_x = self._by_system(lambda move: conditions(y, move), _WIDE_STEP)
        rates = -np.linalg.lstsq(np.hstack([by_y, by_multiplier]), by_x, rcond=1e-3)[0][: len(free)]
        local = self._responses(y, self._still)[1]
        local_rates = self._by_variables(lambda at: self._responses(at, self._still)[1], y)[:, free] @ rates
        local_rates += self._by_system(lambda move: self._responses(y, move)[1])
        values = np.concatenate([(lower - y)[free], (y - upper)[free], local])
        return Extrapolation(values, np.vstack([-rates, rates, local_rates]))

    def _stacked(self, terms: _Terms, unknowns: Floats, move: Floats) -> Floats:
        y, limit = np.split(unknowns, [len(self.start)])
        discrepancies, constraints = self._responses(y, move)
        # The rest is for the system to mend, and would hide what the constraints cost.
        return terms(self._reachable.T @ (self._reachable @ discrepancies), constraints, limit)

    def _responses(self, y: Floats, move: Floats) -> tuple[Floats, Floats]:
        """The discrepancies (eq. 22) and the local constraints, after this move of X."""
        self._evaluations += 1
        inputs = (
            self.subsystem.inputs + self.subsystem.input_rates @ move if move.any() else self.subsystem.inputs
        )
        provided, constraints = self.subsystem.analysis(self._outer(y), inputs)
        return 1 - provided / (self.wanted * np.exp(move[self.places])), constraints

    def _by_variables(self, function: Callable[[Floats], Floats], y: Floats, step: float = _STEP) -> Floats:
        return differences(function, y, function(y), np.full(len(y), step), self._bounds)

    def _by_system(self, function: Callable[[Floats], Floats], step: float = _STEP) -> Floats:
        here = np.atleast_1d(function(self._still))
        return np.column_stack([(function(move) - here) / step for move in step * np.eye(len(self._still))])

    def _inner(self, values: Floats) -> Floats:
        is_positive = self.lower > 0
        return np.where(
            is_positive, np.log(np.where(is_positive, values, 1)), values / (self.upper - self.lower)
        )

    def _outer(self, y: Floats) -> Floats:
        return np.where(self.lower > 0, np.exp(y * (self.lower > 0)), y * (self.upper - self.lower))


class _Found(NamedTuple):
    unknowns: Floats
    objective: float
    weights: Floats  # of the terms, in the Lagrangian
    is_free: np.ndarray
    is_met: bool
