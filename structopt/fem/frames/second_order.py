"""Solves many second-order cases together, with one factorization, and proves them stable with one more.

Each step corrects every case by the stiffness under the cases' mean axial forces. That converges quickly
unless a case is near buckling, and such a case is left for Newton's method.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from structopt.arrays import Floats, Indices, Mask
from structopt.banded import Solver
from structopt.fem.frames.beam_columns import BeamColumns
from structopt.fem.frames.frame import DEFORMATIONS
from structopt.fem.frames.spans import BENDING, OUTER, SLOPES

_ACCURACY = 1e-11
_MOST_STEPS = 50
# A case is given up unless this many steps cut its error to this share.
_PATIENCE, _PROGRESS = 5, 0.2
_REMEMBERED = 3  # earlier steps, to extrapolate from
_RIDGE = 1e-10
# A case is near buckling unless it is stable under this many times its compressions.
_MARGIN = 1.1

# The factors on the members' bending stiffnesses, from their axial forces. Both are member × case.
Yielding: TypeAlias = Callable[[Floats], Floats]


class Stiffness(NamedTuple):
    by_member: Floats  # member × deformation × deformation
    solve: Solver


class Converged(NamedTuple):
    """The cases that were solved, and the stiffness that served them all."""

    members: BeamColumns
    unknowns: Floats
    amounts: Floats
    stiffness: Stiffness


def solve_together(members: BeamColumns, unknowns: Floats, yielding: Yielding) -> Converged | None:
    """From the first-order `members` and their `unknowns`. None if no case is clear of buckling."""
    iteration = _Iteration(members, unknowns, yielding)
    first_axial, first_factors = iteration.axial, iteration.members.bending_factors
    stiffness = _uniform_stiffness(members, first_axial.mean(axis=1), first_factors.mean(axis=1))
    if stiffness is None:
        return None
    is_converged = iteration.run(stiffness.solve)

    # An equilibrium exists past buckling too, so a case must be stable both before and after.
    least_axial = np.minimum(first_axial, iteration.axial) - _greatest_thrusts(members)
    least_axial *= np.where(least_axial < 0, _MARGIN, 1 / _MARGIN)
    factors = iteration.members.bending_factors
    places = _stable(members, least_axial, np.minimum(first_factors, factors), np.flatnonzero(is_converged))
    if not len(places):
        return None
    solved = iteration.members.only(places)
    return Converged(solved, iteration.unknowns[:, places], iteration.amounts[..., places], stiffness)


class _Iteration:
    """On the frame's unknowns, the members' own, and τb, all at once."""

    def __init__(self, members: BeamColumns, unknowns: Floats, yielding: Yielding) -> None:
        frame, loading = members.frame, members.loading
        self.members, self._yielding = members.in_second_order(1.0), yielding
        settlements = loading.settlements[:, members.cases]
        self._springs = members.softening.overall * frame.nodes.springs.reshape(-1, 1)
        self._settled = frame.compatibility @ settlements
        self._loads = loading.nodal(members.sections[:, 0], members.cases) - self._springs * settlements
        self.amounts = np.zeros((len(frame.lengths), 2, len(SLOPES), len(members.cases)))
        self._move_to(unknowns)

    def run(self, solve: Solver) -> Mask:
        """Returns which cases converged."""
        length, errors = self.members.frame.lengths.mean(), []
        history: list[tuple[Floats, Floats]] = []
        is_given_up = np.zeros(len(self.members.cases), dtype=bool)
        with np.errstate(all="ignore"):  # a case that diverges spoils only its own column
            while True:
                forces, bowed = self._balance_members()
                step = solve(self._unbalanced(forces))
                change = _sizes(step) + length * _sizes(bowed)
                size = _sizes(self.unknowns) + length * _sizes(self.amounts)
                errors.append(change / np.where(size > 0, size, 1))
                is_converged = errors[-1] <= _ACCURACY
                if len(errors) > _PATIENCE:
                    is_given_up |= ~(errors[-1] < _PROGRESS * errors[-1 - _PATIENCE])
                if (is_converged | is_given_up).all() or len(errors) == _MOST_STEPS:
                    return is_converged
                history = [*history[-_REMEMBERED:], (self.unknowns - step, step)]
                self._move_to(_extrapolated(history))

    def _move_to(self, unknowns: Floats) -> None:
        members, self.unknowns = self.members, unknowns
        deformations = members.frame.strains @ unknowns + self._settled
        deformations = deformations.reshape(-1, DEFORMATIONS, len(members.cases))
        self._axial_and_torque = members.axial_and_torque(deformations)
        self.axial = self._axial_and_torque[:, 0]
        is_joined = members.spans.is_joined[..., None]
        np.copyto(self.amounts[:, :, :OUTER], members.outer_amounts(deformations), where=is_joined)
        factors = self._yielding(self.axial)
        if not np.array_equal(factors, members.bending_factors):
            self.members = members.in_second_order(factors)

    def _balance_members(self) -> tuple[Floats, Floats]:
        """Corrects the members' own unknowns, exactly where the axial force is uniform.

        Returns the forces after that, and the correction.
        """
        members, spans, axial = self.members, self.members.spans, self.axial[:, None, None]
        pulls = members.pulls(self.amounts, self.axial)
        by_mode = spans.modes.swapaxes(2, 3) @ pulls
        by_mode /= members.flexural + axial * spans.mode_leanings[..., None]
        bowed = spans.modes @ by_mode
        self.amounts -= bowed
        relief = members.flexural * (BENDING[:OUTER] @ bowed) + axial * (
            spans.geometric[:, :, :OUTER] @ bowed
        )
        return members.forces(self._axial_and_torque, pulls[:, :, :OUTER] - relief), bowed

    def _unbalanced(self, forces: Floats) -> Floats:
        frame = self.members.frame
        needed = frame.statics @ forces.reshape(-1, forces.shape[2]) - self._loads
        return frame.projection @ (needed + self._springs * (frame.motions @ self.unknowns))


def _extrapolated(history: list[tuple[Floats, Floats]]) -> Floats:
    """Anderson's mix of the ends of some steps: in each case, the one whose mix of the steps is least."""
    if len(history) == 1:
        return history[0][0]
    ends, steps = np.array(history).transpose(1, 3, 0, 2)  # case × step × unknown
    changes = steps[:, 1:] - steps[:, :-1]
    products = changes @ changes.swapaxes(1, 2)
    identity = np.eye(len(history) - 1)
    products += identity * (_RIDGE * products + np.finfo(float).tiny)
    shares = np.linalg.solve(products, changes @ steps[:, -1, :, None])
    return (ends[:, -1] - (shares.swapaxes(1, 2) @ (ends[:, 1:] - ends[:, :-1]))[:, 0]).T


