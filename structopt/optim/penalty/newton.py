"""Minimizes a pseudo-objective within the bounds, by Newton's method from first derivatives.

The Hessian of F + Σ P(g) is ∇²F + Σ P′∇²g + Σ P″∇g∇gᵀ. The last sum, which grows without limit as a
penalty steepens, is known exactly. The rest is the Lagrangian's Hessian, which BFGS learns over all cycles.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy.optimize import lsq_linear

from structopt.arrays import Floats
from structopt.optim.core.evaluator import ScaledProblem
from structopt.optim.core.point import Point
from structopt.optim.penalty.line_search import LineSearch, minimize_on_interval
from structopt.optim.penalty.pseudo_objective import PseudoObjective
from structopt.optim.steps.bfgs import bfgs_update

_MOVE_LIMIT = 0.7  # as a fraction of the variables' typical sizes
_MAX_STEP_LENGTH = 4.0  # in Newton steps
_LINE_SEARCH_TOLERANCE = 0.5
_SUFFICIENT_DECREASE = 0.25  # Armijo's fraction of the decrease that the slope predicts
# Beside one of many barriers a step predicts little decrease, however far off the minimum is. So the
# stopping test is tightened in proportion for a problem with more constraints than this.
_FEW_CONSTRAINTS = 10
_MAX_CONDITION_NUMBER = 1e14
_MIN_HESSIAN_SCALING = 0.5
_LEAST_SQUARES_TOLERANCE = 1e-12


class Newton:
    def __init__(self, problem: ScaledProblem, start: Point, first_curvature: float) -> None:
        self._problem = problem
        self._lagrangian_hessian = np.diag(first_curvature / problem.step_sizes(start) ** 2)

    def descend(self, merit: PseudoObjective, point: Point, min_decrease: float) -> Iterator[Point]:
        """Yields each iterate, until a step fails or predicts less than `min_decrease`."""
        jacobian = point.jacobian()
        required_decrease = 0.0  # the first step is always tried
        while True:
            terms = merit.terms(point.constraints)
            objective_gradient = merit.objective_weight * point.objective_gradient()
            gradient = objective_gradient + terms.slope @ jacobian
            hessian = self._lagrangian_hessian + (jacobian.T * terms.curvature) @ jacobian
            step = self._newton_step(point, gradient, hessian)
            slope = float(gradient @ step)
            if -slope <= required_decrease:
                return

            length = self._first_step_length(merit, point, jacobian, step)
            search = LineSearch(self._problem, merit, point, step, slope)
            trial = self._problem.evaluate(point.x + length * step)
            if trial.is_usable and merit.at(trial) > merit.at(point) + _SUFFICIENT_DECREASE * length * slope:
                # The constraints have curved away from their tangents, so search along an arc that follows.
                quadratic_parts = (
                    trial.constraints - point.constraints - length * jacobian @ step
                ) / length**2
                corrected_gradient = gradient + (terms.curvature * quadratic_parts) @ jacobian
                correction = self._newton_step(point, corrected_gradient, hessian) - step
                if length * np.linalg.norm(correction) < np.linalg.norm(step):
                    search = replace(search, second_order_correction=correction)
            _, improved = search.run(length, _MAX_STEP_LENGTH, _LINE_SEARCH_TOLERANCE)
            if improved is point:
                return
            yield improved

            new_jacobian = improved.jacobian()
            gradient_change = merit.objective_weight * improved.objective_gradient() - objective_gradient
            gradient_change += merit.terms(improved.constraints).slope @ (new_jacobian - jacobian)
            self._update_hessian(improved.x - point.x, gradient_change)
            point, jacobian = improved, new_jacobian
            required_decrease = min_decrease * min(1, _FEW_CONSTRAINTS / max(len(jacobian), 1))

    def _update_hessian(self, step: Floats, gradient_change: Floats) -> None:
        """Scales the Hessian down and then applies BFGS, which alone is slow to remove excess curvature."""
        observed = float(step @ gradient_change)
        predicted = float(step @ self._lagrangian_hessian @ step)
        scaling = max(observed / predicted, _MIN_HESSIAN_SCALING) if observed < predicted else 1.0
        self._lagrangian_hessian = bfgs_update(scaling * self._lagrangian_hessian, step, gradient_change)

    def _newton_step(self, point: Point, gradient: Floats, hessian: Floats) -> Floats:
        """Returns the step to the quadratic model's minimum within the bounds and the move limits."""
        sizes = self._problem.step_sizes(point)
        lower = np.maximum((self._problem.lower - point.x) / sizes, -_MOVE_LIMIT)
        upper = np.minimum((self._problem.upper - point.x) / sizes, _MOVE_LIMIT)
        # With the Hessian factored as RᵀR, the model is ½|R·step − target|² plus a constant.
        eigenvalues, eigenvectors = np.linalg.eigh(sizes[:, None] * hessian * sizes)
        roots = np.sqrt(np.maximum(eigenvalues, eigenvalues.max() / _MAX_CONDITION_NUMBER))
        factor = roots[:, None] * eigenvectors.T
        target = -(gradient * sizes) @ eigenvectors / roots
        norm = np.linalg.norm(target) or 1.0
        fit = lsq_linear(factor / norm, target / norm, (lower, upper), "bvls", tol=_LEAST_SQUARES_TOLERANCE)
        return np.clip(fit.x, lower, upper) * sizes

    def _first_step_length(
        self, merit: PseudoObjective, point: Point, jacobian: Floats, step: Floats
    ) -> float:
        """Returns the best fraction of `step` with the constraints linearized, which costs no analysis."""
        objective_slope = float(point.objective_gradient() @ step)
        curvature = float(step @ self._lagrangian_hessian @ step)
        constraint_slopes = jacobian @ step

        def model(length: float) -> float:
            constraints = point.constraints + length * constraint_slopes
            return merit.value(length * objective_slope, constraints) + curvature * length**2 / 2

        return minimize_on_interval(model, 0.0, 1.0)
