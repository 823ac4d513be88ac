"""Elastic buckling of an I-beam in its plane: of its flanges, its web, and the member as a pinned strut."""

from collections.abc import Iterator

import numpy as np

from structopt.arrays import Floats
from structopt.codes.base.design_code import StressCode
from structopt.limits.stresses import Stress, StressCheck, Term
from structopt.model.groups import NO_SECTION, Group
from structopt.model.model import Model

# The buckling coefficients of long plates with simply supported edges.
_OUTSTAND, _WEB_BENDING, _WEB_SHEAR = 0.425, 23.9, 5.35


class ElasticBuckling(StressCode):
    """An i_beam's flanges, web and length stay below their elastic buckling loads, with no safety factor."""

    name = "elastic_buckling"
    covers = ("member buckling", "local buckling")
    uses_plates = True
    is_strong_axis_only = True

    def objections(self, group: Group, dimension: int) -> Iterator[str]:
        is_plane_beam = group.is_frame and dimension == 2 and group.section.shape.name == "i_beam"
        if not is_plane_beam and group.section is not NO_SECTION:
            yield "elastic_buckling is for an i_beam in a plane frame"

    @classmethod
    def row_names(cls) -> dict[str, str]:
        return {f"{part}_buckling": f"{part} buckling" for part in ("flange", "web", "member")}

    @classmethod
    def stress_checks(cls, model: Model, lengths: Floats) -> Iterator[StressCheck]:
        members, modulus = cls.members_in(model), model.by_member("modulus")
        poisson = (modulus / (2 * model.by_member("shear_modulus")) - 1).clip(max=0.5)
        # A plate buckles at a coefficient times this, over (b/t)². The section's `Plates` hold the (b/t)².
        plate_stress = np.pi**2 * modulus / (12 * (1 - poisson**2))
        shear = Term("shear", "web_shear", _WEB_BENDING / _WEB_SHEAR)
        for side, sign in (("top", 1), ("bottom", -1)):
            flange_tip = Term("axial", f"{side}_tip_axial", -1), Term("moment", f"{side}_tip", sign)
            yield StressCheck("flange_buckling", Stress(members, flange_tip), _OUTSTAND * plate_stress)
            bending, axial = Term("moment", f"web_{side}", sign), Term("axial", "web_axial", -1)
            web = Stress(members, linear=(), vector=(bending, shear), compression=(axial,))
            yield StressCheck("web_buckling", web, _WEB_BENDING * plate_stress)
        strut = Stress(members, (Term("axial", "strut", -1),))
        yield StressCheck("member_buckling", strut, np.pi**2 * modulus / lengths**2)
