"""Calls the user's functions, differences those that have no derivative, and counts the points."""

from functools import cached_property

import numpy as np

from structopt.arrays import Floats
from structopt.functions.matrices import Matrix, dense_rows, is_finite, split_like, stack_rows, with_columns
from structopt.functions.user_function import UserFunction
from structopt.optim.core.differences import differences
from structopt.optim.core.problem_size import refuse_dense
from structopt.optim.core.stopping import StopError, out_of

_EPSILON = float(np.finfo(float).eps)
# These relative steps balance the truncation error against the rounding error.
_FORWARD_STEP, _CENTRAL_STEP = _EPSILON ** (1 / 2), _EPSILON ** (1 / 3)
_MIN_SIGNAL_TO_NOISE = 1e3  # a change in the objective must be this many times its rounding
_WIDER_STEPS = (1e-5, 1e-3, 1e-1)


class Sampler:
    """What all the samples of one run share. The first function is the objective.

    A variable whose bounds are equal is left out of every `x`.
    """

    def __init__(
        self, functions: list[UserFunction], lower: Floats, upper: Floats, relative_step: float | None
    ) -> None:
        self.functions = functions
        self.free = np.flatnonzero(lower < upper)
        self.lower, self.upper = lower[self.free], upper[self.free]
        # Nothing else tells how large a variable is meant to be when it passes through zero.
        self.unit = np.minimum(self.upper - self.lower, 1.0)
        self.analyses = self.gradients = 0
        self.max_analyses = np.inf
        self._fixed_values = lower
        self._differenced = [function for function in functions if not function.has_derivative]
        self._is_central = any(function.wants_central_differences for function in functions)
        self._relative_step = relative_step or (_CENTRAL_STEP if self._is_central else _FORWARD_STEP)
        self._may_widen_step = relative_step is None and not functions[0].has_derivative
        self._plateau = np.nan  # an objective at which no step showed any change, so that widening is a waste

    @property
    def analyses_per_gradient(self) -> int:
        return len(self.free) * (2 if self._is_central else 1) if self._differenced else 0

    def with_fixed_variables(self, x: Floats) -> Floats:
        """Returns the vector of all the variables, as the user's functions take it."""
        variables = self._fixed_values.copy()
        variables[self.free] = x
        return variables

    def begin_analysis(self, x: Floats) -> Floats:
        """Counts one analysis, and returns the functions' argument for it."""
        if self.analyses >= self.max_analyses:
            raise StopError(out_of(self.analyses, "analyses"))
        self.analyses += 1
        return self.with_fixed_variables(x)

    def finite_differences(self, x: Floats, values: dict[UserFunction, Floats]) -> dict[UserFunction, Floats]:
        """Returns the Jacobian of each function that has no derivative of its own.

        All of them are called at each point in turn, so that they can share a simulation.
        """
        if not self._differenced:
            return {}

        def all_outputs(moved: Floats) -> Floats:
            argument = self.begin_analysis(moved)
            return np.concatenate([function.evaluate(argument)[0] for function in self._differenced])

        outputs = [values[function] for function in self._differenced]
        row_count = sum(map(len, outputs))
        if row_count > 1:
            refuse_dense("differencing", len(x), row_count, "give the constraints a sparse jac")
        steps = self._relative_step * np.maximum(np.abs(x), self.unit)
        bounds = self.lower, self.upper
        jacobian = differences(all_outputs, x, np.concatenate(outputs), steps, bounds, self._is_central)
        if self._may_widen_step and _is_lost_in_rounding(jacobian[0] * steps, outputs[0]):
            jacobian[0] = self._gradient_by_wider_steps(x, outputs[0], jacobian[0])
        return dict(zip(self._differenced, split_like(jacobian, outputs), strict=True))

    def _gradient_by_wider_steps(self, x: Floats, objective: Floats, gradient: Floats) -> Floats:
        """Returns the objective's gradient by ever longer steps, so that rounding does not make it zero."""
        if objective[0] == self._plateau:
            return gradient
        changes = []

        def objective_at(moved: Floats) -> Floats:
            value, _ = self.functions[0].evaluate(self.begin_analysis(moved))
            changes.append(value - objective)
            return value

        for relative_step in _WIDER_STEPS:
            steps = relative_step * np.maximum(np.abs(x), self.unit)
            wider = differences(objective_at, x, objective, steps, (self.lower, self.upper), is_central=True)[
                0
            ]
            gradient = np.where(np.isfinite(wider), wider, gradient)
            if not _is_lost_in_rounding(np.array(changes), objective):
                return gradient
        self._plateau = objective[0]
        return gradient


def _is_lost_in_rounding(changes: Floats, value: Floats) -> bool:
    return bool((np.abs(changes) <= _MIN_SIGNAL_TO_NOISE * np.spacing(np.abs(value))).all())


class Sample:
    """The functions at one point, in the user's units. Derivatives are taken when first asked for."""

    def __init__(self, sampler: Sampler, x: Floats) -> None:
        self.x = x
        self._sampler = sampler
        self._is_differentiated = False
        argument = sampler.begin_analysis(x)
        results = {function: function.evaluate(argument) for function in sampler.functions}
        self.values = {function: values for function, (values, _) in results.items()}
        self._get_jacobian = {function: get_jacobian for function, (_, get_jacobian) in results.items()}
        self.objective, *constraint_values = self.values.values()
        self.outputs = np.concatenate([np.zeros(0), *constraint_values])  # of all the constraints

    @cached_property
    def gradient(self) -> Floats:
        """The objective's gradient."""
        only_row = np.zeros(1, np.intp)
        return dense_rows(self._jacobian_of(self._sampler.functions[0]), only_row)[0]

    @cached_property
    def jacobian(self) -> Matrix:
        """The Jacobian of `outputs`."""
        return stack_rows(
            [self._jacobian_of(function) for function in self._sampler.functions[1:]], len(self.x)
        )

    @cached_property
    def _finite_differences(self) -> dict[UserFunction, Floats]:
        return self._sampler.finite_differences(self.x, self.values)

    def _jacobian_of(self, function: UserFunction) -> Matrix:
        if not self._is_differentiated:
            self._is_differentiated = True
            self._sampler.gradients += 1
        if function.has_derivative:
            jacobian = with_columns(self._get_jacobian[function](), self._sampler.free)
        else:
            jacobian = self._finite_differences[function]
        if not is_finite(jacobian):
            raise StopError(f"the derivative of {function.name} is not finite")
        return jacobian
