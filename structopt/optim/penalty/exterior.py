"""An exterior penalty with a multiplier on each constraint: NASA/CR-2002-211768, sections 4.2 and 4.3.

It needs only products with the Jacobian's transpose. The names in capitals are those of the paper's listings.
"""

from dataclasses import dataclass, replace

import numpy as np

from structopt.arrays import Floats
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.options import Count, Growth, Positive, Share
from structopt.optim.core.point import Point
from structopt.optim.core.stopping import ROUNDED
from structopt.optim.integer.bulk_rounding import BulkRounding
from structopt.optim.penalty.conjugate import FletcherReeves
from structopt.optim.penalty.penalty_rounding import Rounding, confined
from structopt.optim.penalty.penalty_sequence import run_cycles
from structopt.optim.penalty.pseudo_objective import Terms, squared

_ROUGH = 1e-3  # a tolerance that will do for an optimum that is to be rounded
_LARGEST_CHANGE = 3.0  # of a multiplier, in one cycle


@dataclass(frozen=True)
class Exterior:
    tolerance: Share = 2e-5
    max_iterations: Count = 50  # JTMAX: cycles
    max_steps: Count = 100  # ITMAX: in each
    first_penalty: Positive = 1.0  # PENALT
    penalty_growth: Growth = 5.0  # PMULT

    def solve(self, problem: ScaledProblem) -> str:
        lattice = problem.form.lattice
        if not lattice or not lattice.is_discrete.any():
            return self._continuous(problem, problem.evaluate(problem.start))[0]
        start = problem.evaluate(lattice.nearest_rungs(problem.start * problem.scale) / problem.scale)
        _, optimum, penalty = replace(self, tolerance=max(self.tolerance, _ROUGH))._continuous(problem, start)
        if problem.form.is_large:
            point = BulkRounding(problem, lattice).run(optimum)
        else:
            point = Rounding(problem, lattice, optimum).run(penalty.terms)
        if not lattice.is_discrete.all() and point.is_usable:
            bounds = np.where(lattice.is_discrete, point.x, [problem.lower, problem.upper])
            self._continuous(confined(problem, *bounds), point)
        return ROUNDED

    def _continuous(self, problem: ScaledProblem, start: Point) -> tuple[str, Point, "_Weighted"]:
        """The stop reason, the last iterate, and the penalty as it was left."""
        penalty, last = _Weighted(start, self.first_penalty, self.penalty_growth), [start]

        def record(point: Point) -> None:
            last[0] = point
            problem.record(point)

        minimizer, limits = FletcherReeves(problem).descend, (self.max_iterations, self.max_steps)
        reason = run_cycles(
            replace(problem, record=record), start, penalty, minimizer, self.tolerance, limits
        )
        return reason, last[0], penalty


class _Weighted:
    """r Σ q·max(0, g)², eq. 47. The paper does not give its formula for q, so this one is ours.

    At a cycle's minimum each violation is λ/(2·r·q), where λ is its Lagrange multiplier. Scaling each q by
    its violation over the mean makes q proportional to λ. All constraints then close in together,
    and none is stiffer than it needs to be.
    """

    def __init__(self, start: Point, weight: float, growth: float) -> None:
        self._is_equality = start.is_equality
        # About one constraint for each variable holds an optimum, and they share the objective.
        holding = np.clip(len(start.constraints), 1, len(start.x))
        self._multipliers = np.full_like(start.constraints, start.objective_size() / holding)
        self._weight = weight
        self._growth = growth

    def terms(self, constraints: Floats) -> Terms:
        return squared(self._weight * self._multipliers, constraints, self._is_equality | (constraints > 0))

    def update(self, point: Point) -> None:
        is_broken = point.violations > 0
        if is_broken.any():
            broken = point.violations[is_broken]
            ratios = broken / np.average(broken, weights=self._multipliers[is_broken])
            self._multipliers[is_broken] *= np.clip(ratios, 1 / _LARGEST_CHANGE, _LARGEST_CHANGE)
            self.stiffen()

    def stiffen(self) -> None:
        self._weight *= self._growth
