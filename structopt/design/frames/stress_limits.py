"""The limits on sections: stresses at their exact peak on each segment of a member, and proportions."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from structopt.arrays import Floats, Indices, Mask, lengths_of
from structopt.checks.stresses import Stress, Term, euler_stresses, normal_stresses, shear_stresses
from structopt.design.frames.families import (
    Linearized,
    as_rows,
    by_row,
    empty_linearization,
    in_each_case,
    joined,
    unit_vectors,
)
from structopt.design.sections import PROPERTIES
from structopt.design.solved import NONE
from structopt.fem.frames.beam_columns import FIELDS
from structopt.fem.frames.frame import Frame
from structopt.fem.frames.loading import Loading
from structopt.fem.frames.peaks import find_peaks
from structopt.fem.frames.statics import Solution
from structopt.fem.frames.stations import interpolation
from structopt.model.model import Model

_NO_TERM = Term("axial", "axial", 0)


class Check(NamedTuple):
    kind: str
    stress: Stress
    allowable: Floats  # by member; NaN where there is none


def normal_checks(model: Model, frame: Frame, tension: Floats, compression: Floats) -> Iterator[Check]:
    shapes, groups = [group.section.shape for group in model.groups], model.group_of_member
    is_round, is_symmetric = np.array([(shape.is_round, shape.is_symmetric) for shape in shapes])[groups].T
    for kind, sign, allowable in (("tension", 1, tension), ("compression", -1, compression)):
        for stress in normal_stresses(sign, frame.bends, is_round, is_symmetric):
            yield Check(kind, stress, allowable)


def member_checks(model: Model, frame: Frame) -> Iterator[Check]:
    yield from normal_checks(model, frame, model.by_member("tension"), model.by_member("compression"))
    for stress in shear_stresses(frame.bends, frame.twists):
        yield Check("shear", stress, model.by_member("shear"))
    euler = model.by_member("euler_coefficient") * frame.members.modulus / frame.lengths**2
    for stress in euler_stresses(np.isfinite(euler)):
        yield Check("euler", stress, euler)


def stress_families(
    model: Model, loading: Loading, width: int, checks: Iterator[Check], cases: Indices
) -> list["Stresses"]:
    """One for the checks that are linear, and one for the others. `width` is the section table's."""
    applied = [check for check in checks if _members(check).any()]
    kinds = (
        [check for check in applied if bool(check.stress.vector) == has_vector]
        for has_vector in (False, True)
    )
    return [Stresses(model, loading, width, alike, cases) for alike in kinds if alike]


def _members(check: Check) -> Mask:
    return check.stress.members & ~np.isnan(check.allowable)


class Stresses:
    def __init__(
        self, model: Model, loading: Loading, width: int, checks: list[Check], cases: Indices
    ) -> None:
        self._linear = max(len(check.stress.linear) for check in checks)
        stations, groups = loading.stations, model.group_of_member
        # An unloaded bar has one force all along it.
        is_varying = model.geometry.is_frame | np.isin(
            np.arange(len(groups)), model.cases.member_loads.member
        )
        is_needed = is_varying[stations.member] | (stations.start == 0)

        def block(check: Check) -> dict[str, np.ndarray]:
            linear, vector = check.stress.linear, check.stress.vector
            forces, properties, signs = zip(
                *linear, *[_NO_TERM] * (self._linear - len(linear)), *vector, strict=True
            )
            segment = np.flatnonzero(_members(check)[stations.member] & is_needed)
            member = stations.member[segment]
            return in_each_case(
                cases,
                len(segment),
                kind=check.kind,
                owner=groups[member],
                member=member,
                segment=segment,
                field=np.tile(list(map(FIELDS.index, forces)), (len(segment), 1)),
                entry=groups[member, None] * width + list(map(PROPERTIES.index, properties)),
                factor=np.array(signs) / check.allowable[member, None],
            )

        columns = joined(map(block, checks))
        self.rows, self.segment = as_rows(columns), columns["segment"]
        self._field, self._entry, self._factor = columns["field"], columns["entry"], columns["factor"]

    def measure(self, solution: Solution, table: Floats) -> tuple[Floats, Floats]:
        terms = self._terms(solution, table)
        linear = terms[:, : self._linear].sum(axis=1, keepdims=True)
        return find_peaks(np.concatenate([linear, terms[:, self._linear :]], axis=1))

    def value(self, solution: Solution, table: Floats, positions: Floats) -> Floats:
        terms = np.einsum("rts,rs->rt", self._terms(solution, table), interpolation(positions))
        return terms[:, : self._linear].sum(axis=1) + lengths_of(terms[:, self._linear :])

    def linearize(self, solution: Solution, table: Floats, positions: Floats) -> Linearized:
        terms = np.einsum("rts,rs->rt", self._terms(solution, table), interpolation(positions))
        rates = np.ones_like(terms)
        rates[:, self._linear :] = unit_vectors(terms[:, self._linear :])
        readings = empty_linearization(self, solution, table, positions).readings
        weights = by_row(
            rates * self._factor * table.ravel()[self._entry], self._field, len(FIELDS)
        ).toarray()
        return Linearized(
            readings._replace(field_weights=weights), by_row(rates * terms, self._entry, table.size)
        )

    def _terms(self, solution: Solution, table: Floats) -> Floats:
        forces = solution.fields[self.segment[:, None], self.rows.case[:, None], self._field]
        return forces * (self._factor * table.ravel()[self._entry])[..., None]


class Proportions:
    def __init__(self, model: Model, width: int) -> None:
        counts = [len(group.section.proportions) for group in model.groups]
        owner, place = np.nonzero(np.arange(width) < np.array(counts)[:, None])
        self.rows = as_rows({"kind": np.full(len(owner), "proportion"), "owner": owner})
        self.segment = np.full(len(owner), NONE)
        self._entry = owner * width + len(PROPERTIES) + place

    def measure(self, solution: Solution, table: Floats) -> tuple[Floats, Floats]:
        return table.ravel()[self._entry], np.zeros(len(self._entry))

    def value(self, solution: Solution, table: Floats, positions: Floats) -> Floats:
        return table.ravel()[self._entry]

    def linearize(self, solution: Solution, table: Floats, positions: Floats) -> Linearized:
        terms = by_row(table.ravel()[self._entry, None], self._entry[:, None], table.size)
        return empty_linearization(self, solution, table, positions)._replace(terms=terms)
