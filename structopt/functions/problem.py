"""Functions in any units as a `Problem`. docs/reference/minimize.md gives the rules for scaling."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator

from structopt.arrays import Floats, Indices
from structopt.errors import InputError
from structopt.functions.constraint_rows import ConstraintRows
from structopt.functions.conventions import Constraint
from structopt.functions.flat_start import classify_flat_rows, perturbed_points, seems_flat, without_noise
from structopt.functions.matrices import dense_rows, row_variations
from structopt.functions.sampling import Sample, Sampler
from structopt.optim.core.lattice import Lattice
from structopt.optim.core.point import FEASIBILITY_TOLERANCE, violations
from structopt.optim.core.problem import Factored, Form, Problem
from structopt.optim.core.problem_size import is_large
from structopt.optim.core.stopping import StopError

# A variable that its bounds keep from zero is a magnitude: its size may fall to this fraction of its unit.
_MIN_MAGNITUDE = 0.1
# A constraint whose size is from 1 up to this is left in its own units.
_MAX_UNSCALED_SIZE = 10.0
_CURVATURE_STEP = 1e-3  # as a fraction of the move whose curvature is asked for
_ROUNDING = 1e-10  # of a constraint, as a fraction of its size at the start


class FunctionProblem:
    """Scales the user's functions into `problem`, by their values and derivatives at the start.

    A function's variation is the change that its gradient predicts over the variables' typical sizes.
    """

    def __init__(
        self, sampler: Sampler, constraints: list[Constraint], x0: Floats, lattice: Lattice | None
    ) -> None:
        self.sampler = sampler
        x0 = lattice.nearest(x0[sampler.free]) if lattice else x0[sampler.free]
        start = Sample(sampler, np.clip(x0, sampler.lower, sampler.upper))
        _check_start(start)
        self.rows = rows = ConstraintRows(constraints, start)
        scale = np.maximum(np.abs(start.x), sampler.unit)
        try:
            self.objective_size = self.objective_variation(start)
            variations = self._constraint_variations(start, scale)
        except StopError as stop:
            raise InputError(f"{stop} at the start") from None

        self._known_samples = [start]
        self.is_constant = np.zeros_like(rows.is_equality)
        perturbed_start = None
        if not lattice:
            with suppress(StopError):
                variations, perturbed_start = self._examine_flat_rows(start, variations, scale)

        self._start_sizes = sizes = self._constraint_sizes(start, variations)
        self.row_scale = np.where(sizes < 1, sizes, np.maximum(sizes / _MAX_UNSCALED_SIZE, 1))
        form = Form(
            variables=len(scale),
            constraints=len(sizes),
            is_equality=rows.is_equality,
            is_linear=rows.is_linear,
            strictness=np.maximum(self.row_scale, 1),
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
            nudged_start=perturbed_start,
            form=form,
            is_reanalysed=False,
        )

    def tighten_scales(self, end: Sample) -> bool:
        """Rescales the constraints that only seem met at `end` because they were far larger at the start.

        Returns whether there were any, in which case the problem should be solved again.
        """
        rows = self.rows
        row_violations = violations(rows.excess(end), rows.is_equality)
        # Only a constraint whose limit is zero takes its scale from the start.
        may_be_unmet = (rows.limit == 0) & (row_violations > _ROUNDING * self._start_sizes)
        if not may_be_unmet.any():
            return False
        try:
            variations = self._constraint_variations(end, self.typical_sizes(end.x))
        except StopError:
            return False
        is_unmet = may_be_unmet & (row_violations > FEASIBILITY_TOLERANCE * variations)
        end_sizes = np.maximum(variations, row_violations)
        self.row_scale = np.where(is_unmet, np.minimum(end_sizes, self.row_scale) / 2, self.row_scale)
        form = replace(self.problem.form, strictness=np.maximum(self.row_scale, 1))
        self.problem = replace(self.problem, form=form)
        return bool(is_unmet.any())

    def typical_sizes(self, x: Floats) -> Floats:
        sampler = self.sampler
        is_magnitude = (sampler.lower > 0) | (sampler.upper < 0)
        smallest = np.where(is_magnitude, _MIN_MAGNITUDE, 1) * sampler.unit
        return np.maximum(np.abs(x), smallest)

    def objective_variation(self, sample: Sample) -> float:
        """Returns the objective's variation, over the variables that no bound stops from going downhill."""
        downhill_bound = np.where(sample.gradient > 0, self.sampler.lower, self.sampler.upper)
        is_blocked = sample.x == downhill_bound
        changes = np.abs(sample.gradient) * self.typical_sizes(sample.x)
        return float(changes[~is_blocked].sum() or changes.sum())

    def _constraint_variations(self, sample: Sample, sizes: Floats) -> Floats:
        return row_variations(sample.jacobian, sizes)[self.rows.output]

    def _constraint_sizes(self, start: Sample, variations: Floats) -> Floats:
        """Returns each row's size: its limit, or if that is zero, the larger of its value and variation."""
        limit, distance_to_limit = self.rows.limit, np.abs(self.rows.excess(start))
        sizes = np.where(limit == 0, np.maximum(distance_to_limit, variations), np.abs(limit))
        has_no_size = (sizes == 0) | (self.is_constant & (distance_to_limit <= _ROUNDING))
        return np.where(has_no_size, 1.0, sizes)

    def _examine_flat_rows(
        self, start: Sample, variations: Floats, scale: Floats
    ) -> tuple[Floats, Floats | None]:
        """Returns the constraints' variations, and a nearby point to begin from if the start hides a slope.

        It also finds which constraints are constant.
        """
        sampler, rows = self.sampler, self.rows
        is_flat = seems_flat(rows.excess(start), variations, rows.is_equality) & ~rows.is_linear
        if not is_flat.any() or not len(scale):
            return variations, None
        samples = (Sample(sampler, x) for x in perturbed_points(start.x, scale, sampler.lower, sampler.upper))
        nearby = next(samples)
        if not np.isfinite(np.append(nearby.outputs, nearby.objective)).all():
            return variations, None
        self.is_constant, needs_new_start = classify_flat_rows(
            is_flat, variations, rows.excess(start), rows.excess(nearby), map(rows.excess, samples)
        )
        if not needs_new_start.any():
            return variations, None
        self._known_samples.append(nearby)
        self.objective_size = max(self.objective_size, self.objective_variation(nearby))
        return np.where(needs_new_start, self._constraint_variations(nearby, scale), variations), nearby.x

    def _evaluate(self, x: Floats) -> "FunctionEvaluation":
        known = next((sample for sample in self._known_samples if np.array_equal(x, sample.x)), None)
        return FunctionEvaluation(self, known or Sample(self.sampler, x))


