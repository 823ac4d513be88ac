"""The array types and helpers that every layer uses."""

from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]
Indices: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]

# So small that f(x + i·step).imag / step is the derivative, with no error but rounding.
COMPLEX_STEP = 1e-30
# Far beyond any real quantity, and small enough that products of inputs cannot overflow.
LARGEST = 1e30

_SIGNIFICANT_DIGITS = 13
_ROUNDING = 1e-9  # of a step, so that a range that is a whole number of steps keeps its last value


def keep_freed_memory() -> None:
    """Stops the C library from handing each analysis's arrays back to the system, to be faulted in again.

    That takes a quarter of the time for a building. glibc keeps up to twice the largest block that it has
    seen freed, if that is under 32 MiB. This one is never touched, so it costs nothing anywhere.
    """
    np.empty(31 * 2**20, np.uint8)


def read_only(values: Floats) -> Floats:
    view = values.view()
    view.flags.writeable = False
    return view


@lru_cache(maxsize=16)
def even_steps(lower: float, upper: float, step: float) -> Floats:
    """Returns lower, lower + step, … up to upper, rounded so that three steps of 0.1 are the user's 0.3."""
    step_count = int((upper - lower) / step + _ROUNDING)
    decimals = _SIGNIFICANT_DIGITS - int(np.log10(max(abs(lower), abs(upper), step)))
    later_values = (lower + step * np.arange(1, step_count + 1)).round(decimals)
    return read_only(np.append(lower, later_values).clip(lower, upper))


def lengths_of(vectors: Floats) -> Floats:
    """Returns the length of each vector along the last axis.

    Unlike a norm, it carries a complex step through, and gives a zero vector no slope.
    """
    squares = (vectors**2).sum(axis=-1)
    return np.sqrt(squares * (squares.real > 0))


def matching_pairs(keys: Indices, sorted_keys: Indices) -> tuple[Indices, Indices]:
    """Returns every i and j with keys[i] == sorted_keys[j], as two arrays in order of i."""
    first_matches = np.searchsorted(sorted_keys, keys)
    match_counts = np.searchsorted(sorted_keys, keys, side="right") - first_matches
    i = np.repeat(np.arange(len(keys)), match_counts)
    first_pairs = match_counts.cumsum() - match_counts
    rank_among_matches = np.arange(len(i)) - first_pairs[i]
    return i, first_matches[i] + rank_among_matches
