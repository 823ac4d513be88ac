"""Picks the few rows that speak for the rest, since a forecast has a number for every row and every swap."""

import numpy as np

from structopt.arrays import Floats, Indices
from structopt.design.solved import MEMBER_CHECKS, MODAL_LIMITS, Solved

_FEW = 120
_FOR_A_GROUP = 8
_FOR_A_LIMIT = 200


def telling_rows(solved: Solved) -> Indices:
    """The worst of each check, each group's worst members and cases, and the places that move most."""
    rows, scores = solved.rows, solved.utilizations
    if len(scores) <= _FEW:
        return np.arange(len(scores))
    kinds = np.unique(rows.kind, return_inverse=True)[1]
    is_groups = np.isin(rows.kind, (*MEMBER_CHECKS, "proportion"))
    chosen = [
        highest(scores, kinds, rows.owner),
        np.flatnonzero(np.isin(rows.kind, ("proportion", *MODAL_LIMITS))),
    ]
    members = highest(scores, kinds, rows.member, rows.case)
    points = highest(scores, kinds, rows.owner, rows.member, rows.node, rows.freedom)
    for places, count in (
        (members[is_groups[members]], _FOR_A_GROUP),
        (points[~is_groups[points]], _FOR_A_LIMIT),
    ):
        chosen.append(places[highest(scores[places], kinds[places], rows.owner[places], count=count)])
    return np.unique(np.concatenate(chosen))


def highest(scores: Floats, *keys: Indices, count: int = 1) -> Indices:
    """The places of the highest scores among those that share all their keys."""
    order = np.lexsort([-scores, *keys])
    is_first = np.diff(np.array(keys)[:, order], prepend=-2).any(axis=0)
    ranks = np.arange(len(order))
    return order[ranks - np.maximum.accumulate(ranks * is_first) < count]
