"""The values that discrete variables may take, in the problem's own units."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from structopt.arrays import Floats, Indices, Mask


class Lattice:
    """`values` has a rising array for each variable, or None where it is continuous.

    A design between a variable's `rungs`, which are some of its values, can be analysed too, as a blend.
    """

    def __init__(self, values: Sequence[Floats | None], rungs: Sequence[Floats | None] | None = None) -> None:
        self.values = values
        self.is_discrete: Mask = np.array([each is not None for each in values], dtype=bool)
        self._by_values, self._by_rungs = list(_shared(values)), list(_shared(rungs or values))

    def nearest(self, design: Floats) -> Floats:
        return _nearer(design, *_around(design, self._by_values))

    def holds(self, design: Floats) -> bool:
        return np.array_equal(self.nearest(design), design)

    def rungs_around(self, design: Floats) -> tuple[Floats, Floats]:
        """Returns the rung at or below each variable, and the next. A continuous variable is its own."""
        return _around(design, self._by_rungs)

    def nearest_rungs(self, design: Floats) -> Floats:
        return _nearer(design, *self.rungs_around(design))


def _shared(arrays: Sequence[Floats | None]) -> Iterator[tuple[Indices, Floats]]:
    """Yields each distinct array with the variables that have it, since thousands may share one."""
    users = defaultdict(list)
    for variable, array in enumerate(arrays):
        users[id(array)].append(variable)
    for variables in users.values():
        if (array := arrays[variables[0]]) is not None:
            yield np.array(variables), array


def _around(design: Floats, shared: list[tuple[Indices, Floats]]) -> tuple[Floats, Floats]:
    below, above = design.copy(), design.copy()
    for variables, values in shared:
        places = np.searchsorted(values, design[variables], side="right").clip(1, len(values) - 1)
        below[variables], above[variables] = values[places - 1], values[places]
    return below, above


def _nearer(design: Floats, below: Floats, above: Floats) -> Floats:
    return np.where(design - below <= above - design, below, above)