class FunctionEvaluation:
    """A sample as an `Evaluation`, with its constraints as scaled rows."""

    def __init__(self, functions: FunctionProblem, sample: Sample) -> None:
        self._functions = functions
        self.sample = sample
        self.objective = float(sample.objective[0])
        self.constraints: Floats = functions.rows.excess(sample) / functions.row_scale
        self._objective_size: float | None = None
        self._neighbours: dict[bytes, FunctionEvaluation] = {}

    def typical_sizes(self) -> Floats:
        return self._functions.typical_sizes(self.sample.x)

    def objective_size(self) -> float:
        """Returns the objective's variation here, or until its gradient is taken, at the last such point."""
        return self._functions.objective_size if self._objective_size is None else self._objective_size

    def curvatures(self, multipliers: Floats, move: Floats) -> Floats:
        """Returns the Lagrangian's Hessian times `move`, from the gradients at one more point close by."""
        for step in (_CURVATURE_STEP, -_CURVATURE_STEP):
            neighbour = self._neighbour(step * move)
            if np.isfinite(neighbour.objective) and np.isfinite(neighbour.constraints).all():
                change = neighbour._lagrangian_gradient(multipliers) - self._lagrangian_gradient(multipliers)
                return change / step
        return np.zeros_like(move)

    def objective_gradient(self) -> Floats:
        if self._objective_size is None:
            self._objective_size = self._functions.objective_variation(self.sample)
            self._functions.objective_size = self._objective_size
        return self.sample.gradient

    def jacobian(self, rows: Indices) -> Floats:
        unscaled = dense_rows(self.sample.jacobian, self._functions.rows.output[rows])
        return without_noise(unscaled * self._row_factors[rows, None], self._functions.is_constant[rows])

    def weighted_gradient(self, weights: Floats) -> Floats:
        outputs = self._functions.rows.output
        output_weights = np.bincount(outputs, weights * self._row_factors, minlength=len(self.sample.outputs))
        return self.sample.jacobian.T @ output_weights

    def factored(self, weight: float, multipliers: Floats) -> Factored | None:
        if isinstance(self.sample.jacobian, LinearOperator):
            return None
        unscaled = sparse.csr_array(self.sample.jacobian)[self._functions.rows.output]
        jacobian = sparse.diags_array(self._row_factors) @ unscaled
        return Factored(jacobian, jacobian.dot)

    def _lagrangian_gradient(self, multipliers: Floats) -> Floats:
        return self.sample.gradient + self.weighted_gradient(multipliers)

    def _neighbour(self, move: Floats) -> "FunctionEvaluation":
        key = move.tobytes()
        if key not in self._neighbours:
            sampler = self._functions.sampler
            sample = Sample(sampler, np.clip(self.sample.x + move, sampler.lower, sampler.upper))
            self._neighbours[key] = FunctionEvaluation(self._functions, sample)
        return self._neighbours[key]

    @property
    def _row_factors(self) -> Floats:
        """The derivative of each scaled row by its constraint's output."""
        return self._functions.rows.sign / self._functions.row_scale


def _check_start(start: Sample) -> None:
    if len(start.objective) != 1:
        raise InputError(f"fun must return one number, not {len(start.objective)}")
    for function, values in start.values.items():
        if not np.isfinite(values).all():
            raise InputError(f"{function.name} is not finite at the start")
