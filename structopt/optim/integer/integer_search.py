"""Minimizes a function of integers: Amir and Hasegawa, section 2. The function may be infinite in places."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from structopt.arrays import Floats, Indices

_EXPANSION = 2  # α
_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class IntegerSearch:
    function: Callable[[Indices], float]
    upper: Indices  # each variable runs from 0 to this
    max_step: int  # that Rosenbrock's search tries after failures
    max_stages: int

    def minimize(self, x: Indices) -> Indices:
        """Returns a local minimum, by gradient steps and then Rosenbrock's search (steps III to VI)."""
        while (improved := self._gradient_step(x)) is not None:
            x = improved
        directions: Floats = np.eye(len(x))
        for _ in range(self.max_stages):
            x, advances = self._rosenbrock_stage(x, [integer_direction(row) for row in directions])
            if not advances.any():
                break
            directions = rotate_directions(directions, advances)
        return x

    def _is_better(self, trial: Indices, x: Indices) -> bool:
        is_within_bounds = ((trial >= 0) & (trial <= self.upper)).all()
        return bool(is_within_bounds and self.function(trial) < self.function(x))

    def _gradient_step(self, x: Indices) -> Indices | None:
        """Returns a better point down the gradient, or None.

        It tries whole multiples of the integer direction (eq. 4), and then points short of the first.
        """
        downhill = -self._gradient(x)
        is_blocked = np.where(downhill > 0, x == self.upper, x == 0)
        downhill[is_blocked] = 0
        if not downhill.any():
            return None
        step, end = integer_direction(downhill), x
        while self._is_better(end + step, end):
            end = end + step
        if end is not x:
            return end
        trials = (x + offset for offset in subsequential_interval(downhill, int(self.upper.max())))
        return next((trial for trial in trials if self._is_better(trial, x)), None)

    def _gradient(self, x: Indices) -> Floats:
        """Returns forward differences, or backward ones where a bound or a barrier is in the way."""
        gradient = np.zeros(len(x))
        for variable, axis in enumerate(np.eye(len(x), dtype=np.intp)):
            for sign in (1, -1):
                if not 0 <= x[variable] + sign <= self.upper[variable]:
                    continue
                value = self.function(x + sign * axis)
                if np.isfinite(value):
                    gradient[variable] = sign * (value - self.function(x))
                    break
        return gradient

    def _rosenbrock_stage(self, x: Indices, directions: list[Indices]) -> tuple[Indices, Floats]:
        """Returns the stage's last point, and the sum of the successful steps in each direction."""
        advances, has_succeeded = np.zeros(len(x)), np.zeros(len(x), dtype=bool)
        next_steps = dict.fromkeys(range(len(x)), 1)  # for each direction that is still being searched
        while next_steps:
            for index, step in list(next_steps.items()):
                trial = x + step * directions[index]
                if self._is_better(trial, x):
                    x = trial
                    advances[index] += step
                    has_succeeded[index] = True
                    next_steps[index] = _EXPANSION * step
                elif has_succeeded[index] or step <= -self.max_step:
                    del next_steps[index]
                else:
                    next_steps[index] = -step if step > 0 else 1 - step  # 1, −1, 2, −2, 3, …
        return x, advances


def integer_direction(direction: Floats) -> Indices:
    """Returns `direction` scaled so that its smallest nonzero component is 1, and rounded (eqs. 1 to 3)."""
    magnitudes = np.abs(direction)
    smallest = magnitudes[magnitudes > _ROUNDING * magnitudes.max()].min()
    return np.rint(direction / smallest).astype(np.intp)


def subsequential_interval(direction: Floats, max_length: int) -> Iterator[Indices]:
    """Yields the integer points nearest to the line, short of the integer direction's first step (eq. 8)."""
    first_step_length = np.abs(integer_direction(direction)).max()
    for length in range(1, min(first_step_length, max_length + 1)):
        yield np.rint(length * direction / np.abs(direction).max()).astype(np.intp)


def rotate_directions(directions: Floats, advances: Floats) -> Floats:
    """Returns orthonormal directions, as rows, the first along the stage's whole advance (eqs. 9 to 15).

    A direction that made no advance stays as it is.
    """
    advanced = np.flatnonzero(advances)
    moves = advances[advanced, None] * directions[advanced]
    tail_sums = np.cumsum(moves[::-1], axis=0)[::-1]  # of each move and all those after it
    # With its signs mended, a QR factorization is Gram and Schmidt's orthogonalization.
    q, r = np.linalg.qr(tail_sums.T)
    rotated = directions.copy()
    rotated[advanced] = (q * np.sign(np.diag(r))).T
    return rotated
