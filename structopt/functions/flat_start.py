"""Classifies the constraints with no slope at the start: some are constant, others only stationary there.

A constraint's variation is the change that its gradient predicts over the variables' typical sizes.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats, Mask

_FLAT = 1e-6  # a variation of the order of a finite difference's error
_PERTURBATION = 0.1  # as a fraction of the typical sizes
_MAX_PERTURBATIONS = 12
_ROUNDING = 1e-13
# A true slope predicts the change over a perturbation to well within this factor.
_MAX_MISMATCH = 1e3


class FlatRows(NamedTuple):
    is_constant: Mask
    needs_new_start: Mask  # it has a slope nearby, which a method must be able to see


def seems_flat(excess: Floats, variations: Floats, is_equality: Mask) -> Mask:
    """Returns which constraints need a slope and show none. A satisfied inequality needs none."""
    needs_slope = is_equality | (excess > 0)
    return needs_slope & (variations <= _FLAT * np.maximum(np.abs(excess), 1))


def perturbed_points(x: Floats, sizes: Floats, lower: Floats, upper: Floats) -> Iterator[Floats]:
    """Yields points near `x`, at random so that no symmetry is kept.

    The first moves each variable toward its farther bound.
    """
    random = np.random.default_rng(0)
    toward_farther_bound = np.where(upper - x >= x - lower, 1, -1)
    fractions = toward_farther_bound * random.uniform(0.5, 1, len(x))
    for _ in range(_MAX_PERTURBATIONS):
        yield np.clip(x + _PERTURBATION * fractions * sizes, lower, upper)
        fractions = random.uniform(-1, 1, len(x))


def classify_flat_rows(
    is_flat: Mask, variations: Floats, excess: Floats, perturbed_excess: Floats, further: Iterator[Floats]
) -> FlatRows:
    """Returns the kind of each flat constraint, from its change between the start and a perturbed point.

    One in tiny units changes as its variation predicts, and is of neither kind. `further` gives the excesses
    at more perturbed points, and is read only as far as need be.
    """
    change = np.abs(perturbed_excess - excess)
    is_stationary = is_flat & (change > np.maximum(_MAX_MISMATCH * variations, _ROUNDING))
    is_constant = is_flat & (change <= _ROUNDING) & (_MAX_MISMATCH * change <= variations)
    # One that is met and never changes sign, as x² = 0, has no slope anywhere that it is met.
    only_touches_zero = is_stationary & (np.abs(excess) <= _ROUNDING)
    while only_touches_zero.any() and (other_excess := next(further, None)) is not None:
        changes_sign = other_excess * perturbed_excess < 0
        only_touches_zero &= ~changes_sign
    return FlatRows(is_constant, needs_new_start=is_stationary & ~only_touches_zero)


def without_noise(jacobian: Floats, is_constant: Mask) -> Floats:
    """Returns the Jacobian with zeros for constant constraints, whose rounding would mislead a method."""
    if not is_constant.any():
        return jacobian
    is_noise = is_constant & (np.abs(jacobian).max(axis=1, initial=0) <= _FLAT)
    return np.where(is_noise[:, None], 0.0, jacobian)
