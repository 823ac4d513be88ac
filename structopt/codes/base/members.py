"""What a simple code's strengths may depend on, besides the section."""

from typing import NamedTuple

from structopt.arrays import Floats


class Members(NamedTuple):
    """Each field has an entry for each member."""

    E: Floats
    Fy: Floats
    length: Floats  # between its two nodes, whether or not they are braced
