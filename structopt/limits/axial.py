"""Checks on a bar's axial stress, which is positive in tension."""

from typing import NamedTuple

from structopt.arrays import Floats


class AxialCheck(NamedTuple):
    """Utilization = coefficient · stress / area**area_power, for each bar. It passes up to 1."""

    coefficient: Floats
    area_power: float


def tension(allowable: Floats) -> AxialCheck:
    return AxialCheck(1 / allowable, area_power=0)


def compression(allowable: Floats) -> AxialCheck:
    return AxialCheck(-1 / allowable, area_power=0)


def euler(coefficient: Floats, modulus: Floats, length: Floats) -> AxialCheck:
    """Compressive stress at most c·E·A/L²: Euler's load for a family of sections with I = c·A²/π²."""
    return AxialCheck(-(length**2) / (coefficient * modulus), area_power=1)
