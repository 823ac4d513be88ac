"""The route for sizes: minimize the problem's own approximation in a trust region, analyse, and repeat."""

from dataclasses import replace

import numpy as np

from structopt.arrays import Floats
from structopt.optim.auto.subproblem import Proposal, Subproblem
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.point import Point
from structopt.optim.core.stopping import CONVERGED, LEAST_VIOLATION, NO_GAIN, NO_STEP, out_of

_FIRST_RADIUS = 3.0
_LATER_RADIUS = 1.5
_PATIENCE = 3  # poor steps in a row before the watchdog returns to the best point
_LEAST_RADIUS = 1e-7
_LONG_RUN = 35  # steps; few runs that are not cycling take as many
_FADING = 0.9
# A step that promises less than this share of the objective is not worth an analysis.
_SLIGHT_GAIN = 1e-4
# A violation below this can be repaired by one step of a few times its size.
_SLIGHT_VIOLATION = 3e-3
_REPAIR_RADIUS = 10  # times the violation
# A step this many repair radii long is likely to bring a new violation.
_LONG_STEP = 3
# The subproblem is not solved more exactly than this.
_NO_GAIN = 1e-10


class ApproximationDescent:
    """Takes each step even if it looks worse, since the next one usually repairs it.

    A watchdog returns to the best point, with a smaller radius, when several steps together fail to deliver.
    """

    def __init__(self, problem: ScaledProblem, tolerance: float, x: Floats) -> None:
        self._problem, self._tolerance = problem, tolerance
        self._here = self._best = start = Subproblem(problem.evaluate(x), problem.lower, problem.upper)
        self._radius = _FIRST_RADIUS
        self._unproven: list[Proposal] = []  # the steps since the last that delivered
        self._owed = 0.0  # the gain they must still deliver
        self._charges = np.zeros_like(start.point.constraints)

    @property
    def point(self) -> Point:
        return self._here.point

    def run(self, max_iterations: int) -> str:
        """Returns the stop reason."""
        if self.point.max_violation <= self._tolerance and self._is_stationary():
            return CONVERGED
        for iteration in range(max_iterations):
            if self._radius < _LEAST_RADIUS:
                return NO_STEP
            # A radius that doubles and halves by turns can also keep a cycle going.
            self._radius = min(self._radius, _FIRST_RADIUS * _FADING ** max(iteration - _LONG_RUN, 0))
            proposal = self._here.solve(self._radius)
            if iteration >= _LONG_RUN:
                proposal = self._with_memory(proposal)
            if step := self._worth_taking(proposal):
                self._take(step)
            elif self._unproven and self._lead(proposal, self._here.point) < -self._tolerance:
                self._retreat()
            else:
                return self._stop_reason()
        return out_of(max_iterations)

    def _with_memory(self, proposal: Proposal) -> Proposal:
        """Returns the proposal with each limit charged between its turns to bind, which stops cycles."""
        if proposal.max_violation <= self._tolerance:
            self._charges = np.maximum(_FADING * self._charges, 1.5 * proposal.multipliers)
        return replace(proposal, least_charges=self._charges)

    def _is_stationary(self) -> bool:
        """Applies the verdict's first-order test, if the tolerance is the default."""
        return self._here.residual <= 10 * self._tolerance

    def _stop_reason(self) -> str:
        if not self._here.point.is_feasible:
            return LEAST_VIOLATION
        return CONVERGED if self._is_stationary() else NO_GAIN

    def _worth_taking(self, proposal: Proposal) -> Proposal | None:
        """Returns the proposal; or a short step that only repairs the violation; or None, at the end."""
        point, tolerance = proposal.origin, self._tolerance
        if proposal.max_violation > tolerance:
            # The limits cannot be met nearby, and the multipliers are the price of breaking them.
            least_gain = tolerance * max(1, proposal.multipliers.max()) * min(self._radius, 1)
            # Mend what can be mended, so that the report blames only the limits that are at fault.
            is_mending = proposal.mends_a_limit and proposal.expected_gain > 0
            return proposal if is_mending or proposal.expected_gain > least_gain else None
        if abs(proposal.net_gain) > _SLIGHT_GAIN or point.max_violation > _SLIGHT_VIOLATION:
            return proposal
        if point.max_violation <= tolerance:
            is_stuck = abs(proposal.expected_gain) < _NO_GAIN
            return None if is_stuck or self._is_stationary() else proposal
        repair_radius = _REPAIR_RADIUS * max(point.max_violation, _SLIGHT_GAIN)
        if proposal.length > _LONG_STEP * repair_radius and self._is_stationary():
            repair = self._here.solve(repair_radius)
            return repair if repair.max_violation <= tolerance else proposal
        return proposal

    def _take(self, proposal: Proposal) -> None:
        problem = self._problem
        point = problem.evaluate(proposal.origin.x * np.exp(proposal.step))
        problem.record(point)
        self._resize(proposal, gain=proposal.merit(proposal.origin) - proposal.merit(point))
        if point.is_usable:
            self._here = Subproblem(point, problem.lower, problem.upper, arrival=proposal)
            self._watch(proposal, point)
        else:
            self._here.centre_on_point()

    def _resize(self, proposal: Proposal, gain: float) -> None:
        if gain <= 0:
            self._radius = min(self._radius, proposal.length) / 2
        elif gain > proposal.expected_gain / 2 and proposal.length > 0.9 * self._radius:
            self._radius *= 2
        self._radius = min(self._radius, _LATER_RADIUS)

    def _watch(self, proposal: Proposal, point: Point) -> None:
        if not self._unproven:
            self._owed = 0.1 * max(proposal.expected_gain, 0)
        self._unproven.append(proposal)
        if (lead := self._lead(proposal, point)) > 0:
            self._best = self._here
            self._owed -= lead
        if self._owed < 0:
            self._unproven.clear()
        elif len(self._unproven) > _PATIENCE:
            self._retreat()

    def _lead(self, proposal: Proposal, point: Point) -> float:
        return proposal.merit(self._best.point) - proposal.merit(point)

    def _retreat(self) -> None:
        self._here = self._best
        self._radius = min(0.4 * self._unproven[0].length, _LATER_RADIUS)
        self._unproven.clear()
