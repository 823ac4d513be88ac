"""The exact peak, on one segment, of a polynomial plus the length of a vector of polynomials."""

import numpy as np

from structopt.arrays import Floats
from structopt.fem.frames.stations import STATIONS, Stations, interpolation

_CELL = 1 / 8
# The points just inside the ends tell which way the curve leaves them.
_GRID = np.sort([*np.arange(0, 1 + _CELL, _CELL), 1e-6, 1 - 1e-6])
_ON_GRID = interpolation(_GRID).T
_STENCIL = 1e-4
_NEWTON_STEPS = 4
_ROUNDING = 1e-13
_TIE = 1e-11


def _combined(terms: Floats, floor: float) -> Floats:
    """The first term, plus the length of the others if there are any. Terms run along the second axis."""
    if terms.shape[1] == 1:
        return terms[:, 0]
    return terms[:, 0] + np.hypot(np.maximum(terms[:, 1], floor), terms[:, 2])


def find_peaks(terms: Floats, floor: float = -np.inf) -> tuple[Floats, Floats]:
    """The highest value of each curve, and its position from 0 to 1. `terms` is curve × term × station.

    The second term counts as no less than `floor`.
    """
    on_grid = _combined((terms.reshape(-1, STATIONS) @ _ON_GRID).reshape(*terms.shape[:2], len(_GRID)), floor)
    noise = _ROUNDING * np.abs(on_grid).max(axis=1)
    is_at_end = on_grid[:, -1] > on_grid[:, 0] + noise
    peaks, positions = np.where(is_at_end, on_grid[:, -1], on_grid[:, 0]), is_at_end.astype(float)

    is_rising = np.diff(on_grid) > noise[:, None]
    curves, cells = np.nonzero(is_rising[:, :-1] & ~is_rising[:, 1:])
    heights, tops = _climb(terms[curves], _GRID[cells + 1], floor)
    np.maximum.at(peaks, curves, heights)
    is_highest = heights == peaks[curves]
    positions[curves[is_highest]] = tops[is_highest]
    return peaks, positions


def _climb(terms: Floats, positions: Floats, floor: float) -> tuple[Floats, Floats]:
    def heights(at: Floats) -> Floats:
        return _combined(terms @ interpolation(at).swapaxes(1, 2), floor)

    first = positions
    for _ in range(_NEWTON_STEPS):
        below, here, above = heights(positions[:, None] + np.array([-_STENCIL, 0, _STENCIL])).T
        bend = 2 * here - above - below
        step = np.divide(_STENCIL * (above - below), 2 * bend, out=np.zeros_like(bend), where=bend > 0)
        positions = np.clip(positions + np.clip(step, -_CELL, _CELL), 0, 1)
    started, ended = heights(np.column_stack([first, positions])).T
    return np.maximum(started, ended), np.where(ended >= started, positions, first)


def member_extremes(stations: Stations, values: Floats) -> tuple[Floats, Floats]:
    """The highest and lowest along each member, and their shares of its length, each as 2 × member × ….

    Of peaks that are equal within rounding, the first is taken.
    """
    curves = values.reshape(-1, 1, STATIONS)
    shape = (2, len(values), -1)
    peaks, positions = (part.reshape(shape) for part in find_peaks(np.concatenate([curves, -curves])))
    shares = stations.start[:, None] + stations.width[:, None] * positions
    highest = np.maximum.reduceat(peaks, stations.first, axis=1)
    noise = _TIE * np.abs(highest).max(axis=0)
    is_highest = peaks >= (highest - noise)[:, stations.member]
    first = np.minimum.reduceat(np.where(is_highest, shares, 1), stations.first, axis=1)
    highest[1] *= -1
    return highest.reshape(2, -1, *values.shape[1:-1]), first.reshape(2, -1, *values.shape[1:-1])
