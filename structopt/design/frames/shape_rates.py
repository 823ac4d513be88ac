"""How a frame's weight and utilizations change as its nodes move."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from structopt.arrays import COMPLEX_STEP, Floats
from structopt.design.frames.bracing import Bracing
from structopt.design.frames.code_checks import Checked
from structopt.design.frames.codes import code_checks
from structopt.design.frames.solved import SolvedFrame
from structopt.design.frames.structure import limit_families
from structopt.fem.frames.shape import stepped_solution
from structopt.fem.frames.statics import Solution

_SLIGHT = 1e-7  # of the shortest member


class _Forces(NamedTuple):
    fields: Floats
    buckled: list[int]


def shape_rates(solved: SolvedFrame, motion: sparse.csr_array) -> tuple[Floats, sparse.csr_array]:
    """The weight's, and the utilizations' as row × variable, given the coordinates' own in `motion`."""
    moving, model = np.unique(motion.indices), solved.model
    weight_rates = np.zeros(motion.shape[1])
    columns: list[Floats] = [np.zeros((len(solved.utilizations), 0))]
    for variable, column in zip(moving, motion[:, moving].T.toarray(), strict=True):
        movement = column.reshape(model.geometry.coordinates.shape)
        stepped = stepped_solution(solved.solution, movement)
        weight = model.by_member("density") * solved.areas @ stepped.loading.frame.lengths
        weight_rates[variable] = weight.imag / COMPLEX_STEP
        families = zip(
            limit_families(model, stepped.loading, solved.table.shape[1]), solved.held, strict=True
        )
        rates = [family.value(stepped, solved.table, held).imag / COMPLEX_STEP for family, held in families]
        columns.append(np.concatenate([*rates, *_code_rates(solved, stepped, movement)])[:, None])
    placing = sparse.eye_array(motion.shape[1], format="csr")[moving]
    return weight_rates, sparse.csr_array(np.hstack(columns)) @ placing


def _code_rates(solved: SolvedFrame, stepped: Solution, movement: Floats) -> list[Floats]:
    """A code's formulas have branches, so they alone are differenced, along the forces' exact rates."""
    if not solved.checked:
        return []
    frame, model = solved.structure.frame, solved.model
    step = _SLIGHT * frame.lengths.min() / np.abs(movement).max()
    moved = frame.moved(frame.nodes.coordinates + step * movement)
    forces = _Forces(
        solved.solution.fields + step * stepped.fields.imag / COMPLEX_STEP, solved.solution.buckled
    )
    codes = code_checks(model, solved.structure.loading.stations, Bracing(model, moved))
    return [
        (Checked(code, forces, solved.steel).utilizations - here.utilizations) / step
        for code, here in zip(codes, solved.checked, strict=True)
    ]
