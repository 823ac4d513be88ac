"""The optimizer's variables. Each is a section's size, whatever factor and offset the model gives it."""

import numpy as np
from scipy import sparse

from structopt.arrays import Floats
from structopt.model.model import Model, Size
from structopt.optim.lattice import Lattice

# A range narrower than this share of itself leaves nothing to choose.
_NARROWEST = 1e-9


class FreeVariables:
    """Those of the model's variables that have a range and size some member; `indices` says which.

    Each is replaced by its leading size, the one that it brings nearest to nothing.
    """

    def __init__(self, model: Model) -> None:
        self._model_start = model.start
        least = np.array([variable.lower for variable in model.variables])
        most = np.array([variable.upper for variable in model.variables])

        def room(size: Size) -> float:
            return min(size.at(least), size.at(most)) / abs(size.factor)

        keyed = [pair for group in model.groups for pair in group.section.sizes.items() if pair[1].factor]
        # Of several sizes that share a variable, the one with least room is written last.
        leaders = {
            size.variable: size for size in sorted((size for _, size in keyed), key=room, reverse=True)
        }
        free = [
            size
            for size in map(leaders.get, range(len(least)))
            if size and abs(size.at(most) - size.at(least)) > _NARROWEST * size.at(most)
        ]
        self.indices = np.array([size.variable for size in free], dtype=np.intp)
        self.factors = np.array([size.factor for size in free])
        self._offsets = np.array([size.offset for size in free])
        self._least, self._most = least[self.indices], most[self.indices]

        self._variables = [model.variables[index] for index in self.indices]
        self._own_lattice = Lattice([variable.values for variable in self._variables])
        self.start = self._sizes(self._model_start[self.indices])
        self.lower, self.upper = np.sort([self._sizes(self._least), self._sizes(self._most)], axis=0)

        # Sizes with one key, such as all the areas, share a scale, so one that starts small is free to grow.
        owner_of = {
            id(size): (group.name, key) for group in model.groups for key, size in group.section.sizes.items()
        }
        self.owners = [owner_of[id(size)] for size in free]  # the group and the key
        keys = np.array([key for _, key in self.owners], dtype=str)
        self._peers = {
            key: (keys == key, _mean([size for other, size in keyed if other == key], len(least)))
            for key in set(keys)
        }
        self.scale = np.ones_like(self.start)
        for is_keyed, _ in self._peers.values():
            self.scale[is_keyed] = self.start[is_keyed].mean()

    def values(self, x: Floats) -> Floats:
        """All the model's variables, given the free ones."""
        free = (x - self._offsets) / self.factors
        # A variable on a bound should show the user's own number.
        for bound in (self._least, self._most):
            free = np.where(x == self._sizes(bound), bound, free)
        if self._own_lattice.is_discrete.any():
            listed = self._own_lattice.nearest(free)
            free = np.where(x == self._sizes(listed), listed, free)
        values = self._model_start.copy()
        values[self.indices] = free
        return values

    def lattice(self) -> Lattice:
        values, rungs = [], []
        for variable, factor, offset in zip(self._variables, self.factors, self._offsets, strict=True):
            sizes = variable.values
            if sizes is not None and (factor, offset) != (1, 0):
                sizes = np.sort(factor * sizes + offset)
            values.append(sizes)
            rungs.append(variable.catalog.areas[variable.catalog.ladder] if variable.catalog else sizes)
        return Lattice(values, rungs)

    def leverage(self, x: Floats) -> Floats:
        """The share by which each size changes, per share by which its variable in the model does."""
        return np.abs(x - self._offsets) / x

    def rates(self, by_model_variable: sparse.csr_array) -> sparse.csr_array:
        """Derivatives by the model's variables, as derivatives by these."""
        rates = by_model_variable[:, self.indices]
        rates.data /= self.factors[rates.indices]
        return rates

    def typical_sizes(self, x: Floats) -> Floats:
        """Each size, or the mean of those with its key if that is larger.

        Without the mean, a bar shrunk to nothing would pass the verdict even if it ought to grow back.
        """
        typical, values = x.copy(), self.values(x)
        for is_keyed, (rates, offset) in self._peers.values():
            typical[is_keyed] = np.maximum(x[is_keyed], rates @ values + offset)
        return typical

    def _sizes(self, free: Floats) -> Floats:
        return self.factors * free + self._offsets


def _mean(sizes: list[Size], count: int) -> tuple[Floats, float]:
    """Its rate by each of the model's variables, and its offset."""
    rates = np.bincount([size.variable or 0 for size in sizes], [size.factor for size in sizes], count)
    return rates / len(sizes), float(np.mean([size.offset for size in sizes]))
