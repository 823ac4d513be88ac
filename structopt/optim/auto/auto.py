"""The default method: minimize an explicit approximation in a trust region, analyse there, and repeat.

docs/internals/auto.md gives the reasons for each rule.
"""

from dataclasses import dataclass, replace
from functools import partial
from typing import Protocol

import numpy as np

from structopt.arrays import Floats
from structopt.optim.auto.barrier import Barrier
from structopt.optim.auto.subproblem import Proposal, Subproblem
from structopt.optim.auto.trust_region import TrustRegion
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.options import Budget, Count, Share
from structopt.optim.core.point import Point
from structopt.optim.core.stopping import CONVERGED, LEAST_VIOLATION, NO_GAIN, NO_STEP, ROUNDED, out_of
from structopt.optim.integer.bulk_rounding import BulkRounding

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
# A design that is to be rounded need not be exact.
_RELAXED_TOLERANCE = 1e-3
_RELAXED_ITERATIONS = 20


class _Route(Protocol):
    point: Point  # where it ended

    def run(self, max_iterations: int) -> str: ...


@dataclass(frozen=True)
class Auto:
    tolerance: Share = 1e-5  # on the violation, and on the share of the objective still to gain
    max_iterations: Count = 1000
    patience: Count | None = None  # with discrete variables: the tries in a row that may fail
    proof_analyses: Budget | None = None  # with discrete variables: the most designs to enumerate

    def solve(self, problem: ScaledProblem) -> str:
        form = problem.form
        if form.is_large or form.is_convex or (form.lattice and form.is_unscaled):
            return self._sparse(problem)
        if form.lattice and not form.has_approximation:
            from structopt.optim.auto.mixed_search import MixedSearch

            return MixedSearch(problem, form.lattice, self.patience).run(self.tolerance)
        if form.lattice:
            from structopt.optim.selection.search import search

            return search(
                problem, partial(self._relaxed_optimum, problem), self.patience, self.max_iterations
            )
        if not problem.form.has_approximation:
            return TrustRegion(problem, self.tolerance).run(self.max_iterations)
        start = Subproblem(problem.evaluate(problem.start), problem.lower, problem.upper)
        if start.point.max_violation <= self.tolerance and self.is_stationary(start):
            return CONVERGED
        return _Descent(self, problem, start).run()

    def _relaxed_optimum(self, problem: ScaledProblem, start: Floats) -> Point:
        here = Subproblem(problem.evaluate(start), problem.lower, problem.upper)
        descent = _Descent(Auto(_RELAXED_TOLERANCE, _RELAXED_ITERATIONS), problem, here)
        descent.run()
        return descent.point

    def _sparse(self, problem: ScaledProblem) -> str:
        start, form = problem.evaluate(problem.start), problem.form
        # The imports here need scipy.optimize, which would slow the start of a run on a structure.
        if form.is_unscaled and not start.factored(1, np.zeros_like(start.constraints)):
            from structopt.optim.penalty.exterior import Exterior

            return Exterior(self.tolerance).solve(problem)
        if form.is_unscaled and not form.constraints:
            from structopt.optim.auto.unconstrained import Unconstrained

            return self._rounded(problem, Unconstrained(problem, self.tolerance))
        return self._rounded(problem, Barrier(problem, self.tolerance))

    def _rounded(self, problem: ScaledProblem, route: _Route) -> str:
        reason = route.run(self.max_iterations)
        if not problem.form.lattice:
            return reason
        problem.record_relaxed(route.point.evaluation.objective)
        BulkRounding(problem, problem.form.lattice).run(route.point)
        return ROUNDED

    def is_stationary(self, here: Subproblem) -> bool:
        """At the default tolerance, this is the verdict's first-order test."""
        return here.residual <= 10 * self.tolerance


class _Descent:
    """Takes each step even if it looks worse, since the next one usually repairs it. A watchdog returns to
    the best point, with a smaller radius, when several steps together fail to deliver."""

    def __init__(self, options: Auto, problem: ScaledProblem, start: Subproblem) -> None:
        self._options = options
        self._problem = problem
        self._here = self._best = start
        self._radius = _FIRST_RADIUS
        self._unproven: list[Proposal] = []  # the steps since the last that delivered
        self._owed = 0.0  # the gain they must still deliver
        self._charges = np.zeros_like(start.point.constraints)

    @property
    def point(self) -> Point:
        return self._here.point

    def run(self) -> str:
        for iteration in range(self._options.max_iterations):
            if self._radius < _LEAST_RADIUS:
                return NO_STEP
            # A radius that doubles and halves by turns can also keep a cycle going.
            self._radius = min(self._radius, _FIRST_RADIUS * _FADING ** max(iteration - _LONG_RUN, 0))
            proposal = self._here.solve(self._radius)
            if iteration >= _LONG_RUN:
                proposal = self._with_memory(proposal)
            if step := self._worth_taking(proposal):
                self._take(step)
            elif self._unproven and self._lead(proposal, self._here.point) < -self._options.tolerance:
                self._retreat()
            else:
                return self._stop_reason()
        return out_of(self._options.max_iterations)

    def _with_memory(self, proposal: Proposal) -> Proposal:
        """Limits that take turns to bind can make a run cycle, unless each is charged between its turns."""
        if proposal.max_violation <= self._options.tolerance:
            self._charges = np.maximum(_FADING * self._charges, 1.5 * proposal.multipliers)
        return replace(proposal, least_charges=self._charges)

    def _stop_reason(self) -> str:
        if not self._here.point.is_feasible:
            return LEAST_VIOLATION
        return CONVERGED if self._options.is_stationary(self._here) else NO_GAIN

    def _worth_taking(self, proposal: Proposal) -> Proposal | None:
        """The proposal; or a short step that only repairs the violation; or None, at the end."""
        point, tolerance = proposal.origin, self._options.tolerance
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
            return None if is_stuck or self._options.is_stationary(self._here) else proposal
        repair_radius = _REPAIR_RADIUS * max(point.max_violation, _SLIGHT_GAIN)
        if proposal.length > _LONG_STEP * repair_radius and self._options.is_stationary(self._here):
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
