"""The exact peak, on one segment, of a polynomial plus the length of a vector of polynomials."""

from collections.abc import Callable

import numpy as np

from structopt.arrays import Floats, Indices, Mask
from structopt.fem.frames.members.stations import STATIONS, TO_POWERS, Stations, interpolation

_CELL = 1 / 8
# The points just inside the ends tell which way the curve leaves them.
_GRID = np.sort([*np.arange(0, 1 + _CELL, _CELL), 1e-6, 1 - 1e-6])
_ON_GRID = interpolation(_GRID)
# A curve's values at its start, middle and end, and then its rise over each cell.
_OUTLINE = np.vstack([interpolation(np.array([0, 0.5, 1])), np.diff(_ON_GRID, axis=0)])
_STENCIL = 1e-4
_NEWTON_STEPS = 4
_STEP_TOLERANCE = 1e-5  # a step after which the next would be about its square
_ROUNDING = 1e-13
_TIE = 1e-11


def _combined(terms: Floats, floor: float) -> Floats:
    """Returns the first term, plus the length of the others if there are any. Terms are the first axis."""
    if len(terms) == 1:
        return terms[0]
    return terms[0] + np.hypot(np.maximum(terms[1], floor), terms[2])


def find_peaks(terms: Floats, floor: float = -np.inf) -> tuple[Floats, Floats]:
    """Returns the highest value of each curve, and its position from 0 to 1.

    `terms` is curve × term × station. The second term counts as no less than `floor`.
    """
    on_grid = _combined(_ON_GRID @ terms.transpose(1, 2, 0), floor)
    noise = _ROUNDING * np.abs(on_grid).max(axis=0)
    is_rising = on_grid[1:] - on_grid[:-1] > noise
    return _highest(on_grid[0], on_grid[-1], noise, is_rising, lambda curves: terms[curves], floor)


def find_extremes(values: Floats) -> tuple[Floats, Floats]:
    """Returns what `find_peaks` does for each curve and for its negative: 2 × …, from … × station."""
    curves = values.reshape(-1, STATIONS)
    outline = _OUTLINE @ curves.T
    noise, rises = _ROUNDING * np.abs(outline[:3]).max(axis=0), outline[3:]

    def terms_of(places: Indices) -> Floats:
        is_negative, curve = np.divmod(places, len(curves))
        return (curves[curve] * (1 - 2 * is_negative[:, None]))[:, None]

    start, end = (np.concatenate([each, -each]) for each in (outline[0], outline[2]))
    is_rising = np.concatenate([rises > noise, rises < -noise], axis=1)
    peaks, positions = _highest(start, end, np.concatenate([noise, noise]), is_rising, terms_of, -np.inf)
    return peaks.reshape(2, *values.shape[:-1]), positions.reshape(2, *values.shape[:-1])


def _highest(
    start: Floats,
    end: Floats,
    noise: Floats,
    is_rising: Mask,
    terms_of: Callable[[Indices], Floats],
    floor: float,
) -> tuple[Floats, Floats]:
    """Returns the highest of each curve's ends and local maxima, and its position.

    `is_rising` is cell of the grid × curve.
    """
    is_at_end = end > start + noise
    peaks, positions = np.where(is_at_end, end, start), is_at_end.astype(float)
    cells, curves = np.divmod(np.flatnonzero(is_rising[:-1] > is_rising[1:]), len(start))
    if len(curves):
        heights, tops = _newton_maxima(terms_of(curves), _GRID[cells + 1], floor)
        np.maximum.at(peaks, curves, heights)
        is_highest = heights == peaks[curves]
        positions[curves[is_highest]] = tops[is_highest]
    return peaks, positions


def _newton_maxima(terms: Floats, positions: Floats, floor: float) -> tuple[Floats, Floats]:
    powers = (TO_POWERS @ terms.transpose(1, 2, 0)).swapaxes(0, 1)[:, :, None]  # power × term × 1 × curve

    def heights(at: Floats) -> Floats:
        """Returns the values as point × curve, by Horner's rule."""
        centred = 2 * at - 1
        values = powers[0] * centred
        for coefficients in powers[1:-1]:
            values += coefficients
            values *= centred
        return _combined(values + powers[-1], floor)

    first = positions
    for _ in range(_NEWTON_STEPS):
        below, here, above = heights(positions + np.array([[-_STENCIL], [0], [_STENCIL]]))
        curvature = 2 * here - above - below
        step = np.divide(
            _STENCIL * (above - below), 2 * curvature, out=np.zeros_like(curvature), where=curvature > 0
        )
        before, positions = positions, (positions + step.clip(-_CELL, _CELL)).clip(0, 1)
        if np.abs(positions - before).max() < _STEP_TOLERANCE:
            break
    started, ended = heights(np.array([first, positions]))
    return np.maximum(started, ended), np.where(ended >= started, positions, first)


def member_extremes(stations: Stations, values: Floats) -> tuple[Floats, Floats]:
    """Returns the highest and lowest values along each member, and the fractions of its length where they
    are.

    Each is 2 × member × …. Of peaks that are equal within rounding, the first is taken.
    """
    peaks, positions = find_extremes(values.reshape(len(values), -1, STATIONS))
    shares = stations.start[:, None] + stations.width[:, None] * positions
    highest = np.maximum.reduceat(peaks, stations.first, axis=1)
    noise = _TIE * np.abs(highest).max(axis=0)
    is_highest = peaks >= (highest - noise)[:, stations.member]
    first = np.minimum.reduceat(np.where(is_highest, shares, 1), stations.first, axis=1)
    highest[1] *= -1
    return highest.reshape(2, -1, *values.shape[1:-1]), first.reshape(2, -1, *values.shape[1:-1])
