"""A quadratic model of the objective and of each constraint, learnt from the gradients at recent points.

Each constraint gets its own Hessian by symmetric rank-one updates, so that a step can follow its curve.
The objective's is whatever makes the Lagrangian's Hessian the BFGS one, which is positive definite.
Both are rebuilt for each step, in units of the variables' typical sizes and of the objective's size.
"""

from collections import deque

import numpy as np

from structopt.arrays import Floats, Mask
from structopt.optim.core.point import Point

_MOST_SECANTS = 30
# A rank-one update is skipped where it would divide by less than this share of what it multiplies.
_SKIP = 1e-4
_DAMPING = 0.2
# A trial that is further off than this has met a wall, which no parabola describes.
_WILDEST = 100.0


def bfgs(hessian: Floats, step: Floats, change: Floats) -> Floats:
    """`hessian`, after the gradient has changed so over this step. It is damped to stay positive definite."""
    expected = hessian @ step
    bend, seen = step @ expected, step @ change
    if bend <= 0:
        return hessian
    if seen < _DAMPING * bend:
        share = (1 - _DAMPING) * bend / (bend - seen)
        change = share * change + (1 - share) * expected
    return hessian + np.outer(change, change) / (step @ change) - np.outer(expected, expected) / bend


class Secants:
    def __init__(self, start: Point, is_free: Mask) -> None:
        self._is_free = is_free
        self._point, self._gradients = start, _gradients(start)[:, is_free]
        # Old secants describe another part of the space, so only about two for each variable are kept.
        self._secants: deque[tuple[Floats, Floats]] = deque(
            maxlen=min(2 * int(is_free.sum()) + 8, _MOST_SECANTS)
        )

    def move_to(self, point: Point) -> None:
        gradients = _gradients(point)[:, self._is_free]
        self._secants.append(((point.x - self._point.x)[self._is_free], gradients - self._gradients))
        self._point, self._gradients = point, gradients

    def model(self, multipliers: Floats, rejected: Point | None) -> "QuadraticModel":
        """It also passes through the values at `rejected`, a trial whose gradients were not taken."""
        point = self._point
        sizes, size = point.typical_sizes()[self._is_free], point.objective_size()
        units = np.append(1 / size, np.ones_like(multipliers))[:, None] * sizes
        model = QuadraticModel(np.append(0, point.constraints), self._gradients * units)
        secants = [(step / sizes, changes * units) for step, changes in self._secants]
        for step, changes in secants:
            model.add_bend(step, changes - model.bends(step))
        if secants:
            weights = np.append(1, multipliers / size)
            step, change = secants[-1][0], weights @ secants[-1][1]
            hessian = np.linalg.norm(change) / np.linalg.norm(step) * np.eye(len(sizes))
            for step, changes in secants:
                hessian = bfgs(hessian, step, weights @ changes)
            model.objective_bend = hessian - model.hessian(weights)
        if rejected:
            step = (rejected.x - point.x)[self._is_free] / sizes
            found = np.append((rejected.objective - point.objective) / size, rejected.constraints)
            errors = np.clip(found - np.append(*model.values(step)), -_WILDEST, _WILDEST)
            model.add_bend(step, 2 * np.outer(errors, step) / (step @ step))
        return model


class QuadraticModel:
    """The first function is the objective. Each Hessian is kept as a sum of terms weight · v vᵀ."""

    def __init__(self, values: Floats, gradients: Floats) -> None:
        self._values = values
        self._gradients = gradients
        self._vectors = np.zeros((0, *gradients.shape))  # term × function × variable
        self._weights = np.zeros((0, len(values)))
        self.objective_bend = np.zeros((gradients.shape[1],) * 2)  # added to the objective's terms

    def add_bend(self, step: Floats, changes: Floats) -> None:
        """Makes each gradient change by this much more over `step`."""
        along = changes @ step
        is_safe = np.abs(along) > _SKIP * np.linalg.norm(changes, axis=1) * np.linalg.norm(step) + 1e-300
        self._vectors = np.concatenate([self._vectors, changes[None]])
        self._weights = np.vstack(
            [self._weights, np.divide(1, along, out=np.zeros_like(along), where=is_safe)]
        )

    def bends(self, step: Floats) -> Floats:
        """Each function's Hessian times `step`."""
        bends = np.einsum("tf,tfv->fv", self._weights * (self._vectors @ step), self._vectors)
        bends[0] += self.objective_bend @ step
        return bends

    def hessian(self, weights: Floats) -> Floats:
        """Of the weighted sum of the functions. The objective's weight is 1."""
        vectors = self._vectors.reshape(-1, self._vectors.shape[-1])
        return (vectors.T * (self._weights * weights).ravel()) @ vectors + self.objective_bend

    def values(self, step: Floats) -> tuple[float, Floats]:
        values = self._values + (self._gradients + self.bends(step) / 2) @ step
        return float(values[0]), values[1:]

    def derivatives(self, step: Floats, multipliers: Floats) -> tuple[Floats, Floats, Floats]:
        gradients = self._gradients + self.bends(step)
        return gradients[0], gradients[1:], self.hessian(np.append(1, multipliers))


def _gradients(point: Point) -> Floats:
    return np.vstack([point.objective_gradient(), point.jacobian()])
