"""The default method: minimize an explicit approximation in a trust region, analyse there, and repeat.

Steps are logarithmic, so a radius of 1 lets each variable change by a factor of e. A step is taken even if
it looks worse, since the next one usually repairs it; a watchdog goes back if several fail to.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats, Mask
from structopt.optim.evaluator import Evaluator
from structopt.optim.interior_point import minimize_in_box
from structopt.optim.optimality import OPTIMALITY_TOLERANCE, first_order_optimality
from structopt.optim.point import Point

_KEPT_SHARE = 0.3  # of the highest utilization: constraints below it are left out until they matter
_NEARLY_ACTIVE = -0.05
_ON_BOUND = 1e-6
_LEAST_RADIUS = 1e-7


class _State(NamedTuple):
    """A point, with what the step that led to it learnt."""

    point: Point
    multipliers: Floats
    active: Mask


class _Proposal(NamedTuple):
    step: Floats
    objective: float  # predicted, as log(f/f now)
    constraints: Floats  # predicted
    multipliers: Floats

    @property
    def length(self) -> float:
        return float(np.abs(self.step).max())


@dataclass(frozen=True)
class Auto:
    tolerance: float = 1e-5  # on the violation, and on the share of the objective still to gain
    first_radius: float = 3.0
    max_radius: float = 1.5
    patience: int = 3  # steps that may fail to beat the best before the watchdog returns to it
    max_iterations: int = 300

    def solve(self, problem: Evaluator) -> str:
        point = problem.evaluate(problem.start)
        state = best = _State(
            point, np.zeros_like(point.constraints), np.zeros(len(point.constraints), dtype=bool)
        )
        radius, centre = self.first_radius, _scaling_step(point)
        failed_lengths: list[float] = []
        for _ in range(self.max_iterations):
            proposal = _propose(problem, state, centre, radius)
            merit = _Merit(proposal.multipliers, len(point.x))
            expected = merit.at(state.point) - merit.predicted(state.point, proposal)
            if self._is_finished(problem, state.point, proposal, expected, radius):
                if merit.at(state.point) <= merit.at(best.point) + self.tolerance:
                    return (
                        "converged"
                        if state.point.is_feasible
                        else "no nearby design violates the limits less"
                    )
                state, radius, failed_lengths = best, 0.4 * failed_lengths[0], []
                continue

            point = problem.evaluate(state.point.x * np.exp(proposal.step))
            problem.record(point)
            gained = merit.at(state.point) - merit.at(point)
            radius, centre = self._next_radius(radius, proposal.length, gained, expected), 0.0
            if point.is_usable:
                state = _State(point, proposal.multipliers, proposal.constraints > _NEARLY_ACTIVE)
            if merit.at(point) < merit.at(best.point):
                best, failed_lengths = state, []
            else:
                failed_lengths.append(proposal.length)
            if len(failed_lengths) > self.patience:
                state, radius, failed_lengths = best, 0.4 * failed_lengths[0], []
            if radius < _LEAST_RADIUS:
                return "no step, however short, gave a better design"
        return f"reached the limit of {self.max_iterations} iterations"

    def _next_radius(self, radius: float, length: float, gained: float, expected: float) -> float:
        if gained < 0:
            radius = min(radius, length) / 2
        elif gained > expected / 2 and length > 0.9 * radius:
            radius *= 2
        return min(radius, self.max_radius)

    def _is_finished(
        self, problem: Evaluator, point: Point, proposal: _Proposal, expected: float, radius: float
    ) -> bool:
        if proposal.constraints.max(initial=0) > self.tolerance:
            return expected < self.tolerance * max(1, proposal.multipliers.max()) * min(radius, 1)
        if point.max_violation > self.tolerance or abs(expected) > self.tolerance:
            return False
        if abs(expected) < 1e-8 and proposal.length < 0.9 * radius:
            return True
        return first_order_optimality(point, problem.lower, problem.upper).residual <= OPTIMALITY_TOLERANCE


class _Merit:
    """An exact penalty function: log f, with each violation charged more than its multiplier."""

    def __init__(self, multipliers: Floats, variable_count: int) -> None:
        self._charges = np.maximum(1.5 * multipliers, 0.1 / variable_count)

    def at(self, point: Point) -> float:
        return self._value(np.log(point.objective), point.constraints)

    def predicted(self, point: Point, proposal: _Proposal) -> float:
        return self._value(np.log(point.objective) + proposal.objective, proposal.constraints)

    def _value(self, log_objective: float, constraints: Floats) -> float:
        return float(log_objective + self._charges @ np.maximum(constraints, 0))


def _scaling_step(point: Point) -> float:
    """The step that would bring the highest utilization to 1 if all fell in proportion to the variables."""
    return float(np.log(max(1 + point.constraints.max(initial=-1), 1e-30)))


def _propose(problem: Evaluator, state: _State, centre: float, radius: float) -> _Proposal:
    """The approximation's minimum within `radius` of the step `centre`."""
    point = state.point
    least, most = np.log(problem.lower / point.x), np.log(problem.upper / point.x)
    middle = np.clip(centre, least, most)
    lower, upper = np.maximum(least, middle - radius), np.minimum(most, middle + radius)

    utilization = 1 + point.constraints
    is_kept = state.active | (utilization > _KEPT_SHARE * min(utilization.max(initial=0), np.exp(centre)))
    everything = point.approximation(np.arange(len(is_kept)), np.zeros_like(state.multipliers))
    while True:
        rows = np.flatnonzero(is_kept)
        approximation = point.approximation(rows, state.multipliers[rows])
        step, row_multipliers = minimize_in_box(approximation, lower, upper, middle)
        constraints = everything.values(step)[1]
        if not (constraints[~is_kept] > 0).any():
            break
        is_kept |= constraints > _NEARLY_ACTIVE

    multipliers = np.zeros_like(constraints)
    multipliers[rows] = row_multipliers
    objective = approximation.values(step)[0]
    step = np.where(step - least < _ON_BOUND, least, np.where(most - step < _ON_BOUND, most, step))
    return _Proposal(step, objective, constraints, multipliers)
