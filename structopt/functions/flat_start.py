"""Sorts the constraints that show no slope at the start: some are constant, and some only turn there."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats, Mask

_FLAT = 1e-6  # a change over the variables' typical sizes, of the order of a difference's error
_NUDGE = 0.1  # of the typical sizes
_MOST_NUDGES = 12
_ROUNDING = 1e-13
# A true slope foretells the change over a nudge to well within this factor.
_MISMATCH = 1e3


class FlatRows(NamedTuple):
    is_constant: Mask
    is_turning: Mask  # where a method needs a start with a slope


def seems_flat(excess: Floats, changes: Floats, is_equality: Mask) -> Mask:
    """An inequality that is met needs no slope."""
    return (is_equality | (excess > 0)) & (changes <= _FLAT * np.maximum(np.abs(excess), 1))


def nudges(x: Floats, sizes: Floats, lower: Floats, upper: Floats) -> Iterator[Floats]:
    """Random, so that no symmetry is kept. The first moves each variable toward its farther bound."""
    random = np.random.default_rng(0)
    shares = np.where(upper - x >= x - lower, 1, -1) * random.uniform(0.5, 1, len(x))
    for _ in range(_MOST_NUDGES):
        yield np.clip(x + _NUDGE * shares * sizes, lower, upper)
        shares = random.uniform(-1, 1, len(x))


def sort_flat_rows(
    is_flat: Mask, changes: Floats, excess: Floats, nudged_excess: Floats, others: Iterator[Floats]
) -> FlatRows:
    """`changes` are what the slopes foretell; a constraint in tiny units keeps to them, and is neither kind.

    `others` gives the excesses after further nudges, and is read only as far as need be.
    """
    over_nudge = np.abs(nudged_excess - excess)
    is_turning = is_flat & (over_nudge > np.maximum(_MISMATCH * changes, _ROUNDING))
    is_constant = is_flat & (over_nudge <= _ROUNDING) & (_MISMATCH * over_nudge <= changes)
    # One that is met and never changes sign, as x² = 0, has no slope anywhere that it is met.
    only_touches = is_turning & (np.abs(excess) <= _ROUNDING)
    while only_touches.any() and (other := next(others, None)) is not None:
        only_touches &= ~(other * nudged_excess < 0)
    return FlatRows(is_constant, is_turning & ~only_touches)


def without_noise(jacobian: Floats, is_constant: Mask) -> Floats:
    """A method would take a constant's rounding for a direction that it must not move in."""
    if not is_constant.any():
        return jacobian
    is_noise = is_constant & (np.abs(jacobian).max(axis=1, initial=0) <= _FLAT)
    return np.where(is_noise[:, None], 0.0, jacobian)
