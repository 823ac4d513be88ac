"""The method of feasible directions, after Belegundu, Berke and Patnaik, NASA TM-4552.

Equation numbers and names in capitals are the report's. docs/internals/paper-methods.md lists the departures.
"""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Literal, Self

import numpy as np

from structopt.arrays import Floats, Indices
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.optimality import first_order_optimality
from structopt.optim.core.options import Count, NotNegative, Positive, Retries, Share
from structopt.optim.core.point import Point
from structopt.optim.core.stopping import CONVERGED, LEAST_VIOLATION, out_of, refuse_equalities
from structopt.optim.feasible.affine_scaling import affine_scaling
from structopt.optim.feasible.feasible_search import Line
from structopt.optim.steps.elimination import steepest_within
from structopt.optim.steps.gradients import Gradients, divided_differences, unit_rows
from structopt.optim.steps.stall import Stall

_THINNING = 3  # eq. 15
_PUSH_OFF_RAISE = 0.2
_REPEATS = 3
_LONG_RUN = 50  # iterations; a run on a function that takes more is zigzagging
_REFINEMENTS = 3
_REFINEMENT = 0.1
_ROUNDING = 1e-10
_NO_INTERIOR = "found no design strictly inside the limits, which mfd needs; use auto or mmfd"
# A direction is along a bound if it leaves it by under this share of the bound's multiplier.
_HELD = 0.01


@dataclass(frozen=True)
class Mfd:
    tolerance: Share = 1e-6  # TOLREL
    absolute_tolerance: NotNegative = 1e-6  # TOLABS
    direction_tolerance: Share = 1e-4  # TOLKKT
    max_iterations: Count = 150  # ITLIM
    max_infeasible_iterations: Count = 30  # ITLIMINF
    constraint_thickness: Share = 0.01  # EP
    bound_thickness: Share = 0.01  # EPBD
    thickness_reductions: Retries = 5  # ITEPMAX
    push_off: NotNegative = 1.0  # β₀
    max_push_off: Positive = 50.0  # POMAX
    push_off_raises: Retries = 5  # ITPUSHMAX
    qp_step: Share = 0.98  # ALPQP
    qp_tolerance: Share = 1e-6  # TOLABS1 and TOLREL1
    qp_iterations: Count = 100  # ITMAX
    line_search: Literal["bisection", "interpolation"] = "bisection"
    first_move: Positive = 0.15  # AMLIMIT
    first_gain: Positive = 0.05  # OBJFAC
    least_step: Positive = 0.001  # ALPMIN
    boundary_band: Share = 0.001  # GLOW
    interval_tolerance: Share = 0.001  # TOLINT
    divided_differences: bool = False  # IGRAD
    difference_step: Share = 0.01  # EPSPCT
    least_difference_step: Positive = 0.001  # EPSMIN

    is_strictly_feasible = True

    def solve(self, problem: ScaledProblem) -> str:
        refuse_equalities("mfd", problem.form)
        point = problem.evaluate(problem.start)
        for _ in range(self.max_infeasible_iterations):
            if point.max_violation == 0:
                break
            if (nearer := _Iteration(self, problem, point).correct()) is point:
                return _NO_INTERIOR if point.is_feasible else LEAST_VIOLATION
            problem.record(point := nearer)
        if point.max_violation > 0:
            return out_of(self.max_infeasible_iterations, "iterations to find a feasible design")
        return self._descend(problem, point)

    def _descend(self, problem: ScaledProblem, point: Point) -> str:
        """The report's rules can stop a function's run short of `success`, so it goes on under finer ones."""
        rules, path = self, deque([point], maxlen=2)
        iterations = iter(range(self.max_iterations))
        reason = self._follow(problem, path, iterations, is_accelerated=False)
        for _ in range(_REFINEMENTS):
            if reason and self._has_stopped_short(problem, path[-1]):
                rules = rules._refined()
                reason = rules._follow(problem, path, iterations, is_accelerated=True)
            else:
                break
        return reason or out_of(self.max_iterations)

    def _follow(
        self, problem: ScaledProblem, path: deque[Point], iterations: Iterator[int], is_accelerated: bool
    ) -> str | None:
        """Adds iterates to `path` until a rule stops it; None if the iterations run out first."""
        stall, step = Stall(_REPEATS), None
        for count in iterations:
            point = path[-1]
            iteration = _Iteration(self, problem, point)
            lighter, step = iteration.descend(step)
            if lighter is point:
                return CONVERGED if iteration.meets_kuhn_tucker else "no usable feasible direction is left"
            is_slow = problem.form.is_unscaled and count >= _LONG_RUN
            if (is_accelerated or is_slow) and len(path) > 1:
                lighter = _Iteration(self, problem, lighter).go_on_from(path[-2])
            problem.record(lighter)
            path.append(lighter)
            if stall.after(self._is_slight(point, lighter)):
                return "the objective has stopped changing"
        return None

    def _has_stopped_short(self, problem: ScaledProblem, point: Point) -> bool:
        """At the default tolerances, this is the verdict's first-order test."""
        if not problem.form.is_unscaled or problem.form.is_large or self.divided_differences:
            return False
        wanted = max(100 * self.tolerance, 100 * self.absolute_tolerance, self.direction_tolerance)
        return first_order_optimality(point, problem.lower, problem.upper).residual > wanted

    def _refined(self) -> Self:
        return replace(
            self,
            tolerance=self.tolerance * _REFINEMENT**2,
            absolute_tolerance=self.absolute_tolerance * _REFINEMENT**2,
            direction_tolerance=self.direction_tolerance * _REFINEMENT,
            constraint_thickness=self.constraint_thickness * _REFINEMENT,
            bound_thickness=self.bound_thickness * _REFINEMENT,
            boundary_band=self.boundary_band * _REFINEMENT,
        )

    def _is_slight(self, before: Point, after: Point) -> bool:
        gain = before.objective - after.objective
        # In the user's units, unless the whole objective is smaller than 1.
        absolute_gain = max(gain, before.evaluation.objective - after.evaluation.objective)
        return absolute_gain <= self.absolute_tolerance or gain <= self.tolerance * before.objective_size()


