"""Functions in any units as a `Problem`. docs/reference/minimize.md gives the rules for scaling."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator

from structopt.arrays import Floats, Indices
from structopt.errors import InputError
from structopt.functions.conventions import Constraint, read_range
from structopt.functions.flat_start import nudges, seems_flat, sort_flat_rows, without_noise
from structopt.functions.matrices import dense_rows, variation
from structopt.functions.sampling import Sample, Sampler
from structopt.optim.core.lattice import Lattice
from structopt.optim.core.point import FEASIBILITY_TOLERANCE, violations
from structopt.optim.core.problem import Factored, Form, Problem, Program
from structopt.optim.core.problem_size import is_large
from structopt.optim.core.stopping import StopError

# A variable that its bounds keep from zero is a magnitude: its size may fall to this share of its unit.
_LEAST_SIZE = 0.1
# A constraint that varies by up to this much is left in its own units.
_PLAIN_SIZE = 10.0
_PROBE = 1e-3  # of the move whose curvature is asked for
_ROUNDING = 1e-10  # of a constraint, as a share of its size at the start


class Rows:
    """Each finite side of each constraint's output, as sign · (output − limit)."""

    def __init__(self, constraints: list[Constraint], start: Sample) -> None:
        sizes = [len(start.values[each.function]) for each in constraints]
        ranges = [
            read_range(each.least, each.most, size, each.function.name)
            for each, size in zip(constraints, sizes, strict=True)
        ]
        least, most = np.hstack([np.zeros((2, 0)), *ranges])
        capped, floored = np.flatnonzero(most < np.inf), np.flatnonzero((least > -np.inf) & (least < most))
        self.output = np.concatenate([capped, floored])
        self.sign = np.repeat([1.0, -1.0], [len(capped), len(floored)])
        self.limit = np.concatenate([most[capped], least[floored]])
        self.is_equality = (least == most)[self.output]
        self.is_linear = np.repeat([each.is_linear for each in constraints], sizes).astype(bool)[self.output]

    def excess(self, sample: Sample) -> Floats:
        return self.sign * (sample.outputs[self.output] - self.limit)


class FunctionProblem:
    """The start is evaluated and differentiated at once, since the scales come from it."""

    def __init__(
        self, sampler: Sampler, constraints: list[Constraint], x0: Floats, lattice: Lattice | None
    ) -> None:
        self.sampler = sampler
        x0 = lattice.nearest(x0[sampler.free]) if lattice else x0[sampler.free]
        self._start = start = Sample(sampler, np.clip(x0, sampler.lower, sampler.upper))
        _check(start)
        self.rows = rows = Rows(constraints, start)
        scale = np.maximum(np.abs(start.x), sampler.unit)
        try:
            self.objective_size = self.variation(start)
            changes = variation(start.jacobian, scale)[rows.output]
        except StopError as stop:
            raise InputError(f"{stop} at the start") from None
        self._known = [start]
        self.is_constant = np.zeros_like(rows.is_equality)
        nudged_start = None
        if not lattice:
            with suppress(StopError):
                changes, nudged_start = self._look_past_flat_rows(changes, scale)
        sizes = np.where(rows.limit == 0, np.maximum(np.abs(rows.excess(start)), changes), np.abs(rows.limit))
        is_nothing = (sizes == 0) | (self.is_constant & (np.abs(rows.excess(start)) <= _ROUNDING))
        self._first_sizes = sizes = np.where(is_nothing, 1.0, sizes)
        self.row_scale = np.where(sizes < 1, sizes, np.maximum(sizes / _PLAIN_SIZE, 1))
        form = Form(
            len(scale),
            len(sizes),
            rows.is_equality,
            rows.is_linear,
            np.maximum(self.row_scale, 1),
            is_unscaled=True,
            is_large=is_large(len(scale), len(sizes)),
            lattice=lattice,
        )
        self.problem = Problem(
            self._evaluate,
            x0,
            sampler.lower,
            sampler.upper,
            scale,
            nudged_start=nudged_start,
            form=form,
            is_reanalysed=False,
        )

    def tighten(self, end: Sample) -> bool:
        """Rescales the constraints that only seem met at `end`, since they were far larger at the start.

        Says whether there were any.
        """
        rows = self.rows
        broken = violations(rows.excess(end), rows.is_equality)
        is_doubtful = (rows.limit == 0) & (broken > _ROUNDING * self._first_sizes)
        if not is_doubtful.any():
            return False
        try:
            sizes = variation(end.jacobian, self.typical_sizes(end.x))[rows.output]
        except StopError:
            return False
        is_unmet = is_doubtful & (broken > FEASIBILITY_TOLERANCE * sizes)
        self.row_scale = np.where(
            is_unmet, np.minimum(np.maximum(sizes, broken), self.row_scale) / 2, self.row_scale
        )
        form = replace(self.problem.form, strictness=np.maximum(self.row_scale, 1))
        self.problem = replace(self.problem, form=form)
        return bool(is_unmet.any())

    def typical_sizes(self, x: Floats) -> Floats:
        sampler = self.sampler
        is_magnitude = (sampler.lower > 0) | (sampler.upper < 0)
        return np.maximum(np.abs(x), np.where(is_magnitude, _LEAST_SIZE, 1) * sampler.unit)

    def variation(self, sample: Sample) -> float:
        """The objective's linear change over a typical change of each variable that no bound holds."""
        is_held = sample.x == np.where(sample.gradient > 0, self.sampler.lower, self.sampler.upper)
        changes = np.abs(sample.gradient) * self.typical_sizes(sample.x)
        return float(changes[~is_held].sum() or changes.sum())

    def _look_past_flat_rows(self, changes: Floats, scale: Floats) -> tuple[Floats, Floats | None]:
        """Each constraint's typical change, and a point to begin from if the start hides a slope."""
        sampler, rows, start = self.sampler, self.rows, self._start
        is_flat = seems_flat(rows.excess(start), changes, rows.is_equality) & ~rows.is_linear
        if not is_flat.any() or not len(scale):
            return changes, None
        samples = (Sample(sampler, x) for x in nudges(start.x, scale, sampler.lower, sampler.upper))
        nearby = next(samples)
        if not np.isfinite(np.append(nearby.outputs, nearby.objective)).all():
            return changes, None
        self.is_constant, is_turning = sort_flat_rows(
            is_flat, changes, rows.excess(start), rows.excess(nearby), map(rows.excess, samples)
        )
        if not is_turning.any():
            return changes, None
        self._known.append(nearby)
        self.objective_size = max(self.objective_size, self.variation(nearby))
        return np.where(is_turning, variation(nearby.jacobian, scale)[rows.output], changes), nearby.x

    def _evaluate(self, x: Floats) -> "FunctionEvaluation":
        known = next((sample for sample in self._known if np.array_equal(x, sample.x)), None)
        return FunctionEvaluation(self, known or Sample(self.sampler, x))


