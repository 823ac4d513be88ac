"""The interior penalties of NASA/CR-2002-211768, sections 4.1.2 and 4.1.3. Equation numbers are the paper's.

Each acts on the inequalities alone. `size` is the objective's, and `reduction` is each cycle's factor on r′.
"""

from abc import ABC, abstractmethod

import numpy as np
from scipy.special import expit

from structopt.arrays import Floats
from structopt.optim.penalty.pseudo_objective import Terms

# A multiplier that fell to nothing at once could not hold its constraint when that comes back.
_LEAST_CHANGE = 0.5


class InteriorPenalty(ABC):
    @abstractmethod
    def terms(self, constraints: Floats) -> Terms: ...

    @abstractmethod
    def update(self, constraints: Floats, reduction: float) -> None: ...

    @abstractmethod
    def stiffen(self) -> None: ...


def _power_barrier(constraints: Floats, power: float) -> Terms:
    """Eqs. 24 and 26, for constraints below zero. A power of 2 is the reciprocal, and 1 the logarithm."""
    room = -constraints
    value = -np.log(room) if power == 1 else room ** (1 - power) / (power - 1)
    return Terms(value, room**-power, power * room ** (-power - 1))


def _times(factor: Floats | float, terms: Terms) -> Terms:
    return Terms(*(factor * part for part in terms))


def _first_weight(constraints: Floats, size: float, power: float, nearest: float) -> float:
    """Makes the reciprocal penalty equal to the objective, and the others push as hard."""
    return size / (np.sum(np.maximum(-constraints, nearest) ** (1 - power)) or 1.0)


class Barrier(InteriorPenalty):
    """Eqs. 8 and 10."""

    def __init__(self, constraints: Floats, size: float, power: float) -> None:
        self._power = power
        self._weight = _first_weight(constraints, size, power, nearest=0.1)

    def terms(self, constraints: Floats) -> Terms:
        is_inside = constraints < -1e-30
        value, slope, curvature = _power_barrier(np.where(is_inside, constraints, -1), self._power)
        return _times(self._weight, Terms(np.where(is_inside, value, np.inf), slope, curvature))

    def update(self, constraints: Floats, reduction: float) -> None:
        self._weight *= reduction

    def stiffen(self) -> None:
        """Nothing passes a barrier."""


class Extended(InteriorPenalty):
    """A barrier up to the transition ε, and beyond it a polynomial in g/ε − 1 (eqs. 18 to 27).

    ε shrinks as r′^(1/power), so that the slope there stays the same (eqs. 21 and 28).
    """

    def __init__(
        self, constraints: Floats, size: float, power: float, transition: float, degree: int
    ) -> None:
        self._power = power
        self._transition = -transition
        self._degree = degree
        self._weight = _first_weight(constraints, size, power, nearest=max(transition, 0.1))
        self._cubic = self._shape(constraints, is_first=True)

    def terms(self, constraints: Floats) -> Terms:
        transition, square, cubic = self._transition, self._power / 2 * (self._degree > 1), self._cubic
        value, slope, curvature = _power_barrier(np.minimum(constraints, transition), self._power)
        beyond = np.maximum(1 - constraints / transition, 0)
        # The cubic would turn back down, so it goes straight on from its steepest point.
        curved = np.minimum(beyond, square / (3 * cubic)) if cubic else beyond
        steepening = 1 + 2 * square * curved - 3 * cubic * curved**2
        rise = curved + square * curved**2 - cubic * curved**3 + steepening * (beyond - curved)
        bend = np.where(beyond > 0, (2 * square - 6 * cubic * curved) / self._power, 1)
        return _times(
            self._weight, Terms(value - transition * slope * rise, slope * steepening, curvature * bend)
        )

    def update(self, constraints: Floats, reduction: float) -> None:
        self._cubic = self._shape(constraints, is_first=False)
        if (constraints > 0).any():
            self.stiffen()
        else:
            self._weight *= reduction
            self._transition *= reduction ** (1 / self._power)

    def stiffen(self) -> None:
        self._transition /= 4 ** (1 / self._power)

    def _shape(self, constraints: Floats, is_first: bool) -> float:
        """The variable penalty's A, by eqs. 30 to 32."""
        power, beyond = self._power, 1 - constraints.max(initial=0) / self._transition
        if self._degree < 3:
            return 0.0
        if is_first:
            return (1 + power * beyond) / (3 * beyond**2)
        return power / (6 * beyond) if (constraints > 0).all() else (1 + power) / 3


class _WithMultipliers(InteriorPenalty):
    def __init__(self, constraints: Floats, size: float, width: float) -> None:
        self._multipliers = np.full_like(constraints, size / max(len(constraints), 1))
        self._width = width  # the violation over which the penalty steepens

    def stiffen(self) -> None:
        self._multipliers = np.maximum(4 * self._multipliers, self._multipliers.max() / 10)


class PolyakBarrier(_WithMultipliers):
    """Eqs. 11 to 15, with r′ as the width."""

    _CUTOFF = 0.8  # k

    def __init__(self, constraints: Floats, size: float) -> None:
        super().__init__(constraints, size, width=2 * constraints.max(initial=0.5))

    def terms(self, constraints: Floats) -> Terms:
        is_inside = constraints < self._width
        room = np.where(is_inside, 1 - constraints / self._width, 1)
        value = np.where(is_inside, -self._width * np.log(room), np.inf)
        return _times(self._multipliers, Terms(value, 1 / room, 1 / (self._width * room**2)))

    def update(self, constraints: Floats, reduction: float) -> None:
        growth = 1 / (1 - np.minimum(constraints / self._width, self._CUTOFF))
        self._multipliers = self._multipliers * np.maximum(growth, _LEAST_CHANGE)
        nearest_barrier = min(2 * constraints.max(initial=0), self._width)
        self._width = max(self._width * reduction**0.5, nearest_barrier)


class LogSigmoid(_WithMultipliers):
    """Eqs. 16 and 17, with 1/r′ as the width."""

    def __init__(self, constraints: Floats, size: float) -> None:
        super().__init__(constraints, size, width=1.0)

    def terms(self, constraints: Floats) -> Terms:
        scaled = constraints / self._width
        rising = expit(scaled)
        value = self._width * (np.logaddexp(0, scaled) - np.log(2))
        return _times(2 * self._multipliers, Terms(value, rising, rising * expit(-scaled) / self._width))

    def update(self, constraints: Floats, reduction: float) -> None:
        learnt = self.terms(constraints).slope
        self._multipliers = np.maximum(learnt, self._multipliers * _LEAST_CHANGE)
        if constraints.max(initial=0) < self._width:
            self._width *= reduction**0.5
