"""What a section's sizes make of it. The formulas take arrays, and complex ones for their derivatives."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats

# The odd terms of Saint-Venant's series for a rectangle; these give nine digits.
_ODD = np.arange(1, 120, 2)[:, None]


class Properties(NamedTuple):
    """The stiffnesses, and then stresses per unit force or moment, all positive. The top is the +y side."""

    area: Floats
    strong: Floats  # Ix
    weak: Floats  # Iy
    torsion: Floats  # J
    axial: Floats
    slenderness: Floats  # 1/A², for the Euler check
    top: Floats  # under the strong-axis moment
    bottom: Floats
    top_flange: Floats  # how much less it is on the flange's inner face
    bottom_flange: Floats
    top_edge: Floats  # under the weak-axis moment
    bottom_edge: Floats
    shear: Floats
    weak_shear: Floats
    twist: Floats


class Plates(NamedTuple):
    """An I-beam's stresses per unit force, times the square of a flange's or the web's slenderness."""

    top_tip_axial: Floats
    top_tip: Floats
    bottom_tip_axial: Floats
    bottom_tip: Floats
    web_axial: Floats
    web_top: Floats
    web_bottom: Floats
    web_shear: Floats
    strut: Floats  # 1/Ix


class Proportion(NamedTuple):
    """The sum of the `parts` is at most `most` times the `whole`."""

    parts: tuple[str, ...]
    whole: str
    most: float
    text: str


class Shape(NamedTuple):
    name: str
    keys: tuple[str, ...]
    formula: Callable[..., Properties]
    fit: tuple[Proportion, ...] = ()  # what it takes to be this shape at all
    is_round: bool = False
    is_symmetric: bool = True


def _given(*sizes: Floats) -> Properties:
    area, strong, weak, torsion, strong_modulus, weak_modulus, shear_area, weak_shear_area, twist_modulus = (
        sizes
    )
    fibre, edge = 1 / strong_modulus, 1 / weak_modulus
    bending = [fibre] * 4 + [edge] * 2
    shearing = 1 / shear_area, 1 / weak_shear_area, 1 / twist_modulus
    return Properties._make([area, strong, weak, torsion, 1 / area, area**-2, *bending, *shearing])


def _rectangle(b: Floats, h: Floats) -> Properties:
    long, short = np.where(b.real > h.real, b, h), np.where(b.real > h.real, h, b)
    decay = np.exp(-_ODD * np.pi * long / (2 * short))
    tanh, sech = (1 - decay**2) / (1 + decay**2), 2 * decay / (1 + decay**2)
    torsion = long * short**3 / 3 * (1 - 192 * short / (np.pi**5 * long) * (tanh / _ODD**5).sum(axis=0))
    twist_modulus = torsion / (short * (1 - 8 / np.pi**2 * (sech / _ODD**2).sum(axis=0)))
    area = b * h
    stiffnesses = area, area * h**2 / 12, area * b**2 / 12, torsion
    return _given(*stiffnesses, area * h / 6, area * b / 6, area / 1.5, area / 1.5, twist_modulus)


def _pipe(d: Floats, t: Floats) -> Properties:
    bore, area = d - 2 * t, np.pi * t * (d - t)
    inertia = area * (d**2 + bore**2) / 16
    modulus, shear_area = 2 * inertia / d, 12 * inertia / (d**2 + d * bore + bore**2)
    return _given(area, inertia, inertia, 2 * inertia, modulus, modulus, shear_area, shear_area, 2 * modulus)


def _round(d: Floats) -> Properties:
    return _pipe(d, d / 2)


def _box(b: Floats, h: Floats, t: Floats) -> Properties:
    """Torsion is Bredt's, for a thin wall."""

    def bending(width: Floats, depth: Floats) -> tuple[Floats, Floats, Floats]:
        inertia = (width * depth**3 - (width - 2 * t) * (depth - 2 * t) ** 3) / 12
        first_moment = (width * depth**2 - (width - 2 * t) * (depth - 2 * t) ** 2) / 8
        return inertia, 2 * inertia / depth, 2 * t * inertia / first_moment

    inertias, moduli, shear_areas = zip(bending(b, h), bending(h, b), strict=True)
    enclosed, perimeter = (b - t) * (h - t), 2 * (b + h - 2 * t)
    torsion = 4 * enclosed**2 * t / perimeter
    return _given(perimeter * t, *inertias, torsion, *moduli, *shear_areas, 2 * enclosed * t)


