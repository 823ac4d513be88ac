"""From a continuous optimum to a discrete design, moving thousands of variables for each analysis."""

import numpy as np
from scipy import sparse

from structopt.arrays import Floats, Mask
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.lattice import Lattice
from structopt.optim.core.optimality import first_order_optimality
from structopt.optim.core.point import Point

_THERE = 0.01  # as a share of the gap between two values
_USEFUL_SHARE = 0.2  # a repair moves each variable that mends this share of what the best one does
_MOST_REPAIRS = 30
# Where repairs do not end, a structure is scaled to have this much in hand, and rounded again.
_MARGINS = (0, 0.003, 0.01, 0.03, 0.1, 0.3)
_MOST_TRIMS = 10
_FIRST_REACH = 16  # in steps


class BulkRounding:
    def __init__(self, problem: ScaledProblem, lattice: Lattice) -> None:
        self._problem, self._lattice = problem, lattice

    def run(self, optimum: Point) -> Point:
        problem, power = self._problem, self._problem.form.scaling_power
        multipliers = first_order_optimality(optimum, problem.lower, problem.upper).multipliers
        pull = optimum.weighted_gradient(multipliers) * optimum.objective_size()
        pull *= np.abs(pull) > np.abs(optimum.objective_gradient()) / 10
        for margin in _MARGINS if power else _MARGINS[:1]:
            x = optimum.x * (1 + margin) ** (1 / (power or 1))
            if (point := self._repaired(self._rounded(x, pull))).is_feasible:
                break
        return self._trimmed(point)

    def _rounded(self, x: Floats, pull: Floats) -> Point:
        """Each variable that the limits pull goes to their safe side, and any other to the nearer value."""
        scale = self._problem.scale
        below, above = (each / scale for each in self._lattice.rungs_around(x * scale))
        is_pulled = (pull != 0) & (np.minimum(x - below, above - x) > _THERE * (above - below))
        return self._visit(np.where(is_pulled, np.where(pull < 0, above, below), x))

    def _repaired(self, point: Point) -> Point:
        for _ in range(_MOST_REPAIRS):
            if point.is_feasible or not point.is_usable:
                break
            pull = point.weighted_gradient(np.sign(point.constraints) * (point.violations > point.tolerance))
            steps = self._steps(point, is_up=pull < 0)
            # A step that also saves would only be undone by the next repair.
            mended = -pull * steps * (point.objective_gradient() * steps >= 0)
            if not mended.max() > 0:
                break
            point = self._visit(point.x + steps * (mended > _USEFUL_SHARE * mended.max()))
        return point

    def _trimmed(self, point: Point) -> Point:
        """Spends the slack that rounding left, where a sparse Jacobian shows whose it is."""
        reach = np.full(len(point.x), _FIRST_REACH)
        for _ in range(_MOST_TRIMS):
            factored = point.factored(1, np.zeros_like(point.constraints)) if point.is_feasible else None
            if not factored or factored.state:
                break
            steps = self._steps(point, is_up=point.objective_gradient() < 0)
            usage = sparse.coo_array(factored.direct @ sparse.diags_array(steps))
            counts = _affordable(usage, -point.constraints, reach, -point.objective_gradient() * steps)
            if not (counts * steps).any():
                break
            trial = self._visit(point.x + counts * steps)
            is_blamed = abs(factored.direct).T @ (trial.violations > trial.tolerance) > 0
            trial = self._visit(np.where(is_blamed, point.x, trial.x))
            is_better = trial.is_feasible and trial.objective < point.objective
            reach = np.where((is_blamed | (not is_better)) & (counts > 0), counts // 2, reach)
            point = trial if is_better else point
        return point

    def _steps(self, point: Point, is_up: Mask) -> Floats:
        """To each variable's next value; 0 at the end of its list, or if it is continuous."""
        above = self._lattice.rungs_around(point.design)[1]
        below = self._lattice.rungs_around(np.nextafter(point.design, -np.inf))[0]
        return (
            (np.where(is_up, above, below) - point.design) * self._lattice.is_discrete / self._problem.scale
        )

    def _visit(self, x: Floats) -> Point:
        problem = self._problem
        point = problem.evaluate(self._lattice.nearest_rungs(x * problem.scale) / problem.scale)
        problem.record(point)
        return point


def _affordable(usage: sparse.coo_array, slack: Floats, reach: np.ndarray, gains: Floats) -> np.ndarray:
    """How many steps each variable may take. Those that share a constraint are served in order of gain."""
    is_used = usage.data > 0
    rows, columns, used = usage.row[is_used], usage.col[is_used], usage.data[is_used]
    counts = reach.astype(float)
    np.minimum.at(counts, columns, np.floor(slack[rows].clip(0) / used + 1e-9))
    order = np.lexsort([-gains[columns] / used, rows])
    rows, columns, used = rows[order], columns[order], (used * counts[columns])[order]
    totals = np.cumsum(used)
    earlier_rows = (totals - used)[np.searchsorted(rows, rows)]
    counts[columns[totals - earlier_rows > slack[rows] + 1e-9]] = 0
    return counts.astype(int)
