"""What an analysis has checked, and what an engineer must still check."""

from collections.abc import Iterator

import numpy as np

from structopt.arrays import Mask
from structopt.checking.solved import Solved
from structopt.limits.model_limits import covered_by_limits
from structopt.report.text.wording import counted, limit_kind

_NAMED = 8


def checked(solved: Solved) -> Iterator[str]:
    model, rows = solved.model, solved.rows
    for kind in dict.fromkeys(rows.kind.tolist()):
        owners, worst = np.unique(rows.owner[rows.kind == kind]), solved.utilizations[rows.kind == kind].max()
        if kind in (*solved.member_checks, "proportion"):
            where = _groups([model.groups[owner].name for owner in owners], len(model.groups))
        else:
            where = f"limit {', '.join(str(owner + 1) for owner in owners)}"
        yield f"{limit_kind(kind)}, for {where}: utilization up to {max(worst, 0):.3f}"
    for order, is_chosen in (("first", ~solved.is_second_order), ("second", solved.is_second_order)):
        if names := [model.cases.names[case] for case in np.flatnonzero(is_chosen)]:
            yield f"elastic statics in {order} order, for {', '.join(names)}"


def unchecked(solved: Solved, by_the_codes: list[str]) -> Iterator[str]:
    model, rows = solved.model, solved.rows
    yield from by_the_codes
    limited = covered_by_limits(solved)

    def groups_without(limit_state: str, among: Mask) -> list[str]:
        groups = [model.groups[index] for index in np.unique(model.group_of_member[among])]
        return [group.name for group in groups if not group.code_covers(limit_state)]

    def lacks_rows(*kinds: str) -> Mask:
        return ~np.isin(model.group_of_member, rows.owner[np.isin(rows.kind, kinds)])

    axial = solved.extremes[0][..., 0]  # highest and lowest × member × case
    is_compressed = (axial[1] < -1e-9 * np.abs(axial).max()).any(axis=1)
    is_frame = model.geometry.is_frame
    has_stability_analysis = "stability" in limited or solved.is_second_order.all()
    may_buckle = is_compressed & ~(is_frame & has_stability_analysis)
    for what, names in (
        ("strength", groups_without("strength", lacks_rows(*solved.member_checks))),
        ("buckling between the nodes", groups_without("member buckling", may_buckle)),
        ("lateral-torsional buckling", groups_without("lateral-torsional buckling", is_frame)),
        ("local buckling", groups_without("local buckling", is_frame | is_compressed)),
        ("shear", groups_without("shear", is_frame & lacks_rows("shear"))),
    ):
        if names:
            yield f"{what}, for {_groups(names, len(model.groups))}"
    if "stability" not in limited and not solved.is_second_order.any():
        yield "buckling of the structure as a whole"
    if "movement" not in limited:
        yield "displacement, drift and deflection"
    if "vibration" not in limited:
        yield "vibration"
    yield "foundations, and whether the loads and their factors are the right ones" + (
        "" if by_the_codes else "; connections; fatigue"
    )


def _groups(names: list[str], of: int) -> str:
    if len(names) == of:
        return "every group"
    return f"group {', '.join(names)}" if len(names) <= _NAMED else counted(len(names), "group", "groups")
