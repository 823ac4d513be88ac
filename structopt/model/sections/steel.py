"""A standard section's figures, under the names that steel tables give them. Each is an array."""

from typing import NamedTuple

from structopt.arrays import Floats, Indices


class Steel(NamedTuple):
    type: Floats
    A: Floats
    d: Floats
    bf: Floats
    tw: Floats
    tf: Floats
    k: Floats
    Ix: Floats
    Zx: Floats
    Sx: Floats
    rx: Floats
    Iy: Floats
    Zy: Floats
    Sy: Floats
    ry: Floats
    J: Floats
    Cw: Floats
    rts: Floats
    ho: Floats

    def take(self, places: Indices) -> "Steel":
        return Steel._make(column[places] for column in self)
