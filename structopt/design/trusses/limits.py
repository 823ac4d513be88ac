"""Every limit of a model as rows of one table: utilization = coefficient · response / area**area_power."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse

from structopt.arrays import Floats, Indices
from structopt.checks import axial
from structopt.fem.trusses.statics import StaticSolution
from structopt.fem.trusses.truss import Truss
from structopt.model.model import Model

NO_MEMBER = -1


class _Block(NamedTuple):
    """Rows of one kind: each response in each case."""

    kind: str
    owners: Indices | int
    responses: Indices
    cases: Indices
    coefficients: Floats | float
    area_power: float


class Limits:
    """The responses are the members' stresses, then the free displacements.

    A row's `kind` and `owner` say which limit the user wrote: a group's check, or an entry under `limits`.
    """

    def __init__(self, model: Model, truss: Truss) -> None:
        self.responses = sparse.vstack([truss.stress_matrix, sparse.eye_array(len(truss.free))], format="csr")
        blocks = [*_member_blocks(model, truss), *_displacement_blocks(model, truss)]

        def column(field: str) -> np.ndarray:
            by_response = [np.broadcast_to(getattr(block, field), block.responses.shape) for block in blocks]
            return np.concatenate(
                [np.tile(part, len(block.cases)) for part, block in zip(by_response, blocks, strict=True)]
            )

        self.kind, self.owner, self.response = column("kind"), column("owners"), column("responses")
        self.coefficient, self.area_power = column("coefficients"), column("area_power")
        self.case: Indices = np.concatenate(
            [np.repeat(block.cases, len(block.responses)) for block in blocks]
        )
        self.member: Indices = np.where(self.response < len(truss.lengths), self.response, NO_MEMBER)
        self.equation: Indices = self.response - len(truss.lengths)  # for the rows with no member

    def factors(self, areas: Floats) -> Floats:
        """Each row's utilization per unit of its response."""
        return self.coefficient / areas[self.member] ** self.area_power

    def utilizations(self, solution: StaticSolution) -> Floats:
        responses = np.vstack([solution.stresses, solution.displacements])
        return self.factors(solution.areas) * responses[self.response, self.case]


def _member_blocks(model: Model, truss: Truss) -> Iterator[_Block]:
    groups, cases = model.group_of_member, np.arange(len(model.cases.names))

    def setting(name: str) -> Floats:
        """By member; NaN where its group has none."""
        return np.array([getattr(group, name) for group in model.groups], dtype=float)[groups]

    checks = {
        "tension": axial.tension(setting("tension")),
        "compression": axial.compression(setting("compression")),
        "euler": axial.euler(setting("euler_coefficient"), truss.modulus, truss.lengths),
    }
    for kind, check in checks.items():
        members = np.flatnonzero(~np.isnan(check.coefficient))
        yield _Block(kind, groups[members], members, cases, check.coefficient[members], check.area_power)


def _displacement_blocks(model: Model, truss: Truss) -> Iterator[_Block]:
    for index, limit in enumerate(model.limits):
        responses = len(truss.lengths) + truss.equation_of_dof[limit.watched.ravel()]
        for sign in (1, -1):
            yield _Block("displacement", index, responses, np.array(limit.cases), sign / limit.value, 0)
