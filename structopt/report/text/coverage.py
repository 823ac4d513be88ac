"""What an analysis has checked, and what an engineer must still check."""

from collections.abc import Iterator

import numpy as np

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

    def groups_without(*kinds: str, among: np.ndarray | bool = True) -> list[str]:
        has_none = ~np.isin(model.group_of_member, rows.owner[np.isin(rows.kind, kinds)]) & among
        return [model.groups[group].name for group in np.unique(model.group_of_member[has_none])]

    is_pressed = (solved.extremes[0][1, ..., 0] < -1e-9 * np.abs(solved.extremes[0][..., 0]).max()).any(
        axis=1
    )
    is_frame, is_stable = (
        model.geometry.is_frame,
        "stability" in limited or solved.is_second_order.all(),
    )
    for what, names in (
        ("strength", groups_without(*solved.member_checks)),
        (
            "buckling between the nodes",
            groups_without(
                "euler", "member_buckling", "aisc360", "aisc_asd7", among=is_pressed & ~(is_frame & is_stable)
            ),
        ),
        ("lateral-torsional buckling", groups_without("aisc360", among=is_frame)),
        ("local buckling", groups_without("aisc360", "flange_buckling", among=is_frame | is_pressed)),
        ("shear", groups_without("aisc360", "shear", among=is_frame)),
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
