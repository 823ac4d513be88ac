"""A quadratic model of the objective and of each constraint, learnt from the gradients at recent points.

Each constraint gets its own Hessian by symmetric rank-one updates, so that a step can follow its curve.
The objective's is whatever makes the Lagrangian's Hessian the BFGS one, which is positive definite.
Both are rebuilt for each step, in units of the variables' typical sizes and of the objective's size.
In every array over the functions, the objective comes first.
"""

from collections import deque

import numpy as np

from structopt.arrays import Floats, Mask
from structopt.optim.core.point import Point
from structopt.optim.steps.bfgs import bfgs_update

# Old secants describe another part of the space, so only two for each variable are kept, and a few more.
_EXTRA_SECANTS = 8
_MAX_SECANTS = 30
# A rank-one update is skipped where the cosine between its vector and the step is smaller than this.
_MIN_COSINE = 1e-4
_UNDERFLOW = 1e-300
# A function that is further than this from its model is near a pole or a jump, which no parabola describes.
_MAX_MODEL_ERROR = 100.0


class Secants:
    """The recent steps in the free variables, each with the change in every function's gradient over it."""

    def __init__(self, start: Point, is_free: Mask) -> None:
        self._is_free = is_free
        self._point, self._gradients = start, _all_gradients(start)[:, is_free]
        memory = min(2 * int(is_free.sum()) + _EXTRA_SECANTS, _MAX_SECANTS)
        self._secants: deque[tuple[Floats, Floats]] = deque(maxlen=memory)

    def move_to(self, point: Point) -> None:
        step = (point.x - self._point.x)[self._is_free]
        gradients = _all_gradients(point)[:, self._is_free]
        self._secants.append((step, gradients - self._gradients))
        self._point, self._gradients = point, gradients

    def model(self, multipliers: Floats, rejected: Point | None) -> "QuadraticModel":
        """Returns the quadratic model about the latest point.

        It also passes through the values at `rejected`, a trial whose gradients were not taken.
        """
        point = self._point
        sizes, objective_size = point.typical_sizes()[self._is_free], point.objective_size()
        function_scales = np.append(1 / objective_size, np.ones_like(multipliers))
        gradient_scales = function_scales[:, None] * sizes
        model = QuadraticModel(np.append(0, point.constraints), self._gradients * gradient_scales)

        secants = [(step / sizes, changes * gradient_scales) for step, changes in self._secants]
        for step, gradient_changes in secants:
            model.add_rank_one(step, gradient_changes - model.hessian_products(step))
        if secants:
            weights = np.append(1, multipliers / objective_size)
            lagrangian_hessian = _bfgs_hessian([(step, weights @ changes) for step, changes in secants])
            model.objective_correction = lagrangian_hessian - model.hessian(weights)

        if rejected:
            step = (rejected.x - point.x)[self._is_free] / sizes
            actual = np.append((rejected.objective - point.objective) / objective_size, rejected.constraints)
            predicted = np.append(*model.values(step))
            errors = np.clip(actual - predicted, -_MAX_MODEL_ERROR, _MAX_MODEL_ERROR)
            model.add_rank_one(step, 2 * np.outer(errors, step) / (step @ step))
        return model


class QuadraticModel:
    """Each function's value and gradient, and its Hessian as a sum of rank-one terms weight · v vᵀ."""

    def __init__(self, values: Floats, gradients: Floats) -> None:
        self._values = values
        self._gradients = gradients
        self._vectors = np.zeros((0, *gradients.shape))  # term × function × variable
        self._weights = np.zeros((0, len(values)))  # term × function
        self.objective_correction = np.zeros((gradients.shape[1],) * 2)  # added to the objective's Hessian

    def add_rank_one(self, step: Floats, gradient_changes: Floats) -> None:
        """Adds a term to each Hessian, so that its gradient changes by this much more over `step`."""
        denominators = gradient_changes @ step
        smallest = _MIN_COSINE * np.linalg.norm(gradient_changes, axis=1) * np.linalg.norm(step) + _UNDERFLOW
        is_safe = np.abs(denominators) > smallest
        weights = np.divide(1, denominators, out=np.zeros_like(denominators), where=is_safe)
        self._vectors = np.concatenate([self._vectors, gradient_changes[None]])
        self._weights = np.vstack([self._weights, weights])

    def hessian_products(self, step: Floats) -> Floats:
        """Returns each function's Hessian times `step`, as function × variable."""
        coefficients = self._weights * (self._vectors @ step)
        products = np.einsum("tf,tfv->fv", coefficients, self._vectors)
        products[0] += self.objective_correction @ step
        return products

    def hessian(self, function_weights: Floats) -> Floats:
        """Returns the Hessian of the weighted sum of the functions. The objective's weight must be 1."""
        vectors = self._vectors.reshape(-1, self._vectors.shape[-1])
        term_weights = (self._weights * function_weights).ravel()
        return (vectors.T * term_weights) @ vectors + self.objective_correction

    def values(self, step: Floats) -> tuple[float, Floats]:
        """Returns the objective and the constraints after `step`."""
        values = self._values + (self._gradients + self.hessian_products(step) / 2) @ step
        return float(values[0]), values[1:]

    def derivatives(self, step: Floats, multipliers: Floats) -> tuple[Floats, Floats, Floats]:
        """Returns the objective's gradient, the constraints' Jacobian and the Lagrangian's Hessian."""
        gradients = self._gradients + self.hessian_products(step)
        return gradients[0], gradients[1:], self.hessian(np.append(1, multipliers))


def _bfgs_hessian(secants: list[tuple[Floats, Floats]]) -> Floats:
    """Returns one function's Hessian, starting from a multiple of the identity that suits the last secant."""
    last_step, last_change = secants[-1]
    hessian = np.linalg.norm(last_change) / np.linalg.norm(last_step) * np.eye(len(last_step))
    for step, gradient_change in secants:
        hessian = bfgs_update(hessian, step, gradient_change)
    return hessian


def _all_gradients(point: Point) -> Floats:
    return np.vstack([point.objective_gradient(), point.jacobian()])
