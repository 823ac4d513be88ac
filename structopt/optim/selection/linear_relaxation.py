"""The relaxed choice: each variable may take a mix of its candidates, which makes it a linear program.

Its rows are dense, so that HiGHS takes minutes on a large building. Its smoothed dual takes a second.
"""

from typing import NamedTuple

import numpy as np
from scipy.optimize import Bounds, minimize

from structopt.arrays import Floats, Indices, Mask
from structopt.optim.selection.candidates import Candidates, can_bind, firsts_of

_COLUMNS = 8  # of each variable, that each round brings in
_ROUNDS = 4
_LEAST_GAIN = 1e-3  # for another round, as a share of the objective
_VIOLATION_CHARGE = 10.0  # the highest multiplier, where no mix meets the limits
_TRACE = 0.1  # a share of a mix that is due only to the smoothing
# These are shares of a typical variable's part of the objective.
_SOFTNESSES = (0.05, 0.005)
_TOLERANCE = 1e-6
_ITERATIONS = 60  # at each softness
_LEAST_TOTAL = 1e-3
_LEAST_EXPONENT = -30  # numbers near underflow are slow
_MANY_ENTRIES = 100_000  # beyond which single precision saves time


class Mix(NamedTuple):
    objective: float
    multipliers: Floats  # by the candidates' rows
    is_used: Mask  # by candidate


def best_mix(candidates: Candidates, multipliers: Floats) -> Mix:
    """Returns the best mix, by column generation from a guess at the multipliers."""
    is_column = candidates.shortlist(multipliers, _COLUMNS)
    for _ in range(_ROUNDS):
        mix = _solve(candidates, np.flatnonzero(is_column), multipliers)
        multipliers = mix.multipliers
        is_offered = candidates.shortlist(multipliers, _COLUMNS)
        prices = np.where([is_column, is_offered], candidates.priced(multipliers), np.inf)
        least_now, least_offered = np.minimum.reduceat(prices, firsts_of(candidates.variables), axis=1)
        if (least_now - least_offered).clip(0).sum() < _LEAST_GAIN:
            break
        is_column |= is_offered
    return mix


def _solve(candidates: Candidates, columns: Indices, guess: Floats) -> Mix:
    excess, changes, _ = candidates.effects_in_a_mix(columns)
    costs, variables = candidates.costs[columns], candidates.variables[columns]
    rows = can_bind(excess, changes, variables)
    multipliers, is_used = np.zeros_like(excess), np.zeros_like(candidates.is_present)
    multipliers[rows], shares = _SmoothedDual(costs, variables, excess[rows], changes[rows]).maximize(
        guess[rows]
    )
    largest = np.maximum.reduceat(shares, firsts_of(variables))[variables]
    is_used[columns] = shares > np.minimum(_TRACE, largest / 2)
    cost, here = costs @ shares + multipliers @ (excess + changes @ shares), candidates.point.evaluation
    return Mix(here.objective + float(cost) * here.objective_size(), multipliers, is_used)


class _SmoothedDual:
    """The program's dual, with a soft minimum in place of each variable's cheapest candidate."""

    def __init__(self, costs: Floats, variables: Indices, excess: Floats, changes: Floats) -> None:
        self._costs, self._variables, self._firsts, self._excess = (
            costs,
            variables,
            firsts_of(variables),
            excess,
        )
        self._changes = changes.astype(np.float32 if changes.size > _MANY_ENTRIES else float)
        least_total = max(1 + np.minimum.reduceat(costs, self._firsts).sum(), _LEAST_TOTAL)
        self._typical_cost = least_total / len(self._firsts)

    def maximize(self, multipliers: Floats) -> tuple[Floats, Floats]:
        """Returns the multipliers, and each candidate's share of its variable's mix."""
        softnesses = self._typical_cost * np.array(_SOFTNESSES)
        for softness in softnesses if len(multipliers) else ():
            curvatures = (np.einsum("rc,rc->r", self._changes, self._changes) + _TOLERANCE) / softness
            units = curvatures.astype(float) ** -0.5
            multipliers = (
                units
                * minimize(
                    self._loss,
                    multipliers / units,
                    (units, softness),
                    "L-BFGS-B",
                    jac=True,
                    bounds=Bounds(0, _VIOLATION_CHARGE / units),
                    options={"maxiter": _ITERATIONS, "ftol": _TOLERANCE * self._typical_cost, "gtol": 0},
                ).x
            )
        return multipliers, self._value(multipliers, softnesses[-1])[1]

    def _loss(self, scaled: Floats, units: Floats, softness: float) -> tuple[float, Floats]:
        value, shares = self._value(scaled * units, softness)
        return -value, -units * (self._excess + self._changes @ shares.astype(self._changes.dtype))

    def _value(self, multipliers: Floats, softness: float) -> tuple[float, Floats]:
        """Returns the dual's value, and each candidate's share of its variable's mix."""
        prices = self._costs + multipliers.astype(self._changes.dtype) @ self._changes
        least = np.minimum.reduceat(prices, self._firsts)
        odds = np.exp(np.maximum((least[self._variables] - prices) / softness, _LEAST_EXPONENT))
        totals = np.add.reduceat(odds, self._firsts)
        soft_least = least - softness * np.log(totals)
        return float(multipliers @ self._excess + soft_least.sum()), odds / totals[self._variables]
