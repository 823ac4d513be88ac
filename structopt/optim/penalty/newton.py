"""Minimizes a pseudo-objective within the bounds, by Newton's method from first derivatives.

The Hessian of F + Σ P(g) is ∇²F + Σ P′∇²g + Σ P″∇g∇gᵀ. The last sum, which grows without limit as a
penalty stiffens, is known exactly. The rest is the Lagrangian's Hessian, which BFGS learns over all cycles.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy.optimize import lsq_linear

from structopt.arrays import Floats
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.point import Point
from structopt.optim.penalty.pseudo_objective import LineSearch, PseudoObjective, least_on
from structopt.optim.steps.secant import bfgs

_MOVE_LIMIT = 0.7  # of the typical sizes
_ACCURACY = 0.5
_LONGEST_STEP = 4.0
# Beside one of many barriers a step promises little, however far off the minimum is.
_FEW = 10
_CONDITION = 1e14


class Newton:
    def __init__(self, problem: ScaledProblem, start: Point, first_curvature: float) -> None:
        self._problem = problem
        self._hessian = np.diag(first_curvature / problem.step_sizes(start) ** 2)

    def descend(self, merit: PseudoObjective, point: Point, least_gain: float) -> Iterator[Point]:
        """Yields each iterate, until a step promises less than `least_gain` or fails."""
        weight, jacobian = merit.objective_weight, point.jacobian()
        is_first = True
        while True:
            terms, objective_gradient = merit.terms(point.constraints), weight * point.objective_gradient()
            gradient = objective_gradient + terms.slope @ jacobian
            hessian = self._hessian + (jacobian.T * terms.curvature) @ jacobian
            step = self._step(point, gradient, hessian)
            slope = float(gradient @ step)
            if -slope <= (0 if is_first else least_gain * min(1, _FEW / max(len(jacobian), 1))):
                return
            first = self._likely_length(merit, point, jacobian, step)
            search = LineSearch(self._problem, merit, point, step, slope)
            trial = self._problem.evaluate(point.x + first * step)
            if trial.is_usable and merit.at(trial) > merit.at(point) + first * slope / 4:
                # The constraints have curved away from their tangents, so bend the line to follow them.
                curving = (trial.constraints - point.constraints - first * jacobian @ step) / first**2
                bend = self._step(point, gradient + (terms.curvature * curving) @ jacobian, hessian) - step
                if first * np.linalg.norm(bend) < np.linalg.norm(step):
                    search = replace(search, bend=bend)
            _, better = search.run(first, _LONGEST_STEP, _ACCURACY)
            if better is point:
                return
            yield better
            jacobian, old_jacobian = better.jacobian(), jacobian
            change = weight * better.objective_gradient() - objective_gradient
            change += merit.terms(better.constraints).slope @ (jacobian - old_jacobian)
            self._learn(better.x - point.x, change)
            point, is_first = better, False

    def _learn(self, step: Floats, change: Floats) -> None:
        """BFGS is slow to unlearn too much curvature, so the matrix is first scaled toward what was seen."""
        seen, expected = float(step @ change), float(step @ self._hessian @ step)
        scale = max(seen / expected, 0.5) if seen < expected else 1.0
        self._hessian = bfgs(scale * self._hessian, step, change)

    def _step(self, point: Point, gradient: Floats, hessian: Floats) -> Floats:
        """The quadratic's minimum within the bounds and move limits, as a least-squares problem."""
        sizes = self._problem.step_sizes(point)
        values, vectors = np.linalg.eigh(sizes[:, None] * hessian * sizes)
        roots = np.sqrt(np.maximum(values, values.max() / _CONDITION))
        down = np.maximum((self._problem.lower - point.x) / sizes, -_MOVE_LIMIT)
        up = np.minimum((self._problem.upper - point.x) / sizes, _MOVE_LIMIT)
        target = -(gradient * sizes) @ vectors / roots
        size = np.linalg.norm(target) or 1.0
        fit = lsq_linear(roots[:, None] * vectors.T / size, target / size, (down, up), "bvls", tol=1e-12)
        return np.clip(fit.x, down, up) * sizes

    def _likely_length(self, merit: PseudoObjective, point: Point, jacobian: Floats, step: Floats) -> float:
        """With the constraints linearized, so that foreseeing a penalty costs no analysis."""
        slope, bend = float(point.objective_gradient() @ step), float(step @ self._hessian @ step)
        rates = jacobian @ step

        def model(length: float) -> float:
            return merit.value(length * slope, point.constraints + length * rates) + bend * length**2 / 2

        return least_on(model, 0.0, 1.0)
