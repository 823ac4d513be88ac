"""A sequence of unconstrained minimizations, with the penalty changed after each."""

from collections.abc import Callable, Iterator
from itertools import islice
from typing import Protocol, TypeAlias

import numpy as np

from structopt.arrays import Floats
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.point import Point
from structopt.optim.core.stopping import CONVERGED, LEAST_VIOLATION, NO_GAIN, out_of
from structopt.optim.penalty.pseudo_objective import PseudoObjective, Terms
from structopt.optim.steps.stall import Stall

# A minimization need only be as exact as this share of the error that its penalty leaves.
_INNER_SHARE = 0.01
# A cycle has run away, under too weak a penalty, when it multiplies the violation by this.
_RUNAWAY = 10.0
_REFINEMENTS = 3
_HOPELESS_CYCLES = 6
_LEAST_REPAIR = 1e-3

Minimizer: TypeAlias = Callable[[PseudoObjective, Point, float], Iterator[Point]]


class Penalty(Protocol):
    def terms(self, constraints: Floats) -> Terms: ...

    def update(self, point: Point) -> None:
        """Prepare the next cycle, after one that ended at `point`."""

    def stiffen(self) -> None:
        """Prepare to try a cycle again, after one that ran away."""


def run_cycles(
    problem: ScaledProblem,
    point: Point,
    penalty: Penalty,
    minimizer: Minimizer,
    tolerance: float,
    limits: tuple[int, int],
) -> str:
    """`limits` are on the cycles, and on the steps in each."""
    cycles, steps = limits
    merit, error, refinements = PseudoObjective(penalty.terms), 1.0, 0
    hopeless, last_feasible = Stall(_HOPELESS_CYCLES), None
    for _ in range(cycles):
        start, least_gain = point, _INNER_SHARE * min(error, 1) * point.objective_size()
        last_feasible = start if start.is_feasible else last_feasible
        runaway = _RUNAWAY * start.violations.max(initial=1.0)
        taken = 0
        for taken, point in enumerate(islice(minimizer(merit, start, least_gain), steps), 1):  # noqa: B007
            problem.record(point)
            if point.violations.max(initial=0) > runaway:
                penalty.stiffen()
                point = start
                break
        else:
            # To first order, this is how far the penalty keeps the objective from its optimum.
            point.multipliers = penalty.terms(point.constraints).slope
            gap = np.abs(point.multipliers * point.constraints).sum()
            error = max(gap / point.objective_size(), tolerance)
            if taken == steps and merit.at(start) - merit.at(point) > gap:
                continue  # a stiffer penalty would slow a minimization that already lags behind this one
            is_met = point.max_violation <= tolerance
            if is_met and error <= tolerance:
                if problem.is_stationary(point):
                    return CONVERGED
                # The penalty is exact enough, so what is left is to minimize it better.
                # A large problem's verdict has only these multipliers, which no refining makes exact enough.
                if (refinements := refinements + 1) > _REFINEMENTS * (not point.form.is_large):
                    return NO_GAIN
                error *= _INNER_SHARE**refinements
                continue
            repair = abs(start.violations.sum() - point.violations.sum())
            if hopeless.after(not is_met and repair <= _LEAST_REPAIR * point.violations.sum()):
                if last_feasible is None:
                    return LEAST_VIOLATION
                # A weak penalty let the design out to where a broken constraint is flat. It is stiffer now.
                point, last_feasible, hopeless = last_feasible, None, Stall(_HOPELESS_CYCLES)
                continue
            penalty.update(point)
    return out_of(cycles, "cycles")
