"""One iteration of the method of feasible directions. Equation numbers are NASA TM-4552's."""

import numpy as np

from structopt.arrays import Floats, Indices
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.point import Point
from structopt.optim.feasible.mfd_direction import DirectionFinder
from structopt.optim.feasible.mfd_line_search import FeasibleLineSearch
from structopt.optim.feasible.mfd_options import MfdOptions
from structopt.optim.steps.gradients import Gradients, divided_differences

_THICKNESS_DIVISOR = 3  # eq. 15


class Iteration:
    """One direction and one line search from a point. Each kind returns that point itself if it fails.

    Directions are in units of the variables' typical sizes.
    """

    def __init__(self, options: MfdOptions, problem: ScaledProblem, point: Point) -> None:
        self._options = options
        self._problem = problem
        self._point = point
        active = np.flatnonzero(point.constraints >= -options.constraint_thickness)
        self._gradients = self._differentiate(point, active)
        self._directions = DirectionFinder(options, problem, point, self._gradients)

    @property
    def meets_kuhn_tucker(self) -> bool:
        return self._directions.meets_kuhn_tucker

    def reduce_objective(self, last_step: float | None) -> tuple[Point, float]:
        """Returns a feasible point with a lower objective, and the step to it."""
        options, point = self._options, self._point
        for reductions in range(options.thickness_reductions + 1):
            factor = _THICKNESS_DIVISOR**-reductions
            direction = self._directions.find(
                options.constraint_thickness * factor, options.bound_thickness * factor
            )
            if direction is None:
                continue
            search, first_step = self._line_search(direction), self._first_step(direction)
            if options.line_search == "bisection":
                step, improved = search.by_bisection(first_step)
            else:
                slopes = np.full_like(point.constraints, np.nan)
                slopes[self._gradients.rows] = self._gradients.jacobian @ direction
                step, improved = search.by_interpolation(min(first_step, last_step or first_step), slopes)
            if improved is not point:
                return improved, step
        return point, 0.0

    def reduce_violation(self) -> Point:
        """Returns a point whose worst constraint is less violated."""
        options, point = self._options, self._point
        thickness, max_constraint = options.constraint_thickness, point.constraints.max()
        for reductions in range(options.thickness_reductions + 1):
            factor = _THICKNESS_DIVISOR**-reductions
            direction = self._directions.find(thickness, options.bound_thickness * factor)
            if direction is not None:
                improved = self._line_search(direction).toward_feasibility(self._first_step(direction)).point
                if improved is not point:
                    return improved
            thickness -= 0.5 * (thickness + max_constraint)  # eq. 18
        return point

    def parallel_tangents_step(self, two_iterates_back: Point) -> Point:
        """Returns the best point onward along the line from that iterate, which cuts across a zigzag."""
        chord: Floats = (self._point.x - two_iterates_back.x) / self._gradients.sizes
        chord = self._problem.without_outward(self._point.x, chord)
        if self._gradients.objective @ chord >= 0:
            return self._point
        length = float(np.linalg.norm(chord))
        return self._line_search(chord / length).by_bisection(length).point

    def _first_step(self, direction: Floats) -> float:
        """Returns the step of the first trial, by eq. 11. The line search itself stops at a bound."""
        options = self._options
        step = options.first_move / np.abs(direction).max()
        if self._point.max_violation == 0:
            slope = abs(self._gradients.objective @ direction)
            step = min(step, options.first_gain * self._point.objective_size() / slope)
        return max(step, options.least_step)

    def _line_search(self, direction: Floats) -> FeasibleLineSearch:
        problem, point, options = self._problem, self._point, self._options
        move = direction * self._gradients.sizes

        def objective_slope(trial: Point) -> float:
            if problem.form.has_linear_objective or trial is point:
                return float(self._gradients.objective @ direction)
            gradients = self._differentiate(trial, rows=np.zeros(0, dtype=np.intp))
            return float(gradients.objective / gradients.sizes @ move)

        max_step = problem.room(point.x, move).min()
        return FeasibleLineSearch(
            problem, point, move, max_step, options.boundary_band, options.interval_tolerance, objective_slope
        )

    def _differentiate(self, point: Point, rows: Indices) -> Gradients:
        options = self._options
        if not options.divided_differences:
            return Gradients.at(self._problem, point, rows)
        steps = np.maximum(options.difference_step * np.abs(point.x), options.least_difference_step)
        return divided_differences(self._problem, point, rows, steps)
