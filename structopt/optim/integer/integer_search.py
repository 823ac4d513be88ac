"""Minimizes a function of whole numbers: Amir and Hasegawa, section 2. It may be infinite in places."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from structopt.arrays import Floats, Indices

_EXPANSION = 2  # α
_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class IntegerSearch:
    """Each variable runs from 0 to its `last`."""

    function: Callable[[Indices], float]
    last: Indices
    reach: int
    max_stages: int

    def minimize(self, place: Indices) -> Indices:
        """Steps III to VI."""
        while (better := self._along_gradient(place)) is not None:
            place = better
        directions: Floats = np.eye(len(place))
        for _ in range(self.max_stages):
            place, advances = self._stage(place, [integer_direction(each) for each in directions])
            if not advances.any():
                break
            directions = rotated(directions, advances)
        return place

    def _is_better(self, trial: Indices, place: Indices) -> bool:
        is_inside = ((trial >= 0) & (trial <= self.last)).all()
        return bool(is_inside and self.function(trial) < self.function(place))

    def _along_gradient(self, place: Indices) -> Indices | None:
        """By whole multiples of the integer direction (eq. 4), or else to a point within its first."""
        downhill = -self._gradient(place)
        downhill[np.where(downhill > 0, place == self.last, place == 0)] = 0
        if not downhill.any():
            return None
        step, end = integer_direction(downhill), place
        while self._is_better(end + step, end):
            end = end + step
        if end is not place:
            return end
        trials = (place + offset for offset in subsequential_interval(downhill, int(self.last.max())))
        return next((trial for trial in trials if self._is_better(trial, place)), None)

    def _gradient(self, place: Indices) -> Floats:
        """One-sided, and forward unless the end of the list or a barrier is in the way."""
        gradient = np.zeros(len(place))
        for variable, axis in enumerate(np.eye(len(place), dtype=np.intp)):
            for side in (1, -1):
                if 0 <= place[variable] + side <= self.last[variable] and np.isfinite(
                    value := self.function(place + side * axis)
                ):
                    gradient[variable] = side * (value - self.function(place))
                    break
        return gradient

    def _stage(self, place: Indices, directions: list[Indices]) -> tuple[Indices, Floats]:
        """Rosenbrock's. Gives the end, and the sum of the successful steps in each direction."""
        advances, has_succeeded = np.zeros(len(place)), np.zeros(len(place), dtype=bool)
        lengths = dict.fromkeys(range(len(place)), 1)  # of the next step, for each direction still open
        while lengths:
            for index, length in list(lengths.items()):
                if self._is_better(trial := place + length * directions[index], place):
                    place, has_succeeded[index], lengths[index] = trial, True, _EXPANSION * length
                    advances[index] += length
                elif has_succeeded[index] or length <= -self.reach:
                    del lengths[index]
                else:
                    lengths[index] = -length if length > 0 else 1 - length  # 1, −1, 2, −2, 3, …
        return place, advances


def integer_direction(direction: Floats) -> Indices:
    """Eqs. 1 to 3: scaled so that its smallest component is 1, and rounded."""
    sizes = np.abs(direction)
    return np.rint(direction / sizes[sizes > _ROUNDING * sizes.max()].min()).astype(np.intp)


def subsequential_interval(direction: Floats, longest: int) -> Iterator[Indices]:
    """Eq. 8: the lattice points nearest to the line, short of the integer direction's first whole step."""
    for length in range(1, min(np.abs(integer_direction(direction)).max(), longest + 1)):
        yield np.rint(length * direction / np.abs(direction).max()).astype(np.intp)


def rotated(directions: Floats, advances: Floats) -> Floats:
    """Eqs. 9 to 15, with a direction in each row. One that made no advance stays as it is."""
    moved, turned = np.flatnonzero(advances), directions.copy()
    sums = np.cumsum((advances[moved, None] * directions[moved])[::-1], axis=0)[::-1]
    basis, triangle = np.linalg.qr(sums.T)
    turned[moved] = (basis * np.sign(np.diag(triangle))).T
    return turned