class _Iteration:
    """One direction and one line search. Directions are in units of the variables' typical sizes."""

    def __init__(self, options: Mfd, problem: ScaledProblem, point: Point) -> None:
        self._options = options
        self._problem = problem
        self._point = point
        self._is_feasible = point.max_violation == 0
        self._gradients = self._differentiate(
            point, np.flatnonzero(point.constraints >= -options.constraint_thickness)
        )
        self._is_linear = np.broadcast_to(problem.form.is_linear, point.constraints.shape)
        self.meets_kuhn_tucker = False

    def descend(self, last_step: float | None) -> tuple[Point, float]:
        options, point = self._options, self._point
        for reductions in range(options.thickness_reductions + 1):
            thinning = _THINNING**-reductions
            direction = self._direction(options.constraint_thickness * thinning, thinning)
            if direction is None:
                continue
            line, first = self._line(direction), self._first_step(direction)
            if options.line_search == "bisection":
                step, lighter = line.by_bisection(first)
            else:
                slopes = np.full_like(point.constraints, np.nan)
                slopes[self._gradients.rows] = self._gradients.jacobian @ direction
                step, lighter = line.by_interpolation(min(first, last_step or first), slopes)
            if lighter is not point:
                return lighter, step
        return point, 0.0

    def go_on_from(self, earlier: Point) -> Point:
        """Parallel tangents: the line from two iterates back cuts across the zigzag of steepest steps."""
        chord: Floats = (self._point.x - earlier.x) / self._gradients.sizes
        chord = self._problem.without_outward(self._point.x, chord)
        if self._gradients.objective @ chord >= 0:
            return self._point
        length = float(np.linalg.norm(chord))
        return self._line(chord / length).by_bisection(length).point

    def correct(self) -> Point:
        thickness, highest = self._options.constraint_thickness, self._point.constraints.max()
        for reductions in range(self._options.thickness_reductions + 1):
            direction = self._direction(thickness, _THINNING**-reductions)
            if direction is not None:
                nearer = self._line(direction).toward_feasibility(self._first_step(direction)).point
                if nearer is not self._point:
                    return nearer
            thickness -= 0.5 * (thickness + highest)  # eq. 18
        return self._point

    def _direction(self, thickness: float, bound_thinning: float) -> Floats | None:
        """A unit vector that is feasible, and usable too if the point is feasible; or None."""
        options, problem, point, gradients = self._options, self._problem, self._point, self._gradients
        is_active = point.constraints[gradients.rows] >= -thickness
        rows = gradients.rows[is_active]
        push_off = options.push_off * (1 + point.constraints[rows] / abs(thickness or 1e-30)) ** 2  # eq. 14
        push_off = np.minimum(push_off, options.max_push_off)
        push_off[self._is_linear[rows] & (point.constraints[rows] <= 0)] = 0
        normals = unit_rows(gradients.jacobian[is_active])
        if self._is_feasible:
            normals, push_off = (
                np.vstack([normals, unit_rows(gradients.objective[None])]),
                np.append(push_off, 1),
            )
        bounds = gradients.bound_normals(problem, point, options.bound_thickness * bound_thinning)

        direction = self._solve(normals, push_off.copy(), bounds, self._by_affine_scaling)
        if direction is None:
            # In a narrow valley the report's rough solution misses a way down that the exact one finds.
            direction = self._solve(normals, push_off, bounds, _exactly)
            # One that is shorter than the constraints are thick only jams between them.
            if direction is None or np.linalg.norm(direction) <= thickness:
                return None
        return direction / np.linalg.norm(direction)

    def _by_affine_scaling(self, matrix: Floats) -> Floats:
        limits = self._options.qp_step, self._options.qp_tolerance, self._options.qp_iterations
        return affine_scaling(matrix @ matrix.T, matrix[:, -1], *limits)

    def _solve(
        self, normals: Floats, push_off: Floats, bounds: Floats, dual: Callable[[Floats], Floats]
    ) -> Floats | None:
        options = self._options
        for _ in range(options.push_off_raises + 1):
            matrix = np.block([[normals, -push_off[:, None]], [bounds, np.zeros((len(bounds), 1))]])  # eq. 6
            multipliers = dual(matrix)
            direction = -(multipliers @ matrix)[:-1]  # eq. 9
            # An interior solution is never exactly along a bound.
            is_held = bounds @ direction > -_HELD * multipliers[len(normals) :]
            direction[bounds[is_held].any(axis=0)] = 0
            length = float(np.linalg.norm(direction))
            self.meets_kuhn_tucker = self._is_feasible and length <= options.direction_tolerance
            slopes = normals @ direction
            if self.meets_kuhn_tucker or not length or (self._is_feasible and slopes[-1] >= 0):
                return None
            if (slopes <= _ROUNDING * length).all():
                return direction
            push_off[slopes > 0] += _PUSH_OFF_RAISE * np.maximum(push_off[slopes > 0], 1)
        return None

    def _first_step(self, direction: Floats) -> float:
        """Eq. 11; the line itself stops at a bound."""
        options, slope = self._options, abs(self._gradients.objective @ direction)
        step = options.first_move / np.abs(direction).max()
        if self._is_feasible:
            step = min(step, options.first_gain * self._point.objective_size() / slope)
        return max(step, options.least_step)

    def _line(self, direction: Floats) -> Line:
        problem, point, options = self._problem, self._point, self._options
        move = direction * self._gradients.sizes

        def slope(trial: Point) -> float:
            if problem.form.has_linear_objective or trial is point:
                return float(self._gradients.objective @ direction)
            gradients = self._differentiate(trial, np.zeros(0, dtype=np.intp))
            return float(gradients.objective / gradients.sizes @ move)

        longest = problem.room(point.x, move).min()
        return Line(problem, point, move, longest, options.boundary_band, options.interval_tolerance, slope)

    def _differentiate(self, point: Point, rows: Indices) -> Gradients:
        options = self._options
        if not options.divided_differences:
            return Gradients.at(self._problem, point, rows)
        steps = np.maximum(options.difference_step * np.abs(point.x), options.least_difference_step)
        return divided_differences(self._problem, point, rows, steps)


def _exactly(matrix: Floats) -> Floats:
    """The same dual, as non-negative least squares."""
    return steepest_within(np.eye(matrix.shape[1])[-1], matrix)[1]
