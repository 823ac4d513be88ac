"""The table of elements."""

from structopt.elements import frame, truss

# The first is the default.
ELEMENTS = [
    truss.TRUSS,
    frame.FRAME,
]
