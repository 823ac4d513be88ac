"""Elastic buckling of an I-beam in its plane: of its flanges, its web, and the member as a pinned strut.

The coefficients are those of long plates with simply supported edges. None has a safety factor.
"""

from collections.abc import Iterator

import numpy as np

from structopt.arrays import Floats, Mask
from structopt.limits.stresses import Stress, Term

_OUTSTAND, _WEB_BENDING, _WEB_SHEAR = 0.425, 23.9, 5.35


def buckling_stresses(
    members: Mask, modulus: Floats, poisson: Floats, lengths: Floats
) -> Iterator[tuple[str, Stress, Floats]]:
    """Each with its name and its allowable. The properties hold the plates' slenderness."""
    plate = np.pi**2 * modulus / (12 * (1 - poisson**2))
    shear = Term("shear", "web_shear", _WEB_BENDING / _WEB_SHEAR)
    for side, sign in (("top", 1), ("bottom", -1)):
        flange = Term("axial", f"{side}_tip_axial", -1), Term("moment", f"{side}_tip", sign)
        yield "flange_buckling", Stress(members, flange), _OUTSTAND * plate
        web = Stress(
            members, (), (Term("moment", f"web_{side}", sign), shear), (Term("axial", "web_axial", -1),)
        )
        yield "web_buckling", web, _WEB_BENDING * plate
    yield "member_buckling", Stress(members, (Term("axial", "strut", -1),)), np.pi**2 * modulus / lengths**2
