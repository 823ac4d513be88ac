"""Rows on a plain truss, where each utilization is a multiple of one response."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from structopt.arrays import Floats, Indices
from structopt.checking.solved import NONE
from structopt.fem.trusses.truss import Truss


class TrussRows(NamedTuple):
    """A row for each response in each case: utilization = coefficient · response / area**area_power.

    `owner`, `node`, `freedom` and `part` are as in `Rows`. Each may be one number for all the rows.
    """

    kind: str
    response: Indices
    cases: Sequence[int] | Indices
    coefficient: Floats | float
    owner: Indices | int
    node: Indices | int = NONE
    freedom: Indices | int = NONE
    part: Indices | int = NONE
    area_power: float = 0


class TrussResponses:
    """Numbers the responses: the bars' stresses, the free displacements, the weight, and then any sums."""

    def __init__(self, truss: Truss, coordinates: Floats) -> None:
        self._truss, self.coordinates = truss, coordinates
        self.weight = len(truss.lengths) + len(truss.free)
        self.sums = sparse.csr_array((0, len(truss.free)))  # sum × equation

    def of_displacements(self, nodes: Indices, axes: Indices, weights: Floats) -> Indices:
        """Returns the response for each weighted sum of displacements. The arguments are sum × term."""
        truss, count = self._truss, len(nodes)
        freedoms = truss.dimension * nodes + axes
        if weights.shape[1] == 1 and (weights == 1).all() and np.isin(freedoms, truss.free).all():
            # Limits that share a response share the work for its derivatives.
            return len(truss.lengths) + truss.equation_of_dof[freedoms[:, 0]]
        places = np.repeat(np.arange(count), weights.shape[1]), freedoms.ravel()
        matrix = sparse.csr_array((weights.ravel(), places), (count, self.coordinates.size))
        first = self.weight + 1 + self.sums.shape[0]
        self.sums = sparse.vstack([self.sums, matrix[:, truss.free]], format="csr")
        return first + np.arange(count)
