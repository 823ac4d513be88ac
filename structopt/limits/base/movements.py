"""Movements that are weighted sums of the nodes' displacements."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from structopt.arrays import Floats, Indices


class Movements:
    """Movement i is Σ weights[i, j] · (the displacement of nodes[i, j] in freedoms[i, j]).

    `nodes` is movement × term, and `freedoms` and `weights` are broadcast to that shape. Freedoms 0 to 5 are
    x, y, z, rx, ry and rz. The size of each movement may be at most `allowed`.

    Results name a movement by its first node and its `direction`, which is usually that node's freedom.
    `part` comes back to `Limit.place`; it is usually the movement's own number.
    """

    def __init__(
        self,
        nodes: ArrayLike,
        freedoms: ArrayLike,
        weights: ArrayLike,
        allowed: Any,
        direction: Indices | None = None,
        part: Indices | None = None,
    ) -> None:
        self.nodes: Indices = np.asarray(nodes, dtype=np.intp)
        self.freedoms: Indices = np.broadcast_to(freedoms, self.nodes.shape)
        self.weights: Floats = np.broadcast_to(weights, self.nodes.shape) * 1.0
        self.allowed: Floats = np.broadcast_to(allowed, len(self.nodes))
        self.direction = self.freedoms[:, 0] if direction is None else direction
        self.part = np.arange(len(self.nodes)) if part is None else part
