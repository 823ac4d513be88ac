"""Derivatives of a frame's solution by a movement of its nodes.

A complex step in the coordinates gives the pseudo-load exactly, with the loads along members and self-weight.
One back-substitution then gives the change in the unknowns, which is carried as their imaginary part.
"""

from structopt.arrays import COMPLEX_STEP, Floats
from structopt.fem.frames.members.beam_columns import BeamColumns
from structopt.fem.frames.statics import FrameSolution, Solution, State


def stepped_solution(solution: FrameSolution, movement: Floats) -> Solution:
    """Returns the solution after a complex step along `movement`, which is node × axis.

    Each imaginary part is `COMPLEX_STEP` times the rate of change.
    """
    frame = solution.frame.moved(solution.frame.nodes.coordinates + 1j * COMPLEX_STEP * movement)
    loading, states = solution.loading.on(frame), []
    for state, solve, _ in solution.equilibria:
        here = state.members
        members = BeamColumns(loading, here.sections, here.cases, here.is_second_order, here.softening)
        change = -solve(State(members, state.unknowns).residual().imag / COMPLEX_STEP)
        states.append(State(members, state.unknowns + 1j * COMPLEX_STEP * change))
    return Solution(loading, states)
