"""What the kinds of limit on a frame have in common."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, Protocol

import numpy as np
from scipy import sparse

from structopt.arrays import Floats, Indices
from structopt.checking.solved import NONE, Rows
from structopt.fem.frames.derivatives.sensitivity import Readings, field_readings
from structopt.fem.frames.members.beam_columns import FIELDS
from structopt.fem.frames.statics import Solution


class Linearized(NamedTuple):
    """With each peak held where it is, which changes no first derivative."""

    readings: Readings
    terms: (
        sparse.csr_array
    )  # row × entry of the section table: the part of the row that is in proportion to it


class ConstraintSet(Protocol):
    rows: Rows
    segment: Indices  # NONE for a row that is not on a member

    def measure(self, solution: Solution, table: Floats) -> tuple[Floats, Any]:
        """Each row's utilization, and what to hold for its derivatives: on a segment, where the peak is."""

    def value(self, solution: Solution, table: Floats, held: Any, /) -> Floats:
        """The utilizations again, in a form that passes a complex step."""

    def linearize(self, solution: Solution, table: Floats, held: Any, /) -> Linearized: ...


def in_each_case(cases: Sequence[int] | Indices, count: int, **columns: Any) -> dict[str, np.ndarray]:
    """Repeats `count` rows for each case. A column has an entry for each row, or one for all."""
    repeated = {
        name: np.concatenate([np.full(count, column) if np.ndim(column) == 0 else column] * len(cases))
        for name, column in columns.items()
    }
    return repeated | {"case": np.repeat(np.array(cases, dtype=np.intp), count)}


def joined(blocks: Iterable[dict[str, np.ndarray]]) -> dict[str, np.ndarray]:
    listed = list(blocks)
    return {name: np.concatenate([block[name] for block in listed]) for name in listed[0]} if listed else {}


def as_rows(columns: dict[str, np.ndarray]) -> Rows:
    return Rows(*(columns.get(name, np.full(len(columns["kind"]), NONE)) for name in Rows._fields))


def empty_linearization(
    family: ConstraintSet, solution: Solution, table: Floats, positions: Floats | float = 0
) -> Linearized:
    count = len(family.segment)
    places = family.rows.case, family.segment.clip(0), np.broadcast_to(positions, count)
    readings = field_readings(solution, *places, np.zeros((count, len(FIELDS))))
    return Linearized(readings, sparse.csr_array((count, table.size)))


def by_row(values: Floats, columns: Indices, width: int) -> sparse.csr_array:
    """A sparse matrix from the entries of each row and their columns, which may repeat."""
    rows = np.repeat(np.arange(len(values)), values[:1].size)
    matrix = sparse.csr_array((values.ravel(), (rows, columns.ravel())), shape=(len(values), width))
    matrix.eliminate_zeros()
    return matrix


def unit_vectors(vectors: Floats) -> Floats:
    lengths = np.linalg.norm(vectors, axis=1, keepdims=True)
    return vectors / np.where(lengths > 0, lengths, 1)
