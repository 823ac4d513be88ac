"""The base class of the lower limits on eigenvalues. A row's `part` is its mode, counted from 0."""

from structopt.checking.solved import Record
from structopt.limits.base.limit import Limit
from structopt.model.geometry import Geometry

MOST_MODES = 200


class ModalLimit(Limit):
    is_modal = True
    is_lower_bound = True

    def place(self, usual: Record, part: int, geometry: Geometry) -> Record:
        return {"mode": part + 1} | usual

    @staticmethod
    def place_words(place: Record) -> str:
        return f"mode {place['mode']}" + (f" in {place['case']}" if "case" in place else "")
