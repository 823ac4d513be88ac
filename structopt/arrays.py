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
    """Rounded, so that three steps of 0.1 are the user's 0.3."""
    values = lower + step * np.arange(int((upper - lower) / step + 1e-9) + 1)
    digits = 13 - int(np.log10(max(abs(lower), abs(upper), step)))
    return read_only(np.append(lower, values[1:].round(digits)).clip(lower, upper))


def lengths_of(vectors: Floats) -> Floats:
    """Along the last axis. Unlike a norm it passes a complex step, and gives a zero vector no slope."""
    squares = (vectors**2).sum(axis=-1)
    return np.sqrt(squares * (squares.real > 0))


def matching_pairs(keys: Indices, sorted_keys: Indices) -> tuple[Indices, Indices]:
    """Every pair of places, one in each array, that hold the same key; in order of the first."""
    first = np.searchsorted(sorted_keys, keys)
    counts = np.searchsorted(sorted_keys, keys, side="right") - first
    left = np.repeat(np.arange(len(keys)), counts)
    return left, first[left] + np.arange(len(left)) - (counts.cumsum() - counts)[left]
