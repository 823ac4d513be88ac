"""Predicts what other areas would do, by the Sherman-Morrison formula. It is exact for a swap of one bar."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from structopt.arrays import Floats, Indices, Mask
from structopt.optim.core.forecast import Forecast


class Response(NamedTuple):
    """Some rows at the present design. Rates are by log(variable), as row × variable."""

    rows: Indices
    utilizations: Floats
    slopes: Floats  # through the stresses and displacements alone
    own_area_rates: sparse.csc_array  # of the logarithm of the row's own bar's area
    area_powers: Floats
    is_static: Mask  # a check on a force that follows from statics, and so is linear in the bars' weights


def forecast_truss(
    response: Response, determinacy: Floats, variables: Indices, ratios: Floats, costs: Floats
) -> Forecast:
    """Returns the forecast for swaps that each multiply one of these variables by its ratio."""
    rows, utilizations, slopes, own_area_rates, area_powers, is_static = response
    growths, swaps = ratios - 1, np.arange(len(ratios))
    intervening = growths / (1 + determinacy[variables] * growths)

    # A bar that grows takes its own stress down, and with it all that other swaps add to that stress.
    own = sparse.coo_array(own_area_rates[:, variables])
    row, swap = own.coords
    area_ratios = 1 + own.data * growths[swap]
    relief = np.where(is_static[row], area_ratios, 1 + determinacy[variables[swap]] * (area_ratios - 1))
    stresses = utilizations[row] + slopes[row, variables[swap]] * intervening[swap]
    demand_changes = stresses * (relief - 1) * ~is_static[row]
    capacity_changes = relief * area_ratios ** area_powers[row] - 1
    own_demands = sparse.csc_array((demand_changes, (row, swap)), own.shape)
    capacities = sparse.csc_array((capacity_changes, (row, swap)), own.shape)

    # Each row takes one of two sets of growths: the plain ones if it is static, or else the intervening.
    force_slopes = slopes + utilizations[:, None] * own_area_rates.toarray()
    both_slopes = np.hstack([slopes * ~is_static[:, None], force_slopes * is_static[:, None]])
    places = np.append(variables, variables + len(determinacy)), np.tile(swaps, 2)
    both_growths = sparse.csc_array(
        (np.append(intervening, growths), places), (both_slopes.shape[1], len(swaps))
    )
    return Forecast(
        rows, utilizations, costs, both_slopes, both_growths, own_demands, capacities, np.abs(np.log(ratios))
    )
