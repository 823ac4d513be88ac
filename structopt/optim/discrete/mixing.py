"""The relaxed choice: each variable may take a mix of its candidates, which makes it a linear program."""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from structopt.arrays import Floats, Indices, Mask
from structopt.optim.discrete.candidates import Candidates, can_bind

_COLUMNS = 8  # of each variable, that each round brings in
_ROUNDS = 4
_LEAST_GAIN = 1e-3  # for another round, as a share of the objective
_NEGLIGIBLE = 1e-4  # a change in a utilization
_VIOLATION_CHARGE = 10.0  # keeps the program solvable where no mix meets the limits
_TRACE = 1e-6


class Mix(NamedTuple):
    objective: float
    multipliers: Floats  # by the candidates' rows
    is_used: Mask  # by candidate


def best_mix(candidates: Candidates, multipliers: Floats) -> Mix:
    """Solves by column generation, from a guess at the multipliers."""
    firsts = np.flatnonzero(np.diff(candidates.variables, prepend=-1))
    is_column = candidates.shortlist(multipliers, _COLUMNS)
    for _ in range(_ROUNDS):
        mix = _solve(candidates, np.flatnonzero(is_column))
        priced, is_offered = (
            candidates.priced(mix.multipliers),
            candidates.shortlist(mix.multipliers, _COLUMNS),
        )
        least_now, least_offered = np.minimum.reduceat(
            np.where([is_column, is_offered], priced, np.inf), firsts, 1
        )
        if (least_now - least_offered).clip(0).sum() < _LEAST_GAIN:
            break
        is_column |= is_offered
    return mix


def one_of_each(variables: Indices) -> sparse.csr_array:
    """The matrix that sums each variable's shares of its candidates."""
    return sparse.csr_array((np.ones(len(variables)), (variables, np.arange(len(variables)))))


def _solve(candidates: Candidates, columns: Indices) -> Mix:
    """The unknowns are the share of each column, and then the violation of each row."""
    excess, changes, _ = candidates.effects_in_a_mix(columns)
    rows = np.flatnonzero(can_bind(excess, changes, candidates.variables[columns]))
    limits = sparse.csr_array(np.where(np.abs(changes[rows]) > _NEGLIGIBLE, changes[rows], 0))
    totals = one_of_each(candidates.variables[columns])
    totals.resize(totals.shape[0], len(columns) + len(rows))
    found = linprog(
        np.append(candidates.costs[columns], np.full(len(rows), _VIOLATION_CHARGE)),
        A_ub=sparse.hstack([limits, -sparse.eye_array(len(rows))]),
        b_ub=-excess[rows],
        A_eq=totals,
        b_eq=np.ones(totals.shape[0]),
        options={"presolve": False},
    )
    here, multipliers = candidates.point.evaluation, np.zeros_like(excess)
    if not found.success:
        return Mix(here.objective, multipliers, candidates.is_present)
    shares, is_used = found.x[: len(columns)], np.zeros_like(candidates.is_present)
    multipliers[rows], is_used[columns] = -found.ineqlin.marginals, shares > _TRACE
    return Mix(
        here.objective + candidates.costs[columns] @ shares * here.objective_size(), multipliers, is_used
    )
