"""An explicit approximation of a truss's utilizations, built from one analysis.

A step z takes the variables to x·exp(z). It splits into a common growth s, the mean of z by weight, and
each variable's growth beyond that, v = z − s. With t = eᵛ − 1, a utilization r becomes

    exp(−s − p·z_own) / (1 + κ_own·t_own) · [r + Σ a·t/(1 + κ·t) + drift·(eˢ − 1)]

where κ is a variable's determinacy, p is the check's power of area, and "own" is the variable of the checked
member. The coefficients a and drift make the gradient exact. Under loads that do not depend on the areas, the
form is exact for scaling the whole truss and for a statically determinate one. Each term of the sum is what
the Sherman-Morrison formula gives when that bar changes alone.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from structopt.arrays import Floats

# The curvature correction acts on 2·tanh(v/2), which levels off, so that it cannot run away in a long step.
_CORRECTION_DETERMINACY = 0.5


class Expansion(NamedTuple):
    """What the approximation takes from one analysis. Slopes are derivatives by log(variable)."""

    weight_slopes: Floats  # as shares of the weight
    fixed_share: float  # the rest of the weight
    determinacy: Floats
    utilizations: Floats
    slopes: Floats  # row × variable
    own_variable: sparse.csr_array  # row × variable: 1 where the variable sizes the row's member
    area_power: Floats


class _Curve(NamedTuple):
    value: Floats
    slope: Floats
    curvature: Floats


class TrussApproximation:
    """Works on the growths (v, s) as one vector: s is then just one more variable, with κ = 0."""

    def __init__(self, expansion: Expansion) -> None:
        self._weight_slopes = expansion.weight_slopes
        self._fixed_share = expansion.fixed_share
        self._shares = np.abs(expansion.weight_slopes) / (np.abs(expansion.weight_slopes).sum() or 1.0)
        self._utilizations = utilizations = expansion.utilizations
        self._determinacy = np.append(expansion.determinacy, 0.0)
        self._correction = np.zeros((len(self._shares), len(self._shares)))

        own = expansion.own_variable
        has_own = own.sum(axis=1)
        self._own = (own @ np.arange(own.shape[1])).astype(np.intp)
        self._own_determinacy = own @ expansion.determinacy
        self._own_power = has_own * expansion.area_power
        drift = expansion.slopes.sum(axis=1) + (1 + self._own_power) * utilizations
        self._coefficients = np.column_stack([expansion.slopes, drift])
        self._rows = np.arange(len(utilizations))
        self._coefficients[self._rows, self._own] += (self._own_power + self._own_determinacy) * utilizations

    def match_curvature(self, hessian: Floats, multipliers: Floats) -> None:
        """Adds a term to the objective, so that Σ multiplier · constraint seems to have this true Hessian."""
        here = np.zeros(len(self._shares))
        self._correction = hessian - self._constraint_derivatives(here, multipliers)[1]

    def values(self, step: Floats) -> tuple[float, Floats]:
        growths = self._growths(step)
        bounded = _intervening(growths, _CORRECTION_DETERMINACY).value
        moved = bounded[:-1] + bounded[-1]
        objective = np.log(self._weight_ratio(step)) + moved @ self._correction @ moved / 2
        forces = self._utilizations + self._coefficients @ _intervening(growths, self._determinacy).value
        return float(objective), self._area_factor(growths).value * forces - 1

    def derivatives(self, step: Floats, multipliers: Floats) -> tuple[Floats, Floats, Floats]:
        shares = self._weight_slopes * np.exp(step) / self._weight_ratio(step)
        gradient, curvature = self._correction_derivatives(step)
        jacobian, hessian = self._constraint_derivatives(step, multipliers)
        return shares + gradient, jacobian, np.diag(shares) - np.outer(shares, shares) + curvature + hessian

    def _weight_ratio(self, step: Floats) -> float:
        return float(self._fixed_share + self._weight_slopes @ np.exp(step))

    def _correction_derivatives(self, step: Floats) -> tuple[Floats, Floats]:
        bounded = _intervening(self._growths(step), _CORRECTION_DETERMINACY)
        padded = _with_sums(_with_sums(self._correction).T)
        weighted = padded @ bounded.value
        hessian = bounded.slope[:, None] * padded * bounded.slope + np.diag(weighted * bounded.curvature)
        return self._by_step(weighted * bounded.slope), self._by_step(self._by_step(hessian).T)

    def _constraint_derivatives(self, step: Floats, multipliers: Floats) -> tuple[Floats, Floats]:
        growths = self._growths(step)
        intervening, area_factor = _intervening(growths, self._determinacy), self._area_factor(growths)
        forces = self._utilizations + self._coefficients @ intervening.value
        # The gradient of log(area_factor) has two entries in each row: by the own variable, and by s.
        columns = np.column_stack([self._own, np.full_like(self._own, len(step))])
        entries = np.column_stack([area_factor.slope, -1 - self._own_power])
        starts = 2 * np.arange(len(forces) + 1)
        log_rates = sparse.csr_array(
            (entries.ravel(), columns.ravel(), starts), shape=self._coefficients.shape
        )

        # The Jacobian needs the whole area_factor term. The Hessian takes half, since it adds its transpose.
        half_area_term = forces[:, None] * entries / 2
        rates = self._coefficients * intervening.slope
        rates[self._rows[:, None], columns] += half_area_term
        weights = multipliers * area_factor.value
        cross = log_rates.T @ (weights[:, None] * rates)
        rates[self._rows[:, None], columns] += half_area_term

        diagonal = weights @ self._coefficients * intervening.curvature
        diagonal += np.bincount(self._own, weights * forces * area_factor.curvature, minlength=len(growths))
        hessian = cross + cross.T + np.diag(diagonal)
        return self._by_step(area_factor.value[:, None] * rates), self._by_step(self._by_step(hessian).T)

    def _area_factor(self, growths: Floats) -> _Curve:
        """Returns the factor before the bracket, and its logarithm's derivatives by the own growth."""
        own, determinacy, power = growths[self._own], self._own_determinacy, self._own_power
        stiffening = 1 - determinacy + determinacy * np.exp(own)
        share = determinacy * np.exp(own) / stiffening
        value = np.exp(-(1 + power) * growths[-1] - power * own) / stiffening
        return _Curve(value, -power - share, -share * (1 - share))

    def _growths(self, step: Floats) -> Floats:
        """Returns (v, s): each variable's growth beyond the common one, and then the common growth."""
        common = self._shares @ step
        return np.append(step - common, common)

    def _by_step(self, by_growths: Floats) -> Floats:
        """Returns derivatives by the step, given those by the `_growths` along the last axis."""
        beyond, common = by_growths[..., :-1], by_growths[..., -1:]
        return beyond + (common - beyond.sum(axis=-1, keepdims=True)) * self._shares


def _intervening(growth: Floats, determinacy: Floats | float) -> _Curve:
    """Returns the intervening variable t/(1 + κ·t), with t = eᵛ − 1, and its derivatives by v.

    It is linear in the area for κ = 0, and in its reciprocal for κ = 1.
    """
    ratio = np.exp(growth)
    stiffening = 1 - determinacy + determinacy * ratio
    slope = ratio / stiffening**2
    return _Curve(np.expm1(growth) / stiffening, slope, slope * (1 - 2 * determinacy * ratio / stiffening))


def _with_sums(matrix: Floats) -> Floats:
    """Returns the matrix with its row sums as one more column."""
    return np.column_stack([matrix, matrix.sum(axis=1)])
