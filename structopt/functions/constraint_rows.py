"""Turns SciPy's two-sided constraints into rows of the form g ≤ 0 or h = 0."""

import numpy as np

from structopt.arrays import Floats
from structopt.functions.conventions import Constraint, read_range
from structopt.functions.sampling import Sample


class ConstraintRows:
    """A row for each finite limit on each constraint's output. An equality has only one."""

    def __init__(self, constraints: list[Constraint], start: Sample) -> None:
        counts = [len(start.values[constraint.function]) for constraint in constraints]
        ranges = [
            read_range(constraint.lower, constraint.upper, count, constraint.function.name)
            for constraint, count in zip(constraints, counts, strict=True)
        ]
        lower, upper = np.hstack([np.zeros((2, 0)), *ranges])
        is_linear_output = np.repeat([constraint.is_linear for constraint in constraints], counts).astype(
            bool
        )
        with_upper = np.flatnonzero(upper < np.inf)
        with_lower = np.flatnonzero((lower > -np.inf) & (lower < upper))
        self.output = np.concatenate([with_upper, with_lower])  # each row's index in `Sample.outputs`
        self.sign = np.repeat([1.0, -1.0], [len(with_upper), len(with_lower)])
        self.limit = np.concatenate([upper[with_upper], lower[with_lower]])
        self.is_equality = (lower == upper)[self.output]
        self.is_linear = is_linear_output[self.output]

    def excess(self, sample: Sample) -> Floats:
        """Returns how far each row is beyond its limit, in the user's units. It is negative inside."""
        return self.sign * (sample.outputs[self.output] - self.limit)
