"""Derivatives by finite differences, taken inside the bounds."""

from collections.abc import Callable

import numpy as np

from structopt.arrays import Floats


def differences(
    function: Callable[[Floats], Floats],
    x: Floats,
    values: Floats,
    steps: Floats,
    bounds: tuple[Floats, Floats],
    is_central: bool = False,
) -> Floats:
    """Returns the Jacobian, as output × variable. `values` is `function(x)`.

    A step goes forward, unless a bound is in the way or the function is not finite there.
    A column is NaN if the function is finite on neither side.
    """
    ahead, behind = np.minimum(x + steps, bounds[1]), np.maximum(x - steps, bounds[0])
    is_cramped = (ahead < x + steps) & (ahead - x < x - behind)
    matrix = np.full((len(values), len(x)), np.nan)
    for variable, here in enumerate(x):
        ends = [ahead[variable], behind[variable]]
        slopes: list[Floats] = []
        lengths = []
        for end in reversed(ends) if is_cramped[variable] else ends:
            if end != here and (is_central or not slopes):
                moved = x.copy()
                moved[variable] = end
                if np.isfinite(change := function(moved) - values).all():
                    slopes.append(change / (end - here))
                    lengths.append(abs(end - here))
        if slopes:
            matrix[:, variable] = np.average(slopes, axis=0, weights=lengths)
    return matrix
