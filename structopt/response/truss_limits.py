"""Every limit of a model as rows of one table: utilization = coefficient · response / area**area_power."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from structopt.arrays import Floats, Indices
from structopt.checking.solved import NONE, Rows
from structopt.codes.table import stress_checks
from structopt.fem.trusses.statics import StaticSolution
from structopt.fem.trusses.truss import Truss
from structopt.limits.axial import axial_checks
from structopt.model.limits import DeflectionLimit, NodeLimit, WeightLimit
from structopt.model.model import Model
from structopt.spans.chords import joint_offsets


class _Block(NamedTuple):
    """Rows of one kind: each response in each case."""

    kind: str
    owners: Indices | int
    responses: Indices
    cases: Indices
    coefficients: Floats | float
    area_power: float


class _Sags(NamedTuple):
    """The joints' offsets from their spans' chords, as shares of the spans."""

    matrix: sparse.csr_array  # offset × equation
    owner: Indices
    node: Indices
    axis: Indices
    span: Indices


class Limits:
    """The responses are the members' stresses, the free displacements, the weight, and then the sags."""

    def __init__(self, model: Model, truss: Truss) -> None:
        movements = sparse.eye_array(len(truss.free) + 1, len(truss.free))
        self._sags = sags = _sags(model, truss)
        self.responses = sparse.vstack([truss.stress_matrix, movements, sags.matrix], format="csr")
        self._cases = len(model.cases.names)
        blocks = [*_member_blocks(model, truss), *_limit_blocks(model, truss, sags)]

        def column(field: str) -> np.ndarray:
            by_response = [np.broadcast_to(getattr(block, field), block.responses.shape) for block in blocks]
            return np.concatenate(
                [np.tile(part, len(block.cases)) for part, block in zip(by_response, blocks, strict=True)]
            )

        self.kind, self.response = column("kind"), column("responses")
        self.coefficient, self.area_power = column("coefficients"), column("area_power")
        self.case: Indices = np.concatenate(
            [np.repeat(block.cases, len(block.responses)) for block in blocks]
        )
        self.member: Indices = np.where(self.response < len(truss.lengths), self.response, NONE)

        def of_response(of_equation: Indices, of_sag: Indices) -> Indices:
            return np.concatenate([np.full(len(truss.lengths), NONE), of_equation, [NONE], of_sag])[
                self.response
            ]

        node, axis = (
            of_response(truss.node_of_equation, sags.node),
            of_response(truss.axis_of_equation, sags.axis),
        )
        span = of_response(np.full(len(truss.free), NONE), sags.span)
        self.rows = Rows(self.kind, column("owners"), self.case, self.member, node, axis, span)

    @cached_property
    def by_unknown(self) -> sparse.csr_array:
        """Each row's response, from the displacements of one case after another."""
        entries, equations = self.responses[self.response].tocoo(), self.responses.shape[1]
        places = entries.row, entries.col + equations * self.case[entries.row]
        return sparse.csr_array((entries.data, places), (len(self.case), equations * self._cases))

    def factors(self, areas: Floats) -> Floats:
        """Each row's utilization per unit of its response."""
        return self.coefficient / areas[self.member] ** self.area_power

    def utilizations(self, solution: StaticSolution, weight: float) -> Floats:
        sags = self._sags.matrix @ solution.displacements
        responses = np.vstack([solution.stresses, solution.displacements, np.full(self._cases, weight), sags])
        return self.factors(solution.areas) * responses[self.response, self.case]


def _member_blocks(model: Model, truss: Truss) -> Iterator[_Block]:
    groups, cases = model.group_of_member, np.arange(len(model.cases.names))
    for check in axial_checks(model, stress_checks(model, truss.lengths)):
        members = np.flatnonzero(~np.isnan(check.coefficient))
        yield _Block(
            check.kind, groups[members], members, cases, check.coefficient[members], check.area_power
        )


def _sags(model: Model, truss: Truss) -> _Sags:
    geometry, none = model.geometry, np.zeros(0, np.intp)
    matrices, labels = [sparse.csr_array((0, len(truss.free)))], [(none, none, none, none)]
    for index, limit in enumerate(model.limits):
        if isinstance(limit, DeflectionLimit):
            offsets = joint_offsets(limit.spans, geometry.coordinates, geometry.up)
            count = len(offsets.span)
            freedoms = truss.dimension * offsets.nodes[..., None] + np.arange(truss.dimension)
            places = np.repeat(np.arange(count), freedoms[0].size), freedoms.ravel()
            matrix = sparse.csr_array((offsets.weights.ravel(), places), (count, geometry.coordinates.size))
            matrices.append(matrix[:, truss.free])
            labels.append((np.full(count, index), offsets.nodes[:, 0], offsets.axis, offsets.span))
    return _Sags(sparse.vstack(matrices, format="csr"), *map(np.concatenate, zip(*labels, strict=True)))


def _limit_blocks(model: Model, truss: Truss, sags: _Sags) -> Iterator[_Block]:
    weight_response = len(truss.lengths) + len(truss.free)
    for index, limit in enumerate(model.limits):
        if isinstance(limit, WeightLimit):
            yield _Block(
                "weight", index, np.array([weight_response]), np.zeros(1, np.intp), 1 / limit.value, 0
            )
            continue
        if isinstance(limit, DeflectionLimit):
            kind, allowed = "deflection", limit.ratio
            responses = weight_response + 1 + np.flatnonzero(sags.owner == index)
        else:
            assert isinstance(limit, NodeLimit)
            kind, allowed = "displacement", limit.value
            responses = (
                len(truss.lengths) + truss.equation_of_dof[limit.watched[:, : truss.dimension].ravel()]
            )
        for sign in (1, -1):
            yield _Block(kind, index, responses, np.array(limit.cases), sign / allowed, 0)
