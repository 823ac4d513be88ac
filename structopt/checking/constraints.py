"""A set of constraints on a frame: what it must supply, and helpers for building its rows."""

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
    """The first derivatives of some rows. Each peak is kept in place, which changes none of them."""

    readings: Readings  # the rates through the displacements and the members' forces
    # row × entry of the section table: the part of the row that is in proportion to that entry
    terms: sparse.csr_array


class ConstraintSet(Protocol):
    """Rows that are worked out together. `table` is the section table: group × property."""

    rows: Rows
    segment: Indices  # NONE for a row that is not on a member

    def measure(self, solution: Solution, table: Floats) -> tuple[Floats, Any]:
        """Returns each row's utilization, and the `peaks` that the other two methods are handed.

        They are whatever must stay fixed while differentiating. For a row on a segment of a member, that is
        the position of its peak along the segment.
        """

    def value(self, solution: Solution, table: Floats, peaks: Any, /) -> Floats:
        """Returns the utilizations again, by arithmetic that also works on complex numbers.

        Derivatives by the shape are taken from it by a complex step.
        """

    def linearize(self, solution: Solution, table: Floats, peaks: Any, /) -> Linearized: ...


def in_each_case(cases: Sequence[int] | Indices, count: int, **columns: Any) -> dict[str, np.ndarray]:
    """Returns columns that repeat `count` rows for each case.

    Each column that is given has an entry for each row, or one value for all.
    """
    repeated = {
        name: np.concatenate([np.full(count, column) if np.ndim(column) == 0 else column] * len(cases))
        for name, column in columns.items()
    }
    return repeated | {"case": np.repeat(np.array(cases, dtype=np.intp), count)}


def joined(blocks: Iterable[dict[str, np.ndarray]]) -> dict[str, np.ndarray]:
    """Returns the columns of these blocks, one block after another."""
    listed = list(blocks)
    return {name: np.concatenate([block[name] for block in listed]) for name in listed[0]} if listed else {}


def as_rows(columns: dict[str, np.ndarray]) -> Rows:
    """Returns the columns that `Rows` has, with NONE in any that is missing."""
    return Rows(*(columns.get(name, np.full(len(columns["kind"]), NONE)) for name in Rows._fields))


def empty_linearization(
    constraints: ConstraintSet, solution: Solution, table: Floats, positions: Floats | float = 0
) -> Linearized:
    """Returns zero derivatives of the right shapes, for a constraint set to fill in."""
    count = len(constraints.segment)
    places = constraints.rows.case, constraints.segment.clip(0), np.broadcast_to(positions, count)
    readings = field_readings(solution, *places, np.zeros((count, len(FIELDS))))
    return Linearized(readings, sparse.csr_array((count, table.size)))


def by_row(values: Floats, columns: Indices, width: int) -> sparse.csr_array:
    """Returns a sparse matrix from the entries of each row and their columns, which may repeat."""
    rows = np.repeat(np.arange(len(values)), values[:1].size)
    matrix = sparse.csr_array((values.ravel(), (rows, columns.ravel())), shape=(len(values), width))
    matrix.eliminate_zeros()
    return matrix


def unit_vectors(vectors: Floats) -> Floats:
    """Returns each row scaled to length 1. A zero row stays zero."""
    lengths = np.linalg.norm(vectors, axis=1, keepdims=True)
    return vectors / np.where(lengths > 0, lengths, 1)
