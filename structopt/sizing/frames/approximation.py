"""An explicit approximation of a frame's utilizations, built from one analysis.

A step z takes the variables to x·exp(z). The sections' own formulas then give ρ, each entry of their table
over its present value, exactly. Only the structure's response to its stiffnesses is approximated:

    r + Σ term·(ρ − 1) + (1 + Σ share·(ρ − 1)) · Σ slope·(ρ − 1)/(1 + κ·(ρ − 1))

The first sum is a stress under the present forces, and the last is the change in those forces, or in a
movement. With κ = 1 a movement is linear in the flexibilities. With κ = ½ a force levels off either way, as
it does when one member grows far stiffer or softer than the rest. A force that grows when all members
do, as a settlement's does, has κ nearer to 0. The form is exact for a statically determinate frame in first
order, under loads that do not depend on its sizes, while its peaks stay put.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse

from structopt.arrays import Floats, Indices, Mask
from structopt.model.section_table import Sections

# Sizes that make no section are given this ρ, until the limits on their proportions bring them back.
_LEAST_RATIO = 1e-9


@dataclass(frozen=True, eq=False)
class TableOfStep:
    """Gives ρ, the section table's entries over their present values, as a function of the step."""

    sections: Sections
    sizes: Floats
    table: Floats
    size_rates: sparse.csr_array
    x: Floats

    def ratios(self, step: Floats) -> Floats:
        return np.fmax(self.sections.table(self._sizes(step)) / self.table, _LEAST_RATIO).ravel()

    def slopes(self, step: Floats) -> Floats:
        by_size = self.sections.slopes(self._sizes(step)) / self.table[..., None]
        return (by_size @ self._size_slopes(step)).reshape(self.table.size, -1)

    def hessian(self, step: Floats, weights: Floats, gradient: Floats) -> Floats:
        """Returns the Hessian of Σ weights·ρ by the step, given the gradient of that sum."""
        by_size = self.sections.hessians(self._sizes(step), weights.reshape(self.table.shape) / self.table)
        rates = self._size_slopes(step)
        return rates.reshape(-1, len(step)).T @ (by_size @ rates).reshape(-1, len(step)) + np.diag(gradient)

    def _sizes(self, step: Floats) -> Floats:
        return self.sizes + (self.size_rates @ (self.x * np.expm1(step))).reshape(self.sizes.shape)

    def _size_slopes(self, step: Floats) -> Floats:
        return (self.size_rates.toarray() * self.x * np.exp(step)).reshape(*self.sizes.shape, -1)


class Expansion(NamedTuple):
    """What the approximation takes from one analysis. Slopes are by the logarithms of the table's entries."""

    weight_shares: Floats  # by entry
    utilizations: Floats
    terms: sparse.csr_array  # row × entry
    stiffnesses: Indices  # the entries that change the structure's stiffness
    stiffness_slopes: Floats  # row × stiffness
    is_movement: Mask


def saturation(slopes: Floats, is_movement: Mask | bool) -> Floats:
    """Returns each row's κ, which says how soon its response levels off, as a column."""
    imposed = slopes.sum(axis=1).clip(0) / np.maximum(np.abs(slopes).sum(axis=1), 1e-300)
    return np.where(is_movement, 1, (1 - imposed) / 2)[:, None]


def term_shares(terms: sparse.csr_array, utilizations: Floats) -> sparse.csr_array:
    """Returns each term's share of its row.

    The shares add up to 1 for a stress, and to less for a frequency, whose added masses do not change.
    """
    wholes = np.maximum(abs(terms).sum(axis=1), utilizations).clip(1e-300)
    return sparse.csr_array(abs(terms) / wholes[:, None])


class FrameApproximation:
    def __init__(self, table: TableOfStep, expansion: Expansion) -> None:
        self._table, self._expansion = table, expansion
        self._shares = term_shares(expansion.terms, expansion.utilizations)
        self._saturation = saturation(expansion.stiffness_slopes, expansion.is_movement)

    def values(self, step: Floats) -> tuple[float, Floats]:
        here, ratios = self._expansion, self._table.ratios(step)
        growths = ratios - 1
        changes = here.terms @ growths + (1 + self._shares @ growths) * self._response(growths)
        return float(np.log(here.weight_shares @ ratios)), here.utilizations + changes - 1

    def derivatives(self, step: Floats, multipliers: Floats) -> tuple[Floats, Floats, Floats]:
        here, ratios, slopes = self._expansion, self._table.ratios(step), self._table.slopes(step)
        growths, of_stiffnesses = ratios - 1, slopes[here.stiffnesses]
        weight_shares = here.weight_shares / (here.weight_shares @ ratios)
        gradient = weight_shares @ slopes
        section_factor, response = 1 + self._shares @ growths, self._response(growths)

        stiffening = 1 + self._saturation * growths[here.stiffnesses]
        by_stiffness = here.stiffness_slopes / stiffening**2
        response_slopes, factor_slopes = by_stiffness @ of_stiffnesses, self._shares @ slopes
        jacobian = (
            here.terms @ slopes
            + response[:, None] * factor_slopes
            + section_factor[:, None] * response_slopes
        )

        by_entry = weight_shares + multipliers @ here.terms + (multipliers * response) @ self._shares
        by_entry[here.stiffnesses] += (multipliers * section_factor) @ by_stiffness
        cross = factor_slopes.T @ (multipliers[:, None] * response_slopes)
        curvatures = -2 * (multipliers * section_factor) @ (self._saturation * by_stiffness / stiffening)
        hessian = of_stiffnesses.T * curvatures @ of_stiffnesses + cross + cross.T
        hessian += self._table.hessian(step, by_entry, by_entry @ slopes) - np.outer(gradient, gradient)
        return gradient, jacobian, hessian

    def _response(self, growths: Floats) -> Floats:
        of_stiffnesses = growths[self._expansion.stiffnesses]
        return (self._expansion.stiffness_slopes / (1 + self._saturation * of_stiffnesses)) @ of_stiffnesses
