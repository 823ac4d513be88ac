"""The interior penalties of NASA/CR-2002-211768, sections 4.1.2 and 4.1.3. Equation numbers are the paper's.

Each acts on the inequalities alone, and is built from their values at the start.
"""

from abc import ABC, abstractmethod

import numpy as np
from scipy.special import expit

from structopt.arrays import Floats
from structopt.optim.penalty.pseudo_objective import PenaltyTerms

# A multiplier that fell to nothing at once could not resist its constraint when that is active again.
_MIN_MULTIPLIER_FACTOR = 0.5
_STRENGTHENING = 4  # the factor on a penalty's slope, after a cycle in which it proved too weak
# Strengthening also lifts each multiplier to within this ratio of the largest.
_MAX_MULTIPLIER_RATIO = 10
_MIN_FIRST_SLACK = 0.1  # a constraint that starts nearer counts as this far off, in choosing the first r′
_MIN_SLACK = 1e-30  # any nearer, and a barrier counts as infinite


class InteriorPenalty(ABC):
    @abstractmethod
    def terms(self, constraints: Floats) -> PenaltyTerms: ...

    @abstractmethod
    def update(self, constraints: Floats, reduction: float) -> None:
        """Prepares the next cycle, after one that ended with these values. `reduction` multiplies r′."""

    @abstractmethod
    def strengthen(self) -> None:
        """Penalizes a violation more heavily."""


def _power_barrier(constraints: Floats, power: float) -> PenaltyTerms:
    """Returns eqs. 24 and 26, for constraints below zero. Power 2 is the reciprocal, and 1 the logarithm."""
    slack = -constraints
    value = -np.log(slack) if power == 1 else slack ** (1 - power) / (power - 1)
    return PenaltyTerms(value, slope=slack**-power, curvature=power * slack ** (-power - 1))


def _first_parameter(constraints: Floats, objective_size: float, power: float, min_slack: float) -> float:
    """Returns the r′ that makes a reciprocal penalty equal to the objective, and the others push as hard."""
    slacks = np.maximum(-constraints, min_slack)
    return objective_size / (np.sum(slacks ** (1 - power)) or 1.0)


class Barrier(InteriorPenalty):
    """The reciprocal and logarithmic barriers of eqs. 8 and 10."""

    def __init__(self, constraints: Floats, objective_size: float, power: float) -> None:
        self._power = power
        self._parameter = _first_parameter(constraints, objective_size, power, _MIN_FIRST_SLACK)

    def terms(self, constraints: Floats) -> PenaltyTerms:
        is_inside = constraints < -_MIN_SLACK
        value, slope, curvature = _power_barrier(np.where(is_inside, constraints, -1), self._power)
        return PenaltyTerms(np.where(is_inside, value, np.inf), slope, curvature).times(self._parameter)

    def update(self, constraints: Floats, reduction: float) -> None:
        self._parameter *= reduction

    def strengthen(self) -> None:
        """Does nothing, since no iterate can cross a barrier."""


