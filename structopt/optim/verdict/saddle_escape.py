"""The way down from a saddle point: along negative curvature, and back onto the limits."""

from dataclasses import dataclass

import numpy as np

from structopt.arrays import Floats
from structopt.optim.core.evaluator import Evaluator
from structopt.optim.core.interior_point import minimize_in_box
from structopt.optim.core.point import Point
from structopt.optim.verdict.reduced_hessian import Curvature, free_curvature, is_level, move_units

_LENGTHS = (0.25, 0.05, 0.01, 0.002)  # of a nudge's largest entry
_LOWEST_DIRECTIONS = 3
_TRIES = 2  # at each length
_MOST_CORRECTIONS = 5
# As a share of the objective. It is more than a near tie, so the saddle cannot become the best again.
_LEAST_GAIN = 3e-5
_ROUNDING = 1e-12
_FLAT = 1e-2  # of the greatest curvature
_CONSIDERED = -0.5
_REACH = 0.75
# A correction aims inside each limit by this share of the violation, since the limits curve.
_INSET = 0.03
_LARGEST_MULTIPLIER = 1e5


def way_down(evaluator: Evaluator, point: Point, shares: Floats) -> Point | None:
    """Returns a feasible design that shows `point` to be a saddle, or None. `shares` are multipliers.

    Curvature alone is no proof: multipliers need not be unique, and a limit may bar the way.
    """
    multipliers, form = shares * point.objective_size(), point.form
    has_curved_limit = (point.constraints > _CONSIDERED) & ~np.asarray(form.is_linear)
    if form.is_convex and not has_curved_limit.any():
        return None
    curvature = free_curvature(evaluator, point, multipliers)
    values, directions = curvature
    if not values.size:
        return None
    if values[0] < 0 and (lower := _Escape(evaluator, point, multipliers, curvature).run(_LENGTHS)):
        return lower
    if is_level(point) or (form.is_unscaled and values[0] <= _FLAT * values[-1]):
        # Curvature is blind to y³ and −y⁴, so a function is also tried as if its flattest way curved down.
        supposed = Curvature(np.array([-max(abs(values[-1]), point.objective_size())]), directions[:, :1])
        return _Escape(evaluator, point, multipliers, supposed).run(_LENGTHS[:1])
    return None


@dataclass(frozen=True, eq=False)
class _Projection:
    """Minimize cost·step + ½|step − target|², subject to offsets + matrix·step ≤ 0."""

    cost: Floats
    target: Floats
    matrix: Floats
    offsets: Floats

    def values(self, step: Floats) -> tuple[float, Floats]:
        miss = step - self.target
        return float(self.cost @ step + miss @ miss / 2), self.offsets + self.matrix @ step

    def derivatives(self, step: Floats, multipliers: Floats) -> tuple[Floats, Floats, Floats]:
        return self.cost + step - self.target, self.matrix, np.eye(len(step))


class _Escape:
    def __init__(self, evaluator: Evaluator, point: Point, multipliers: Floats, curvature: Curvature) -> None:
        self._evaluator, self._point = evaluator, point
        self._multipliers, self._curvature = multipliers, curvature
        self._units, self._bend = move_units(point), -float(curvature.values[0])
        # What the limits leave of the objective's slopes: the bounds' share.
        self._imbalance = point.objective_gradient() + point.weighted_gradient(multipliers)
        size = point.objective_size() if point.evaluation.objective_size() else self._bend
        self._least_gain = max(_LEAST_GAIN * size, _ROUNDING * abs(point.objective))

    def run(self, lengths: tuple[float, ...]) -> Point | None:
        point, directions = self._point, self._directions()
        for length in lengths:
            nudges = [length * direction for direction in directions]
            moves = [
                self._projected(point, nudge)
                for nudge in nudges
                if -self._curvature.along(nudge) / 2 > self._least_gain
            ]
            for move in sorted(moves, key=self._promise, reverse=True)[:_TRIES]:
                if self._promise(move) > self._least_gain and (lower := self._follow(move)):
                    return lower
        return None

    def _directions(self) -> list[Floats]:
        """Returns directions of negative curvature, each both ways.

        The first mixes all, to break symmetry.
        """
        values, directions = self._curvature
        downward = directions[:, values < 0].T
        ways = list(downward[:_LOWEST_DIRECTIONS])
        if len(downward) > 1:
            mix = np.random.default_rng(0).standard_normal(len(downward)) * values[values < 0]
            ways.insert(0, mix @ downward)
        return [sign * way / np.abs(way).max() for way in ways for sign in (1, -1)]

    def _promise(self, move: Floats) -> float:
        first_order = self._point.objective_gradient() @ (move * self._units)
        return -float(first_order + self._curvature.along(move) / 2)

    def _follow(self, move: Floats) -> Point | None:
        """Returns the feasible design that corrections lead to from the end of `move`, if it is lower."""
        trial, found = self._point, None
        for _ in range(1 + _MOST_CORRECTIONS):
            trial = self._evaluator.probe(trial.x + move * self._units)
            if (
                not trial.is_usable
                or self._lagrangian(self._point) - self._lagrangian(trial) < self._least_gain
            ):
                break
            repair = np.abs(self._multipliers) @ trial.violations
            if trial.is_feasible and self._point.objective - trial.objective - repair > self._least_gain:
                found = trial
                if self._evaluator.is_better(trial):
                    break
            move = self._projected(trial, np.zeros_like(move), _INSET * trial.violations.max(initial=0))
        return found

    def _lagrangian(self, at: Point) -> float:
        return at.objective + float(self._multipliers @ at.constraints)

    def _projected(self, origin: Point, target: Floats, inset: float = 0.0) -> Floats:
        """Returns the move nearest to `target` within the linearized limits, up against those that bind."""
        evaluator, units = self._evaluator, self._units
        rows = np.flatnonzero(origin.is_equality | (origin.constraints > _CONSIDERED))
        is_equality = origin.is_equality[rows]
        closing = (self._imbalance - origin.weighted_gradient(self._multipliers)) * units
        # A heavier cost than this would need multipliers beyond the solver's.
        stiffness = max(self._bend, 1e-3 * np.abs(closing).max())
        offsets = origin.constraints[rows] + inset * ~is_equality
        program = _Projection(closing / stiffness, target, origin.jacobian(rows) * units, offsets)
        down = np.maximum((evaluator.lower - origin.x) / units, -_REACH)
        up = np.minimum((evaluator.upper - origin.x) / units, _REACH)
        return minimize_in_box(program, down, up, target, _LARGEST_MULTIPLIER, is_equality).step
