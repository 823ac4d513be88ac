"""The Lagrangian's curvature at a stationary point, along the moves that its binding limits leave free."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats, Mask
from structopt.optim.core.evaluator import Evaluator
from structopt.optim.core.point import Point

_NEAR_BOUND = 1e-2
# A limit or bound holds the design if it pulls with this share of the strongest pull.
_WEAK_PULL = 1e-3
# Unit gradients that cancel to within this hold only one move between them. Like members' limits are such:
# the kink where they cross is too shallow to hold the design.
_NEARLY_PARALLEL = 0.1
# A function whose slopes are below this, in its own units or beside the start's, may have only noise there.
_LEVEL = 1e-6
_PROBE = 1e-3
_MOST_PROBES = 20
# A product that is this nearly within the directions already probed leads to no new one.
_NOTHING_NEW = 1e-3


class Curvature(NamedTuple):
    """In `move_units` and the scaled objective, least first."""

    values: Floats
    directions: Floats  # variable × value, orthonormal

    def along(self, move: Floats) -> float:
        return float(self.values @ (move @ self.directions) ** 2)


def move_units(point: Point) -> Floats:
    """Returns each variable's unit of movement. A thin size responds in proportion to itself."""
    return point.typical_sizes() if point.form.is_unscaled else np.minimum(point.typical_sizes(), point.x)


def free_curvature(evaluator: Evaluator, point: Point, multipliers: Floats) -> Curvature:
    """Returns the reduced Hessian's eigenpairs. At a vertex, or with a Hessian, it takes no analysis."""
    units, basis = move_units(point), _free_moves(evaluator, point, multipliers)
    if not basis.size:
        return Curvature(np.zeros(0), basis)
    if point.form.has_hessian and point.form.has_linear_objective:
        products: Floats = units[:, None] * point.hessian(multipliers) * units @ basis
    else:
        is_moved = np.abs(basis).max(axis=1) > 0
        basis, products = _lanczos(_by_differences(evaluator, point, multipliers, is_moved), basis)
    reduced = basis.T @ products
    values, vectors = np.linalg.eigh((reduced + reduced.T) / 2)
    return Curvature(values, basis @ vectors)


def _free_moves(evaluator: Evaluator, point: Point, multipliers: Floats) -> Floats:
    """Returns an orthonormal basis: variable × move."""
    sizes, units, gradient = point.typical_sizes(), move_units(point), point.objective_gradient()
    rows = np.flatnonzero(point.is_equality | (multipliers != 0))
    jacobian = point.jacobian(rows)
    pulls = np.abs(multipliers[rows]) * np.abs(jacobian * sizes).max(axis=1)
    imbalance = gradient + multipliers[rows] @ jacobian
    forces = np.abs(gradient) + np.abs(multipliers[rows]) @ np.abs(jacobian)
    room = np.where(imbalance > 0, point.x - evaluator.lower, evaluator.upper - point.x)

    is_pinned = (room <= _NEAR_BOUND * units) & (np.abs(imbalance) > _WEAK_PULL * forces)
    is_binding = pulls > _WEAK_PULL * np.abs(gradient * sizes)[~is_pinned].max(initial=0)
    if is_level(point):
        is_pinned[:] = is_binding[:] = False
    is_free = ~is_pinned & (evaluator.upper - evaluator.lower > 4 * _PROBE * units)

    normals = (jacobian * units)[is_binding | point.is_equality[rows]][:, is_free]
    lengths = np.linalg.norm(normals, axis=1)
    normals = normals[lengths > _LEVEL] / lengths[lengths > _LEVEL, None]
    stiffnesses, moves = np.linalg.eigh(normals.T @ normals)
    is_soft = stiffnesses < _NEARLY_PARALLEL**2
    basis = np.zeros((len(units), is_soft.sum()))
    basis[is_free] = moves[:, is_soft]
    return basis


def is_level(point: Point) -> bool:
    """Returns whether a function's own slopes vanish."""
    own_size = point.evaluation.objective_size() / max(abs(point.evaluation.objective), 1)
    return point.form.is_unscaled and min(own_size, point.objective_size()) < _LEVEL


def _by_differences(
    evaluator: Evaluator, point: Point, multipliers: Floats, is_moved: Mask
) -> Callable[[Floats], Floats]:
    """Returns a function for the Hessian times a unit move, at one analysis each."""
    units = move_units(point)
    reach = _PROBE * units * is_moved

    def slopes(at: Point) -> Floats:
        return (at.objective_gradient() + at.weighted_gradient(multipliers)) * units

    # Beside a bound that does not hold the design, differences are taken from just inside it.
    inside = np.clip(point.x, evaluator.lower + 2 * reach, evaluator.upper - 2 * reach)
    centre = point if np.array_equal(inside, point.x) else evaluator.probe(inside)
    centre = centre if centre.is_usable else point
    here = slopes(centre)

    def times(move: Floats) -> Floats:
        for side in (1, -1):
            if (there := evaluator.probe(centre.x + side * reach * move)).is_usable:
                return side * (slopes(there) - here) / _PROBE
        return np.zeros_like(move)

    return times


def _lanczos(times: Callable[[Floats], Floats], basis: Floats) -> tuple[Floats, Floats]:
    """Returns orthonormal directions in `basis` that show its extreme curvatures, and their products.

    The first is random, so that it shares no symmetry with the design.
    """
    directions: list[Floats] = []
    products: list[Floats] = []
    fresh = basis @ np.random.default_rng(0).standard_normal(basis.shape[1])
    for _ in range(min(basis.shape[1], _MOST_PROBES)):
        directions.append(fresh / np.linalg.norm(fresh))
        products.append(times(directions[-1]))
        probed, fresh = np.array(directions), basis @ (products[-1] @ basis)
        for _ in range(2):  # once leaves rounding
            fresh -= (probed @ fresh) @ probed
        least = np.abs(np.linalg.eigvalsh(probed @ np.transpose(products), "U")).min()
        if np.linalg.norm(fresh) <= _NOTHING_NEW * least + 1e-12 * np.linalg.norm(products):
            break
    return np.transpose(directions), np.transpose(products)