class Extended(InteriorPenalty):
    """A barrier up to the transition ε, and beyond it a polynomial in g/ε − 1 (eqs. 18 to 27).

    ε shrinks as r′^(1/power), so that the slope there stays the same (eqs. 21 and 28).
    """

    def __init__(
        self, constraints: Floats, objective_size: float, power: float, transition: float, degree: int
    ) -> None:
        self._power = power
        self._transition = -transition
        self._degree = degree
        self._parameter = _first_parameter(
            constraints, objective_size, power, max(transition, _MIN_FIRST_SLACK)
        )
        self._cubic = self._cubic_coefficient(constraints, is_first_cycle=True)

    def terms(self, constraints: Floats) -> PenaltyTerms:
        transition, cubic = self._transition, self._cubic
        quadratic = self._power / 2 if self._degree > 1 else 0.0
        barrier = _power_barrier(np.minimum(constraints, transition), self._power)

        # The extension is t + quadratic·t² − cubic·t³, where t is the distance past the transition over |ε|.
        # The cubic would turn back down, so it goes straight on from its point of inflection.
        distance = np.maximum(1 - constraints / transition, 0)
        t = np.minimum(distance, quadratic / (3 * cubic)) if cubic else distance
        slope_factor = 1 + 2 * quadratic * t - 3 * cubic * t**2
        extension = t + quadratic * t**2 - cubic * t**3 + slope_factor * (distance - t)
        curvature_factor = np.where(distance > 0, (2 * quadratic - 6 * cubic * t) / self._power, 1)
        return PenaltyTerms(
            value=barrier.value - transition * barrier.slope * extension,
            slope=barrier.slope * slope_factor,
            curvature=barrier.curvature * curvature_factor,
        ).times(self._parameter)

    def update(self, constraints: Floats, reduction: float) -> None:
        self._cubic = self._cubic_coefficient(constraints, is_first_cycle=False)
        if (constraints > 0).any():
            self.strengthen()
        else:
            self._parameter *= reduction
            self._transition *= reduction ** (1 / self._power)

    def strengthen(self) -> None:
        self._transition /= _STRENGTHENING ** (1 / self._power)

    def _cubic_coefficient(self, constraints: Floats, is_first_cycle: bool) -> float:
        """Returns the variable penalty's A, by eqs. 30 to 32. It is zero for a lower degree."""
        if self._degree < 3:
            return 0.0
        power, distance = self._power, 1 - constraints.max(initial=0) / self._transition
        if is_first_cycle:
            return (1 + power * distance) / (3 * distance**2)
        return power / (6 * distance) if (constraints > 0).all() else (1 + power) / 3


class _PenaltyWithMultipliers(InteriorPenalty):
    def __init__(self, constraints: Floats, objective_size: float, width: float) -> None:
        self._multipliers = np.full_like(constraints, objective_size / max(len(constraints), 1))
        self._width = width  # the violation over which the penalty steepens

    def strengthen(self) -> None:
        smallest = self._multipliers.max() / _MAX_MULTIPLIER_RATIO
        self._multipliers = np.maximum(_STRENGTHENING * self._multipliers, smallest)


class PolyakBarrier(_PenaltyWithMultipliers):
    """Polyak's shifted logarithmic barrier of eqs. 11 to 15, with r′ as the width."""

    _CUTOFF = 0.8  # k

    def __init__(self, constraints: Floats, objective_size: float) -> None:
        # The barrier stands at g = width, which must be well beyond the worst violation.
        super().__init__(constraints, objective_size, width=2 * constraints.max(initial=0.5))

    def terms(self, constraints: Floats) -> PenaltyTerms:
        is_inside = constraints < self._width
        slack = np.where(is_inside, 1 - constraints / self._width, 1)
        value = np.where(is_inside, -self._width * np.log(slack), np.inf)
        return PenaltyTerms(value, 1 / slack, 1 / (self._width * slack**2)).times(self._multipliers)

    def update(self, constraints: Floats, reduction: float) -> None:
        factors = 1 / (1 - np.minimum(constraints / self._width, self._CUTOFF))
        self._multipliers = self._multipliers * np.maximum(factors, _MIN_MULTIPLIER_FACTOR)
        min_width = min(2 * constraints.max(initial=0), self._width)
        self._width = max(self._width * reduction**0.5, min_width)


class LogSigmoid(_PenaltyWithMultipliers):
    """The log-sigmoid penalty of eqs. 16 and 17, with 1/r′ as the width."""

    def __init__(self, constraints: Floats, objective_size: float) -> None:
        super().__init__(constraints, objective_size, width=1.0)

    def terms(self, constraints: Floats) -> PenaltyTerms:
        scaled = constraints / self._width
        sigmoid = expit(scaled)
        value = self._width * (np.logaddexp(0, scaled) - np.log(2))
        return PenaltyTerms(value, sigmoid, sigmoid * expit(-scaled) / self._width).times(
            2 * self._multipliers
        )

    def update(self, constraints: Floats, reduction: float) -> None:
        estimates = self.terms(constraints).slope
        self._multipliers = np.maximum(estimates, self._multipliers * _MIN_MULTIPLIER_FACTOR)
        if constraints.max(initial=0) < self._width:
            self._width *= reduction**0.5
