"""What one analysis tells of other designs. A swap gives one variable another value."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from structopt.arrays import Floats, Indices


class Forecast(NamedTuple):
    """Each row is a demand over a capacity. Changes in both are in units of the present capacity.

    A swap changes the demands by `slopes @ growths + own_demands`.
    """

    rows: Indices  # among the problem's constraints
    utilizations: Floats  # at present
    costs: Floats  # each swap's change in the objective; infinite if its sizes make no section
    slopes: Floats  # row × stiffness
    growths: sparse.csc_array  # stiffness × swap
    own_demands: sparse.csc_array  # row × swap
    capacities: sparse.csc_array  # row × swap
    strides: Floats  # each swap's largest change in the logarithm of a stiffness

    def tables(
        self, swaps: Indices | slice = slice(None), rows: Indices | slice = slice(None)
    ) -> tuple[Floats, Floats]:
        """Returns the changes in demand and in capacity: row × swap."""
        own_demands, capacities = self.own_demands, self.capacities
        if not isinstance(rows, slice):
            own_demands, capacities = own_demands[rows], capacities[rows]
        if isinstance(swaps, slice):
            return self.slopes[rows] @ self.growths + own_demands.toarray(), capacities.toarray()
        responses = self.slopes[rows] @ self.growths[:, swaps]
        return responses + own_demands[:, swaps].toarray(), capacities[:, swaps].toarray()

    def demands_at(self, rows: Indices, swaps: Indices) -> Floats:
        """Returns the change in each of these rows' demand by its own swap."""
        if not len(rows):
            return np.zeros(0)
        growths = self.growths[:, swaps]
        pair = np.repeat(np.arange(len(swaps)), np.diff(growths.indptr))
        responses = np.bincount(pair, self.slopes[rows[pair], growths.indices] * growths.data, len(swaps))
        return responses.astype(float) + np.ravel(self.own_demands[rows, swaps])

    def changes(self) -> Floats:
        """Returns the changes in utilization that each swap would make alone: row × swap."""
        here, (demands, capacities) = self.utilizations[:, None], self.tables()
        return (here + demands) / (1 + capacities) - here
