"""The limit on the whole weight, for an objective other than the weight. Only a plain truss has one."""

from collections.abc import Iterator

import numpy as np

from structopt.checking.solved import Record
from structopt.limits.base.limit import Limit
from structopt.limits.base.truss_rows import TrussResponses, TrussRows
from structopt.model.geometry import Geometry
from structopt.model.units import quantities


class WeightLimit(Limit):
    kind = "weight"
    dimension = quantities.MASS
    has_truss_rows = True
    bounds_weight = True
    unit = "{mass}"

    def truss_rows(self, responses: TrussResponses) -> Iterator[TrussRows]:
        # The weight is the same in every case, so the first will do.
        yield TrussRows(self.kind, np.array([responses.weight]), [0], 1 / self.value, self.index)

    def place(self, usual: Record, part: int, geometry: Geometry) -> Record:
        return {}

    @staticmethod
    def place_words(place: Record) -> str:
        return "the whole structure"
