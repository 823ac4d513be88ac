"""Tests whether any one variable can take a lighter value, by analysing the swaps that come nearest."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from structopt.arrays import Floats, Indices
from structopt.optim.discrete.candidates import Candidates, places_within_reach
from structopt.optim.lattice import Lattice
from structopt.optim.point import Point

_LEAST_SAVING = 1e-10  # as a share of the objective
# A swap is analysed if it would pass with this share of its doubts in its favour, and this much besides.
_HOPE = 0.5
_MARGIN = 0.002
_RIVALS = 2  # of a variable's swaps that may be analysed only to find which fails least
_MANY_VARIABLES = 30  # beyond which the forecast alone decides that


class Swap(NamedTuple):
    """A design with one variable lighter, as it was analysed."""

    design: Floats
    saving: float
    utilization: float  # the highest; infinite if the design cannot be analysed
    limit: dict[str, Any]  # which has that utilization, in the problem's words


class SwapTest:
    """For one feasible point. `nearest` has each variable tested so far; None if it is at its lightest."""

    def __init__(self, point: Point, lattice: Lattice, analyse: Callable[[Floats], Point]) -> None:
        self._point, self._analyse = point, analyse
        self.nearest: dict[int, Swap | None] = {}
        sizes = zip(lattice.values, point.design, strict=True)
        lists = [np.array([size]) if values is None else values for values, size in sizes]
        places = [places_within_reach(*each, np.inf) for each in zip(lists, point.design, strict=True)]
        self._candidates = candidates = Candidates(point, lists, places, np.zeros(0, np.intp))
        self._lighter = np.flatnonzero(candidates.costs < -_LEAST_SAVING)
        self._expected = candidates.violations_alone(self._lighter, hope=0)
        self._hoped = candidates.violations_alone(self._lighter, _HOPE) - _MARGIN
        hopeful = np.flatnonzero(self._hoped <= 0)
        # Those expected to pass come first, the largest savings foremost.
        self._hopeful = hopeful[
            np.lexsort([candidates.costs[self._lighter[hopeful]], self._expected[hopeful].clip(0)])
        ]
        self._variables = np.flatnonzero(lattice.is_discrete)
        self._swaps: dict[int, Swap] = {}

    def lighten(self, adopt: Callable[[Point], None]) -> bool:
        """Adopts swaps that pass, and says whether there were any. If there were none, `nearest` is full."""
        if not (point := next(self._passing_swaps(), None)):
            return False
        adopt(point)
        # The forecasts are a little out of date now, but cheaper than new ones after each swap.
        for swap in self._hopeful[self._expected[self._hopeful] <= 0].tolist():
            variable = self._candidates.variables[self._lighter[swap]]
            if point.design[variable] == self._point.design[variable]:
                if not _is_gain(trial := self._analyse(self._swapped(point.design, swap)), point):
                    break
                adopt(point := trial)
        return True

    def observe(self) -> None:
        """Fills `nearest`, whether or not a swap passes."""
        for _ in self._nearest_swaps():
            pass

    def _passing_swaps(self) -> Iterator[Point]:
        for swap in self._hopeful.tolist():
            yield from self._try(swap)
        yield from self._nearest_swaps()

    def _nearest_swaps(self) -> Iterator[Point]:
        """Fills `nearest` as it is iterated, and yields any design that passes."""
        variables = self._candidates.variables[self._lighter]
        for variable in self._variables.tolist():
            own = np.flatnonzero(variables == variable)
            rivals = own[np.argsort(self._expected[own], kind="stable")]
            for swap in rivals[: 1 if len(self._variables) > _MANY_VARIABLES else _RIVALS].tolist():
                nearest = self._nearest_of(own)
                if swap not in self._swaps and (not nearest or 1 + self._hoped[swap] < nearest.utilization):
                    yield from self._try(swap)
            self.nearest[variable] = self._nearest_of(own)

    def _nearest_of(self, swaps: Indices) -> Swap | None:
        analysed = [self._swaps[swap] for swap in swaps.tolist() if swap in self._swaps]
        return min(analysed, key=lambda swap: swap.utilization, default=None)

    def _try(self, swap: int) -> Iterator[Point]:
        """Analyses the swap, and yields its design if it passes."""
        here, design = self._point.evaluation, self._swapped(self._point.design, swap)
        point = self._analyse(design)
        if point.is_usable:
            saving, utilization = (
                here.objective - point.evaluation.objective,
                1 + point.constraints.max(initial=-1),
            )
            self._swaps[swap] = Swap(design, saving, float(utilization), point.worst_limit())
        else:
            saving = -self._candidates.costs[self._lighter[swap]] * here.objective_size()
            self._swaps[swap] = Swap(design, saving, np.inf, {})
        if _is_gain(point, self._point):
            yield point

    def _swapped(self, design: Floats, swap: int) -> Floats:
        swapped, candidate = design.copy(), self._lighter[swap]
        swapped[self._candidates.variables[candidate]] = self._candidates.values[candidate]
        return swapped


def _is_gain(point: Point, over: Point) -> bool:
    return point.is_feasible and point.objective < over.objective
