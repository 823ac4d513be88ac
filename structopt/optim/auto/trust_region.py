"""`auto` on a problem with no approximation of its own: it learns one, and trusts it within a radius."""

from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.interior_point import minimize_in_box
from structopt.optim.core.point import Point, violations
from structopt.optim.core.stopping import CONVERGED, LEAST_VIOLATION, NO_GAIN, NO_STEP, out_of
from structopt.optim.steps.secant import Secants

# In units of the variables' typical sizes.
_FIRST_RADIUS = 1.0
_FIRST_SHAPE_RADIUS = 0.25  # a coordinate's typical size is its whole range
_LARGEST_RADIUS = 2.0
_LEAST_RADIUS = 1e-10
_ON_BOUND = 1e-6
_LARGEST_MULTIPLIER = 1e4
# The subproblem meets its constraints no more exactly than this.
_UNMET = 1e-6


class _Proposal(NamedTuple):
    x: Floats
    length: float
    charges: Floats  # on the violations, in the merit function
    promise: float  # the fall in merit, as a share of the objective's size
    is_feasible: bool


class TrustRegion:
    def __init__(self, problem: ScaledProblem, tolerance: float, radius: float | None = None) -> None:
        """Prepares a run that leaves any variable whose bounds are equal as it is."""
        self._is_free = problem.lower < problem.upper
        self._problem = problem
        self._tolerance = tolerance
        self.point = problem.evaluate(problem.start)
        self._secants = Secants(self.point, self._is_free)
        self._multipliers = np.zeros_like(self.point.constraints)
        self._radius = radius or (_FIRST_RADIUS if problem.form.is_unscaled else _FIRST_SHAPE_RADIUS)
        self._rejected: Point | None = None
        self._way_back: tuple[Point, float] | None = None  # the last feasible point, and the step from it
        self._restarted: Point | None = None

    def run(self, max_iterations: int) -> str:
        for _ in range(max_iterations):
            proposal = self._propose()
            reason = self._stop_reason(proposal)
            if reason is None:
                self._try(proposal)
            elif reason == LEAST_VIOLATION and self._way_back:
                # A long step can land where a broken constraint is flat.
                self._restart(self._way_back[0], self._way_back[1] / 4)
                self._way_back = None
            elif reason == NO_GAIN and self._restarted is not self.point:
                # One wild trial can spoil what has been learnt.
                self._restart(self.point, self._radius / 4)
            else:
                return reason
        return out_of(max_iterations)

    def _restart(self, point: Point, radius: float) -> None:
        self.point = self._restarted = point
        self._secants, self._rejected, self._radius = Secants(point, self._is_free), None, radius

    def _propose(self) -> _Proposal:
        problem, point = self._problem, self.point
        here, lower, upper, sizes = np.array([point.x, problem.lower, problem.upper, point.typical_sizes()])[
            :, self._is_free
        ]
        model = self._secants.model(self._multipliers, self._rejected)
        least, most = (lower - here) / sizes, (upper - here) / sizes
        box = np.maximum(least, -self._radius), np.minimum(most, self._radius)
        step, multipliers = minimize_in_box(
            model, *box, np.zeros_like(sizes), _LARGEST_MULTIPLIER, point.is_equality
        )
        objective, constraints = model.values(step)
        left = violations(constraints, point.is_equality)
        # Otherwise the multipliers are just the price of a violation, and tell nothing of curvature.
        if is_feasible := left.max(initial=0) < _UNMET:
            self._multipliers = multipliers * point.objective_size()
        charges = np.maximum(1.5 * np.abs(multipliers), 0.1 / len(step))
        # An interior-point solution stops just short of a bound.
        near = _ON_BOUND * np.minimum(most - least, 1)
        x = point.x.copy()
        x[self._is_free] = np.select(
            [step - least < near, most - step < near], [lower, upper], here + step * sizes
        )
        promise = float(charges @ (point.violations - left) - objective)
        return _Proposal(x, float(np.abs(step).max()), charges, promise, is_feasible)

    def _stop_reason(self, proposal: _Proposal) -> str | None:
        point, tolerance = self.point, self._tolerance
        if point.max_violation <= tolerance / 10:
            # Near an optimum the gain goes as the square of the step.
            if proposal.promise < 100 * tolerance**2 or proposal.length < tolerance:
                if self._problem.is_stationary(point):
                    return CONVERGED
                if proposal.promise <= 0:
                    return NO_GAIN
        elif not proposal.is_feasible:
            owed = proposal.charges @ point.violations
            if proposal.promise < tolerance * min(self._radius, 1) * owed:
                return LEAST_VIOLATION
        return NO_STEP if self._radius < _LEAST_RADIUS else None

    def _try(self, proposal: _Proposal) -> None:
        point, trial = self.point, self._problem.evaluate(proposal.x)
        gain = (point.objective - trial.objective) / point.objective_size()
        gain += float(proposal.charges @ (point.violations - trial.violations))
        if gain <= max(0.1 * proposal.promise, 0):
            self._radius = min(self._radius, proposal.length) / 2
        elif gain > proposal.promise / 2 and proposal.length > 0.9 * self._radius:
            self._radius = min(2 * self._radius, _LARGEST_RADIUS)
        if gain > 0:
            self._problem.record(trial)
            if point.is_feasible:
                self._way_back = point, proposal.length
            self._secants.move_to(trial)
            self.point, self._rejected = trial, None
        elif trial.is_usable and trial is not point:
            self._rejected = trial