def _unequal_i(h: Floats, b1: Floats, t1: Floats, b2: Floats, t2: Floats, tw: Floats) -> Properties:
    """Flange 1 is on top. Torsion is Saint-Venant's for thin plates."""
    web = h - t1 - t2
    widths, depths = np.array([b1, tw, b2]), np.array([t1, web, t2])
    areas, heights = widths * depths, np.array([h - t1 / 2, t2 + web / 2, t2 / 2])
    area = areas.sum(axis=0)
    below = (areas * heights).sum(axis=0) / area
    strong = (areas * (depths**2 / 12 + (heights - below) ** 2)).sum(axis=0)
    weak = (areas * widths**2).sum(axis=0) / 12
    torsion = (b1 * t1**3 + b2 * t2**3 + web * tw**3) / 3
    first_moment = b1 * t1 * (h - t1 / 2 - below) + tw * (h - t1 - below) ** 2 / 2
    bending = [*np.array([h - below, below, t1, t2]) / strong, b1 / (2 * weak), b2 / (2 * weak)]
    shearing = (
        first_moment / (strong * tw),
        _largest(b1, b2) ** 2 / (8 * weak),
        _largest(t1, t2, tw) / torsion,
    )
    return Properties._make([area, strong, weak, torsion, 1 / area, area**-2, *bending, *shearing])


def _equal_i(h: Floats, b: Floats, tf: Floats, tw: Floats) -> Properties:
    return _unequal_i(h, b, tf, b, tf, tw)


def plates_of(section: Properties, *sizes: Floats) -> Plates:
    """For an I-beam with either set of keys."""
    h, b1, t1, b2, t2, tw = sizes if len(sizes) == 6 else (*sizes[:3], *sizes[1:])
    top, bottom, web = (b1 / (2 * t1)) ** 2, (b2 / (2 * t2)) ** 2, ((h - t1 - t2) / tw) ** 2
    flanges = top * section.axial, top * section.top, bottom * section.axial, bottom * section.bottom
    webs = web * np.array([section.axial, section.top, section.bottom, section.shear])
    return Plates._make([*flanges, *webs, 1 / section.strong])


def _largest(*sizes: Floats) -> Floats:
    return np.choose(np.real(sizes).argmax(axis=0), sizes)


def _within(whole: str, *parts: str) -> Proportion:
    return Proportion(parts, whole, 1.0, f"{' + '.join(parts)} ≤ {whole}")


GIVEN = Shape("properties", ("area", "Ix", "Iy", "J", "Sx", "Sy", "Ay", "Az", "St"), _given)
SHAPES = (
    Shape("rectangle", ("b", "h"), _rectangle),
    Shape("round", ("d",), _round, is_round=True),
    Shape("pipe", ("d", "t"), _pipe, (_within("d", "t", "t"),), is_round=True),
    Shape("box", ("b", "h", "t"), _box, (_within("b", "t", "t"), _within("h", "t", "t"))),
    Shape("i_beam", ("h", "b", "tf", "tw"), _equal_i, (_within("h", "tf", "tf"), _within("b", "tw"))),
    Shape(
        "i_beam",
        ("h", "b1", "t1", "b2", "t2", "tw"),
        _unequal_i,
        (_within("h", "t1", "t2"), _within("b1", "tw"), _within("b2", "tw")),
        is_symmetric=False,
    ),
)
# Each size's power of length.
LENGTH_POWERS = {key: 1 for shape in SHAPES for key in shape.keys} | dict(
    zip(GIVEN.keys, (2, 4, 4, 4, 3, 3, 2, 2, 3), strict=True)
)
