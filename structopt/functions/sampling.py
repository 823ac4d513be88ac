"""Calls the caller's functions, differences those that have no derivative, and counts the points."""

from functools import cached_property

import numpy as np

from structopt.arrays import Floats
from structopt.functions.conventions import Function
from structopt.functions.matrices import Matrix, dense_rows, is_finite, stacked, with_columns
from structopt.optim.core.differences import differences
from structopt.optim.core.problem_size import refuse_dense
from structopt.optim.core.stopping import StopError, out_of

_EPSILON = float(np.finfo(float).eps)
_LEAST_DIGITS = 1e3  # a change in the objective must be this many times its rounding
_WIDER_STEPS = (1e-5, 1e-3, 1e-1)


class Sampler:
    """The first function is the objective. A variable whose bounds are equal is left out of every `x`."""

    def __init__(self, functions: list[Function], lower: Floats, upper: Floats, step: float | None) -> None:
        self.functions = functions
        self.free = np.flatnonzero(lower < upper)
        self.lower, self.upper = lower[self.free], upper[self.free]
        # Nothing else tells how large a variable is meant to be when it passes through zero.
        self.unit = np.minimum(self.upper - self.lower, 1.0)
        self.analyses = self.gradients = 0
        self.max_analyses = np.inf
        self._fixed = lower
        self._differenced = [function for function in functions if not function.has_derivative]
        self._is_central = any(function.is_central for function in functions)
        self._step = step or _EPSILON ** (1 / 3 if self._is_central else 1 / 2)
        self._may_widen = step is None and not functions[0].has_derivative
        self._flat_value = np.nan  # where no step showed any change, so that widening again is a waste

    @property
    def gradient_cost(self) -> int:
        return len(self.free) * (1 + self._is_central) if self._differenced else 0

    def whole(self, x: Floats) -> Floats:
        everything = self._fixed.copy()
        everything[self.free] = x
        return everything

    def visit(self, x: Floats) -> Floats:
        """Counts one analysis, and gives the functions' argument for it."""
        if self.analyses >= self.max_analyses:
            raise StopError(out_of(self.analyses, "analyses"))
        self.analyses += 1
        return self.whole(x)

    def differences(self, x: Floats, values: dict[Function, Floats]) -> dict[Function, Floats]:
        """All the functions are called at each point in turn, so that they can share a simulation."""
        if not self._differenced:
            return {}

        def together(moved: Floats) -> Floats:
            argument = self.visit(moved)
            return np.concatenate([function.evaluate(argument)[0] for function in self._differenced])

        here = [values[function] for function in self._differenced]
        if (rows := sum(map(len, here))) > 1:
            refuse_dense("differencing", len(x), rows, "give the constraints a sparse jac")
        steps = self._step * np.maximum(np.abs(x), self.unit)
        matrix = differences(
            together, x, np.concatenate(here), steps, (self.lower, self.upper), self._is_central
        )
        if self._may_widen and _is_rounding(matrix[0] * steps, here[0]):
            matrix[0] = self._wide_gradient(x, here[0], matrix[0])
        return dict(
            zip(self._differenced, np.split(matrix, np.cumsum(list(map(len, here)))[:-1]), strict=True)
        )

    def _wide_gradient(self, x: Floats, value: Floats, gradient: Floats) -> Floats:
        """The objective's, by ever longer steps, so that one lost in rounding does not pass for zero."""
        changes = []

        def objective(moved: Floats) -> Floats:
            there = self.functions[0].evaluate(self.visit(moved))[0]
            changes.append(there - value)
            return there

        for step in _WIDER_STEPS if value[0] != self._flat_value else ():
            steps = step * np.maximum(np.abs(x), self.unit)
            wider = differences(objective, x, value, steps, (self.lower, self.upper), is_central=True)[0]
            gradient = np.where(np.isfinite(wider), wider, gradient)
            if not _is_rounding(np.array(changes), value):
                return gradient
        self._flat_value = value[0]
        return gradient


def _is_rounding(changes: Floats, value: Floats) -> bool:
    return bool((np.abs(changes) <= _LEAST_DIGITS * np.spacing(np.abs(value))).all())


class Sample:
    """The functions at one point, in the caller's units."""

    def __init__(self, sampler: Sampler, x: Floats) -> None:
        self.x = x
        self._sampler = sampler
        self._is_differentiated = False
        argument = sampler.visit(x)
        answers = {function: function.evaluate(argument) for function in sampler.functions}
        self.values = {function: answer[0] for function, answer in answers.items()}
        self._derivatives = {function: answer[1] for function, answer in answers.items()}
        self.objective, *parts = self.values.values()
        self.outputs = np.concatenate([np.zeros(0), *parts])

    @cached_property
    def gradient(self) -> Floats:
        return dense_rows(self._derivative(self._sampler.functions[0]), np.zeros(1, np.intp))[0]

    @cached_property
    def jacobian(self) -> Matrix:
        """Of `outputs`."""
        return stacked([self._derivative(function) for function in self._sampler.functions[1:]], len(self.x))

    @cached_property
    def _differences(self) -> dict[Function, Floats]:
        return self._sampler.differences(self.x, self.values)

    def _derivative(self, function: Function) -> Matrix:
        self._sampler.gradients += not self._is_differentiated
        self._is_differentiated = True
        if function.has_derivative:
            matrix = with_columns(self._derivatives[function](), self._sampler.free)
        else:
            matrix = self._differences[function]
        if not is_finite(matrix):
            raise StopError(f"the derivative of {function.name} is not finite")
        return matrix
