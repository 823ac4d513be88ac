"""Adds element matrices into a sparse matrix whose pattern is worked out once."""

import numpy as np
from scipy import sparse

from structopt.arrays import Floats, Indices

HELD = -1


class Assembler:
    def __init__(self, element_dofs: Indices, size: int) -> None:
        """Finds the pattern. `element_dofs` has each element's equation numbers, with HELD at supports."""
        rows, columns = np.broadcast_arrays(element_dofs[:, :, None], element_dofs[:, None, :])
        self._is_free = (rows != HELD) & (columns != HELD)
        keys, self._slot = np.unique(columns[self._is_free] * size + rows[self._is_free], return_inverse=True)
        self._rows = (keys % max(size, 1)).astype(np.intc)
        self._column_starts = np.searchsorted(keys, np.arange(size + 1) * size).astype(np.intc)
        self._size = size

    def assemble(self, element_matrices: Floats) -> sparse.csc_array:
        values = np.bincount(self._slot, element_matrices[self._is_free], minlength=len(self._rows))
        return sparse.csc_array((values, self._rows, self._column_starts), shape=(self._size, self._size))
