"""Integer gradient directions on an interior penalty: Amir and Hasegawa, section 5.

A variable is its place in its list of values. No derivative is used.
"""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from structopt.arrays import Indices
from structopt.optim.core.evaluator import ScaledProblem, Snapshot, snapshot
from structopt.optim.core.options import Count, Positive, Share
from structopt.optim.core.stopping import CONVERGED, LEAST_VIOLATION, out_of
from structopt.optim.integer.integer_search import IntegerSearch

# A limit that is met exactly is met, so its barrier must be finite.
_LEAST_MARGIN = 1e-9


@dataclass(frozen=True)
class Igd:
    tolerance: Share = 1e-5  # on the penalty term, as a share of the objective
    max_iterations: Count = 12
    first_penalty: Positive = 1.0  # the penalty term at the start, as a multiple of the objective
    reduction: Share = 0.25  # C, eq. 22
    reach: Count = 12  # the longest step that Rosenbrock's search tries after failures
    max_stages: Count = 10  # of Rosenbrock's search

    def solve(self, problem: ScaledProblem) -> str:
        designs = _Designs(problem)
        search = partial(IntegerSearch, last=designs.last, reach=self.reach, max_stages=self.max_stages)
        place = designs.start
        if designs[place].violation:
            place = min(place, designs.last, key=lambda each: designs[each].violation)
            place = search(lambda each: designs[each].violation).minimize(place)
            if designs[place].violation:
                return LEAST_VIOLATION

        parameter = self.first_penalty * designs[place].objective / (designs[place].barrier or 1)
        for _ in range(self.max_iterations):
            penalty_function = partial(designs.penalty_function, parameter)
            place = search(penalty_function).minimize(place)
            objective, penalized = designs[place].objective, penalty_function(place)
            problem.record_cycle(
                designs[place].snapshot, penalty_parameter=parameter, penalty_function=penalized
            )
            if penalized - objective <= self.tolerance * objective:
                return CONVERGED
            parameter *= self.reduction
        return out_of(self.max_iterations)


class _Figures(NamedTuple):
    snapshot: Snapshot
    barrier: float  # G, eq. 20
    violation: float

    @property
    def objective(self) -> float:
        return self.snapshot.objective


class _Designs:
    """Each is analysed once, however often the search comes back to it."""

    def __init__(self, problem: ScaledProblem) -> None:
        assert problem.form.lattice
        self._problem = problem
        self._values = [values for values in problem.form.lattice.values if values is not None]
        self._known: dict[bytes, _Figures] = {}
        start = zip(self._values, problem.evaluate(problem.start).design, strict=True)
        self.start: Indices = np.array([np.searchsorted(values, value) for values, value in start])
        self.last: Indices = np.array([len(values) - 1 for values in self._values])

    def __getitem__(self, place: Indices) -> _Figures:
        if (key := place.tobytes()) not in self._known:
            design = np.array([values[index] for values, index in zip(self._values, place, strict=True)])
            point = self._problem.evaluate(design / self._problem.scale)
            barrier = (1 / np.maximum(-point.constraints, _LEAST_MARGIN)).sum()
            violation = 0.0 if point.is_feasible else point.violations.sum()
            self._known[key] = _Figures(snapshot(point), float(barrier), float(violation))
        return self._known[key]

    def penalty_function(self, parameter: float, place: Indices) -> float:
        """Eq. 19."""
        figures = self[place]
        return np.inf if figures.violation else figures.objective + parameter * figures.barrier