def _sizes(values: Floats) -> Floats:
    """The norm of each case's."""
    by_case = values.reshape(-1, values.shape[-1])
    return np.sqrt(np.einsum("ic,ic->c", by_case, by_case))


def _greatest_thrusts(members: BeamColumns) -> Floats:
    """member × case: no less than the most by which the axial force falls short of its mean."""
    largest = np.maximum.reduceat(np.abs(members.spans.thrusts).max(axis=2), members.stations.first)
    return np.einsum("mp,mpc->mc", largest, np.abs(members.patterns))


def _stable(members: BeamColumns, axial: Floats, factors: Floats, places: Indices) -> Indices:
    """Those of these cases that are stable. If their envelope is, they all are: it is softer than any."""
    if not len(places):
        return places
    if _uniform_stiffness(members, axial[:, places].min(axis=1), factors[:, places].min(axis=1)):
        return places
    if len(places) == 1:
        return places[:0]
    return np.concatenate([_stable(members, axial, factors, half) for half in np.array_split(places, 2)])


def _uniform_stiffness(members: BeamColumns, axial: Floats, factors: Floats) -> Stiffness | None:
    """With one axial force all along each member, and these factors on bending. None if it is unstable."""
    spans, flexural = members.spans, members.rigidities[:, 1:3, None] * factors[:, None, None]
    of_modes = flexural + axial[:, None, None] * spans.mode_leanings
    if not (of_modes > 0).all():
        return None
    outer = flexural[..., None] * BENDING[:OUTER] + axial[:, None, None, None] * spans.geometric[:, :, :OUTER]
    coupling = outer @ spans.modes
    condensed = outer[..., :OUTER] - (coupling / of_modes[:, :, None]) @ coupling.swapaxes(2, 3)
    by_member = members.stiffness(condensed)
    solve = members.frame.definite_solver(by_member, members.softening.overall)
    return Stiffness(by_member, solve) if solve else None
