"""Solves a frame: its first-order cases with one factorization, and each other case by Newton's method."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from structopt.arrays import COMPLEX_STEP, Floats, Indices, Mask
from structopt.fem.factorization import definite_solver
from structopt.fem.frames.beam_columns import BeamColumns, Response, Softening
from structopt.fem.frames.frame import DEFORMATIONS, FREEDOMS
from structopt.fem.frames.loading import Loading

_REFINEMENTS = 8
_NEWTON_STEPS = 25
_ACCURACY = 1e-10
# Rounding can keep a slender structure from the accuracy above, but not from this.
_LEAST_ACCURACY = 1e-6
_YIELDING_STEPS = 8
_SETTLED = 1e-3  # the change in a member's stiffness factor


# The factors on the members' bending stiffnesses, from their axial forces.
Yielding: TypeAlias = Callable[[Floats], Floats]


class BucklingError(ArithmeticError):
    """`member` is None where the structure buckles as a whole."""

    def __init__(self, case: int, member: int | None) -> None:
        super().__init__(case, member)
        self.case = case
        self.member = member


class State:
    """Some cases of one design, at these values of the unknowns."""

    def __init__(self, members: BeamColumns, unknowns: Floats) -> None:
        frame, loading = members.frame, members.loading
        self.members, self.unknowns = members, unknowns
        self.displacements: Floats = frame.motions @ unknowns + loading.settlements[:, members.cases]
        deformations = (frame.compatibility @ self.displacements).reshape(
            -1, DEFORMATIONS, len(members.cases)
        )
        self.response = Response(members, deformations.swapaxes(1, 2))
        forces = self.response.forces.swapaxes(1, 2).reshape(-1, len(members.cases))
        # What supports and springs must put on each freedom.
        self.needed: Floats = frame.compatibility.T @ forces - loading.nodal(
            members.sections[:, 0], members.cases
        )

    def unbalanced(self) -> Floats:
        """The forces on the unknowns that are out of equilibrium."""
        frame = self.members.frame
        springs = self.members.softening.overall * frame.nodes.springs.reshape(-1, 1)
        return frame.motions.T @ (self.needed + springs * self.displacements)

    def correction(self, solve: Callable[[Floats], Floats]) -> tuple[Floats, float]:
        """The step toward equilibrium, and its largest share of any case's unknowns."""
        step = -solve(self.unbalanced())
        sizes = np.linalg.norm(self.unknowns + step, axis=0)
        return step, float(np.max(np.linalg.norm(step, axis=0) / np.where(sizes > 0, sizes, 1)))


class Equilibrium(NamedTuple):
    """Cases that share a tangent stiffness, with the solvers for it and for its transpose."""

    state: State
    solve: Callable[[Floats], Floats]
    solve_transposed: Callable[[Floats], Floats]


class Solution:
    """Every case of one design, in order, from the states that hold them."""

    def __init__(self, loading: Loading, states: list[State]) -> None:
        self.loading, self.frame, self._states = loading, loading.frame, states

    @cached_property
    def displacements(self) -> Floats:
        """freedom × case."""
        return self._joined(lambda state: state.displacements)

    @cached_property
    def fields(self) -> Floats:
        """segment × case × field × station."""
        return self._joined(lambda state: state.response.fields)

    @property
    def reactions(self) -> Floats:
        """node × freedom × case, of supports and springs; zero elsewhere."""
        nodes = self.frame.nodes
        needed = self._joined(lambda state: state.needed).reshape(len(nodes.held), FREEDOMS, -1)
        return needed * (nodes.held | (nodes.springs > 0))[..., None]

    def _joined(self, part: Callable[[State], Floats]) -> Floats:
        order = np.argsort(np.concatenate([state.members.cases for state in self._states]))
        return np.concatenate(list(map(part, self._states)), axis=1)[:, order]


