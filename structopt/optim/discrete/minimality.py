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
        self._variables = np.flatnonzero(lattice.is_discrete)
        self._swaps: dict[int, Swap] = {}

    def passing_swaps(self) -> Iterator[Point]:
        """Analyses as it is iterated, and yields each lighter design that passes. It fills `nearest` last."""
        hopeful = np.flatnonzero(self._hoped <= 0)
        order = np.lexsort([self._candidates.costs[self._lighter[hopeful]], self._expected[hopeful].clip(0)])
        for swap in hopeful[order].tolist():
            yield from self._try(swap)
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
        candidates, here, design = self._candidates, self._point.evaluation, self._point.design.copy()
        candidate = self._lighter[swap]
        design[candidates.variables[candidate]] = candidates.values[candidate]
        point = self._analyse(design)
        if not point.is_usable:
            self._swaps[swap] = Swap(design, -candidates.costs[candidate] * here.objective_size(), np.inf, {})
            return
        saving = here.objective - point.evaluation.objective
        self._swaps[swap] = Swap(
            design, saving, float(1 + point.constraints.max(initial=-1)), point.worst_limit()
        )
        if point.is_feasible and saving > 0:
            yield point
