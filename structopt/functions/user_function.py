"""Calls one of the user's functions, and checks what it returns."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator

from structopt.arrays import Floats
from structopt.errors import InputError
from structopt.functions.matrices import Matrix

_IS_CENTRAL = {"2-point": False, "3-point": True, "cs": True}  # by SciPy's difference schemes


class UserCodeError(BaseException):
    """Carries an exception from the user's own code past every handler, to be raised again unchanged."""

    def __init__(self, error: Exception) -> None:
        self.error = error


def call_user_code(function: Callable[..., Any], *arguments: Any) -> Any:
    try:
        return function(*arguments)
    except Exception as error:
        raise UserCodeError(error) from None


class UserFunction:
    """An objective or a constraint, with its calls counted. `fun`, `jac` and `args` are as in SciPy."""

    def __init__(self, name: str, fun: Any, jac: Any, args: Any = ()) -> None:
        if not callable(fun):
            raise InputError(f"{name} must be a function, not {type(fun).__name__}")
        is_scheme = isinstance(jac, str) and jac in _IS_CENTRAL
        if not (callable(jac) or is_scheme or jac is None or isinstance(jac, bool)):
            hint = "; give extra arguments as args=" if isinstance(jac, tuple) else ""
            raise InputError(
                f"the jac of {name} must be a function, True, None, '2-point' or '3-point'{hint}"
            )
        self.name = name
        self.has_derivative = callable(jac) or jac is True
        self.wants_central_differences = is_scheme and _IS_CENTRAL[jac]
        self.calls = 0
        self._fun, self._jac = fun, jac
        self._args = args if isinstance(args, tuple) else (args,)
        self._output_count: int | None = None

    def evaluate(self, x: Floats) -> tuple[Floats, Callable[[], Matrix]]:
        """Returns the values at `x`, and a function that gives their Jacobian if this `has_derivative`."""
        self.calls += 1
        returned = call_user_code(self._fun, x.copy(), *self._args)
        if self._jac is not True:

            def call_jac() -> Matrix:
                return self._checked_jacobian(call_user_code(self._jac, x.copy(), *self._args), len(x))

            return self._checked_values(returned), call_jac

        if not (isinstance(returned, tuple | list) and len(returned) == 2):
            raise InputError(f"with jac=True, {self.name} must return its value and its gradient")
        values = self._checked_values(returned[0])
        if not np.isfinite(values).all():
            return values, lambda: np.full((len(values), len(x)), np.nan)
        jacobian = self._checked_jacobian(returned[1], len(x))
        return values, lambda: jacobian

    def _checked_values(self, returned: Any) -> Floats:
        values = as_floats(returned, f"the value of {self.name}").ravel()
        if np.asarray(returned).dtype == bool:
            raise InputError(f"{self.name} returned true or false; for a <= b, return b - a as a number")
        if self._output_count not in (None, len(values)):
            raise InputError(
                f"{self.name} returned {len(values)} values, after {self._output_count} at the start"
            )
        self._output_count = len(values)
        return values

    def _checked_jacobian(self, returned: Any, variable_count: int) -> Matrix:
        name, shape = f"the jac of {self.name}", (self._output_count, variable_count)
        if isinstance(returned, LinearOperator):
            jacobian = _wrapped_operator(returned, name)
        elif sparse.issparse(returned):
            jacobian = sparse.csr_array(returned, dtype=float, copy=True)
        else:
            jacobian = as_floats(returned, name)
            # A single row or column may be given in any shape.
            if 1 in shape and jacobian.size == (self._output_count or 0) * variable_count:
                jacobian = jacobian.reshape(-1, variable_count)
        if jacobian.shape != shape:
            raise InputError(f"{name} has the shape {jacobian.shape}; expected {shape}")
        return jacobian


def _wrapped_operator(operator: LinearOperator, name: str) -> LinearOperator:
    """Returns the same operator, with its exceptions carried as those of the user's code."""

    def matvec(step: Floats) -> Floats:
        return call_user_code(operator.matvec, step)

    def rmatvec(weights: Floats) -> Floats:
        try:
            return call_user_code(operator.rmatvec, weights)
        except UserCodeError as carrier:
            if isinstance(carrier.error, NotImplementedError):
                raise InputError(f"{name} is an operator, so it needs an rmatvec as well") from None
            raise

    return LinearOperator(operator.shape, matvec, rmatvec, dtype=float)


def as_floats(given: Any, name: str) -> Floats:
    """Returns `given` as a new array, since a function may return the same array each time."""
    try:
        if given is None:
            raise TypeError
        if np.iscomplexobj(given):
            # In Python a negative float to a fractional power is complex, where NumPy would give NaN.
            return np.where(np.isreal(given), np.real(given), np.nan)
        return np.array(given, dtype=float)
    except (TypeError, ValueError):
        raise InputError(
            f"{name} must be a number or an array of numbers, not {type(given).__name__}"
        ) from None