class FrameSolution(Solution):
    """Raises `SingularStiffnessError` for a mechanism, and `BucklingError` for a load past buckling.

    A second-order case whose `stiffness` factor is not 1 is also subject to `yielding`. Such a case is a
    design code's test, not a load, so if it buckles it is listed in `buckled`, and left in first order.
    """

    def __init__(
        self, loading: Loading, sections: Floats, is_second_order: Mask, stiffness: Floats, yielding: Yielding
    ) -> None:
        self.sections = sections
        self.equilibria: list[Equilibrium] = []
        self.buckled: list[int] = []
        solve = loading.frame.factorize(sections)

        def first_order(cases: Indices, factor: float = 1.0) -> Equilibrium:
            def softened(loads: Floats) -> Floats:
                return solve(loads) / factor

            members = BeamColumns(loading, sections, cases, False, Softening(factor))
            return Equilibrium(_first_order(members, softened), softened, softened)

        if not is_second_order.all():
            self.equilibria.append(first_order(np.flatnonzero(~is_second_order)))
        for case in np.flatnonzero(is_second_order)[:, None]:
            equilibrium = first_order(case, factor := stiffness[case].item())
            if factor == 1:
                equilibrium = _second_order(
                    BeamColumns(loading, sections, case, True), equilibrium.state.unknowns
                )
            else:
                try:
                    equilibrium = _with_yielding(equilibrium.state, yielding)
                except BucklingError as error:
                    self.buckled.append(error.case)
            self.equilibria.append(equilibrium)
        super().__init__(loading, [each.state for each in self.equilibria])

    def buckling_cases(self, factor: float) -> list[int]:
        """The unsoftened second-order cases that are unstable with each mean axial force times `factor`."""
        cases = []
        for members, response in ((each.state.members, each.state.response) for each in self.equilibria):
            if members.is_second_order and members.softening.overall == 1:
                try:
                    _stable_solver(
                        Response(members, response.deformations * [factor, *[1] * (DEFORMATIONS - 1)])
                    )
                except (BucklingError, np.linalg.LinAlgError):
                    cases.append(int(members.cases[0]))
        return cases


def _first_order(members: BeamColumns, solve: Callable[[Floats], Floats]) -> State:
    """The first step solves it. The others win back the digits that summing stiffnesses rounds away."""
    state = State(members, np.zeros((members.frame.motions.shape[1], len(members.cases))))
    for _ in range(_REFINEMENTS):
        step, error = state.correction(solve)
        state = State(members, state.unknowns + step)
        if error <= _ACCURACY:
            break
    return state


def _with_yielding(first_order: State, yielding: Yielding) -> Equilibrium:
    """Solves again until the members' stiffnesses agree with their axial forces."""
    state, members, equilibrium = first_order, first_order.members, None
    for _ in range(_YIELDING_STEPS):
        factors = yielding(state.response.forces[:, 0, 0])
        if equilibrium and np.abs(factors - members.softening.bending).max() < _SETTLED:
            return equilibrium
        softening = members.softening._replace(bending=factors)
        members = BeamColumns(members.loading, members.sections, members.cases, True, softening)
        equilibrium = _second_order(members, state.unknowns)
        state = equilibrium.state
    raise BucklingError(int(members.cases[0]), None)


def _second_order(members: BeamColumns, first_order: Floats) -> Equilibrium:
    """An equilibrium exists past buckling too, so stability is tested, before and after."""
    try:
        state = State(members, first_order)
        state = State(members, first_order + state.correction(_stable_solver(state.response))[0])
        last_error = np.inf
        for _ in range(_NEWTON_STEPS):
            solvers = _tangent_solvers(state)
            step, error = state.correction(solvers[0])
            state = State(members, state.unknowns + step)
            if error <= _ACCURACY or last_error / 2 <= error <= _LEAST_ACCURACY:
                _stable_solver(state.response)
                return Equilibrium(state, *solvers)
            last_error = error
    except (np.linalg.LinAlgError, RuntimeError):
        pass  # exactly at a buckling load
    raise BucklingError(int(members.cases[0]), None)


def _stable_solver(response: Response) -> Callable[[Floats], Floats]:
    members, member = response.members, response.buckled_member()
    if member is None:
        matrix = members.frame.stiffness(response.stiffness()[:, 0], members.softening.overall)
        if solve := definite_solver(matrix):
            return solve
    raise BucklingError(int(members.cases[0]), member)


def tangent_stiffness(state: State) -> sparse.csc_array:
    """In second order a stretch also changes the axial force, and so the bending: it is not symmetric."""
    response = state.response
    stretched = Response(state.members, response.deformations + 1j * COMPLEX_STEP * np.eye(DEFORMATIONS)[0])
    tangent = response.stiffness()[:, 0]
    tangent[:, :, 0] = stretched.forces[:, 0].imag / COMPLEX_STEP
    return state.members.frame.stiffness(tangent, state.members.softening.overall)


def _tangent_solvers(state: State) -> tuple[Callable[[Floats], Floats], Callable[[Floats], Floats]]:
    if not state.unknowns.size:
        return np.zeros_like, np.zeros_like
    matrix = tangent_stiffness(state)
    factors = splu(
        matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=1e-3, options={"SymmetricMode": True}
    )
    return factors.solve, lambda loads: factors.solve(loads, "T")
