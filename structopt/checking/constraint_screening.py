"""Picks the few rows that speak for the rest, since a forecast has a number for every row and every swap."""

import math

import numpy as np
from numpy.typing import NDArray

from structopt.arrays import Floats, Indices
from structopt.checking.solved import Solved

_SPARSE_KEYS = 4  # possible keys for each score, beyond which sorting is quicker
_FEW = 120
_FOR_A_GROUP = 8
_FOR_A_LIMIT = 200


def critical_rows(solved: Solved) -> Indices:
    """The worst of each check, each group's worst members and cases, and the places that move most."""
    rows, scores = solved.rows, solved.utilizations
    if len(scores) <= _FEW:
        return np.arange(len(scores))
    modal_kinds = [limit.kind for limit in solved.model.limits if limit.is_modal]
    kinds = _numbered(rows.kind)
    checks, limits = np.flatnonzero(~solved.is_limit_row), np.flatnonzero(solved.is_limit_row)

    def worst(places: Indices, *keys: Indices, count: int = 1) -> Indices:
        return places[highest(scores[places], kinds[places], *(key[places] for key in keys), count=count)]

    members = worst(checks, rows.member, rows.case)
    points = worst(limits, rows.owner, rows.member, rows.node, rows.freedom)
    chosen = [
        highest(scores, kinds, rows.owner),
        np.flatnonzero(np.isin(rows.kind, ("proportion", *modal_kinds))),
        worst(members, rows.owner, count=_FOR_A_GROUP),
        worst(points, rows.owner, count=_FOR_A_LIMIT),
    ]
    return np.unique(np.concatenate(chosen))


def highest(scores: Floats, *keys: Indices, count: int = 1) -> Indices:
    """The places of the highest scores among those that share all their keys."""
    if not len(scores):
        return np.zeros(0, np.intp)
    spans = [int(np.ptp(key)) + 1 for key in keys]
    if count == 1 and math.prod(spans) <= _SPARSE_KEYS * len(scores):
        return _highest_of_each(
            scores, np.ravel_multi_index([key - key.min() for key in keys[::-1]], spans[::-1])
        )
    order = np.lexsort([-scores, *keys])
    is_first = np.diff(np.array(keys)[:, order], prepend=-2).any(axis=0)
    ranks = np.arange(len(order))
    return order[ranks - np.maximum.accumulate(ranks * is_first) < count]


def _highest_of_each(scores: Floats, key: Indices) -> Indices:
    """Without sorting. The first wins a tie."""
    tops, firsts = np.full(key.max() + 1, -np.inf), np.full(key.max() + 1, len(scores))
    np.fmax.at(tops, key, scores)
    places = np.flatnonzero((scores == tops[key]) | (tops[key] == -np.inf))
    np.minimum.at(firsts, key[places], places)
    return firsts[firsts < len(scores)]


def _numbered(names: NDArray[np.str_]) -> Indices:
    """A number for each distinct name. They come in long runs, so only the runs are sorted."""
    is_first = np.append(True, names[1:] != names[:-1])
    return np.unique(names[is_first], return_inverse=True)[1][np.cumsum(is_first) - 1]