class FunctionEvaluation:
    def __init__(self, functions: FunctionProblem, sample: Sample) -> None:
        self._functions = functions
        self.sample = sample
        self.objective = float(sample.objective[0])
        self.constraints: Floats = functions.rows.excess(sample) / functions.row_scale
        self._own_size: float | None = None
        self._probes: dict[bytes, FunctionEvaluation] = {}

    def typical_sizes(self) -> Floats:
        return self._functions.typical_sizes(self.sample.x)

    def objective_size(self) -> float:
        """Until the gradient is taken here, that of the last point where it was."""
        return self._functions.objective_size if self._own_size is None else self._own_size

    def curvatures(self, multipliers: Floats, move: Floats) -> Floats:
        """From the gradients at one more point, close by."""
        for side in (_PROBE, -_PROBE):
            probe = self._probe(side * move)
            if np.isfinite(probe.objective) and np.isfinite(probe.constraints).all():
                there, here = (
                    each.sample.gradient + each.weighted_gradient(multipliers) for each in (probe, self)
                )
                return (there - here) / side
        return np.zeros_like(move)

    def objective_gradient(self) -> Floats:
        if self._own_size is None:
            self._own_size = self._functions.objective_size = self._functions.variation(self.sample)
        return self.sample.gradient

    def jacobian(self, rows: Indices) -> Floats:
        by_output = dense_rows(self.sample.jacobian, self._functions.rows.output[rows])
        return without_noise(by_output * self._row_factors[rows, None], self._functions.is_constant[rows])

    def weighted_gradient(self, weights: Floats) -> Floats:
        outputs = self._functions.rows.output
        by_output = np.bincount(outputs, weights * self._row_factors, minlength=len(self.sample.outputs))
        return self.sample.jacobian.T @ by_output

    def hessian(self, rows: Indices, multipliers: Floats) -> Floats:
        raise NotImplementedError("a function's curvature is found by differences")

    def factored(self, weight: float, multipliers: Floats) -> Factored | None:
        if isinstance(jacobian := self.sample.jacobian, LinearOperator):
            return None
        direct = (
            sparse.diags_array(self._row_factors) @ sparse.csr_array(jacobian)[self._functions.rows.output]
        )
        return Factored(direct, direct.dot)

    def approximation(self, rows: Indices, multipliers: Floats) -> Program:
        raise StopError("a function has no approximation of its own")

    def _probe(self, move: Floats) -> "FunctionEvaluation":
        if (key := move.tobytes()) not in self._probes:
            sampler = self._functions.sampler
            sample = Sample(sampler, np.clip(self.sample.x + move, sampler.lower, sampler.upper))
            self._probes[key] = FunctionEvaluation(self._functions, sample)
        return self._probes[key]

    @property
    def _row_factors(self) -> Floats:
        return self._functions.rows.sign / self._functions.row_scale


def _check(start: Sample) -> None:
    if len(start.objective) != 1:
        raise InputError(f"fun must return one number, not {len(start.objective)}")
    for function, values in start.values.items():
        if not np.isfinite(values).all():
            raise InputError(f"{function.name} is not finite at the start")
