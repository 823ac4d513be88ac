"""Reads a start, bounds, functions and constraints in any of the ways that SciPy takes them."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, NonlinearConstraint
from scipy.sparse.linalg import LinearOperator

from structopt.arrays import Floats, even_steps
from structopt.errors import InputError, suggestion
from structopt.functions.matrices import Matrix
from structopt.optim.core.lattice import Lattice

_MOST_VALUES = 20_000_000
_CONSTRAINT_KEYS = ("type", "fun", "jac", "args")
_SCHEMES = {"2-point": False, "3-point": True, "cs": True}  # whether the differences are central


class CallerError(BaseException):
    """Carries an exception from the caller's own code past every handler, to be raised again unchanged."""

    def __init__(self, error: Exception) -> None:
        self.error = error


def call(function: Callable[..., Any], *arguments: Any) -> Any:
    try:
        return function(*arguments)
    except Exception as error:
        raise CallerError(error) from None


class Function:
    """One of the caller's functions, with its calls counted and its answers checked."""

    def __init__(self, name: str, fun: Any, jac: Any, args: Any = ()) -> None:
        if not callable(fun):
            raise InputError(f"{name} must be a function, not {type(fun).__name__}")
        is_scheme = isinstance(jac, str) and jac in _SCHEMES
        if not (callable(jac) or is_scheme or jac is None or isinstance(jac, bool)):
            hint = "; give extra arguments as args=" if isinstance(jac, tuple) else ""
            raise InputError(
                f"the jac of {name} must be a function, True, None, '2-point' or '3-point'{hint}"
            )
        self.name = name
        self.has_derivative = callable(jac) or jac is True
        self.is_central = is_scheme and _SCHEMES[jac]
        self.calls = 0
        self._fun, self._jac = fun, jac
        self._args = args if isinstance(args, tuple) else (args,)
        self._size: int | None = None

    def evaluate(self, x: Floats) -> tuple[Floats, Callable[[], Matrix]]:
        """The values, and how to get their derivatives if `has_derivative`."""
        self.calls += 1
        answer = call(self._fun, x.copy(), *self._args)
        if self._jac is not True:
            return self._values(answer), lambda: self._matrix(call(self._jac, x.copy(), *self._args), len(x))
        if not (isinstance(answer, tuple | list) and len(answer) == 2):
            raise InputError(f"with jac=True, {self.name} must return its value and its gradient")
        values = self._values(answer[0])
        if not np.isfinite(values).all():
            return values, lambda: np.full((len(values), len(x)), np.nan)
        matrix = self._matrix(answer[1], len(x))
        return values, lambda: matrix

    def _values(self, answer: Any) -> Floats:
        values = _numbers(answer, f"the value of {self.name}").ravel()
        if np.asarray(answer).dtype == bool:
            raise InputError(f"{self.name} returned true or false; for a <= b, return b - a as a number")
        if self._size not in (None, len(values)):
            raise InputError(f"{self.name} returned {len(values)} values, after {self._size} at the start")
        self._size = len(values)
        return values

    def _matrix(self, answer: Any, variables: int) -> Matrix:
        shape = (self._size, variables)
        if isinstance(answer, LinearOperator):
            matrix = _guarded(answer, f"the jac of {self.name}")
        elif sparse.issparse(answer):
            matrix = sparse.csr_array(answer, dtype=float, copy=True)
        else:
            matrix = _numbers(answer, f"the jac of {self.name}")
            if 1 in shape and matrix.size == (self._size or 0) * variables:
                matrix = matrix.reshape(-1, variables)
        if matrix.shape != shape:
            raise InputError(f"the jac of {self.name} has the shape {matrix.shape}; expected {shape}")
        return matrix


def _guarded(operator: LinearOperator, name: str) -> LinearOperator:
    def transposed(weights: Floats) -> Floats:
        try:
            return call(operator.rmatvec, weights)
        except CallerError as carried:
            if isinstance(carried.error, NotImplementedError):
                raise InputError(f"{name} is an operator, so it needs an rmatvec as well") from None
            raise

    return LinearOperator(operator.shape, lambda step: call(operator.matvec, step), transposed, dtype=float)


class Constraint(NamedTuple):
    """least ≤ function ≤ most."""

    function: Function
    least: Any
    most: Any
    is_linear: bool = False
    keep_feasible: bool = False


def read_start(x0: Any) -> Floats:
    start = np.atleast_1d(_numbers(x0, "x0"))
    if start.ndim != 1 or not start.size:
        raise InputError(f"x0 must be a list of one or more numbers; its shape is {start.shape}")
    if not np.isfinite(start).all():
        raise InputError(f"x0[{np.isfinite(start).argmin()}] is not finite")
    return start


def read_bounds(bounds: Any, size: int) -> tuple[Floats, Floats]:
    if bounds is None:
        bounds = Bounds()
    if isinstance(bounds, Bounds):
        return read_range(bounds.lb, bounds.ub, size, "bounds")
    try:
        pairs = [(-np.inf if low is None else low, np.inf if high is None else high) for low, high in bounds]
    except (TypeError, ValueError):
        raise InputError("bounds must be a Bounds, or a (min, max) pair for each variable") from None
    return read_range([low for low, _ in pairs], [high for _, high in pairs], size, "bounds")


def read_range(least: Any, most: Any, size: int, name: str) -> tuple[Floats, Floats]:
    sides = [_numbers(side, f"each limit in {name}").ravel() for side in (least, most)]
    for side in sides:
        if len(side) not in (1, size):
            raise InputError(f"{name}: there are {len(side)} limits for {size} values")
    least, most = (np.broadcast_to(side, size) for side in sides)
    is_empty = ~(least <= most) | (least == np.inf) | (most == -np.inf)
    if is_empty.any():
        entry = is_empty.argmax()
        raise InputError(
            f"{name}: nothing lies between {least[entry]:g} and {most[entry]:g}, in entry {entry}"
        )
    return least, most


def read_lattice(step: float | list[float] | None, lower: Floats, upper: Floats) -> Lattice | None:
    """For the variables that their bounds leave free. Each is stepped from its lower bound."""
    if not np.any(steps := np.ravel(step or 0)):
        return None
    if len(steps) not in (1, len(lower)):
        raise InputError(f"step: there are {len(steps)} steps for {len(lower)} variables")
    ranges = np.column_stack(np.broadcast_arrays(lower, upper, steps))[lower < upper]
    distinct, which = np.unique(ranges, axis=0, return_inverse=True)
    spans, lengths = distinct[:, 1] - distinct[:, 0], distinct[:, 2]
    if not np.isfinite(spans[lengths > 0]).all():
        raise InputError("step: a variable that has one needs a finite bound on both sides")
    if (lengths > spans).any():
        raise InputError("step: one is longer than its variable's range")
    if (spans[lengths > 0] / lengths[lengths > 0]).sum() > _MOST_VALUES:
        raise InputError(f"step: the distinct ranges have over {_MOST_VALUES:,} values; take longer steps")
    values = [even_steps(*each) if each[2] else None for each in distinct.tolist()]
    return Lattice([values[place] for place in which.ravel()])


def read_constraints(constraints: Any, size: int) -> list[Constraint]:
    if constraints is None:
        return []
    is_single = isinstance(constraints, Mapping) or not isinstance(constraints, Iterable)
    listed = [constraints] if is_single else constraints
    return [_constraint(given, f"constraints[{place}]", size) for place, given in enumerate(listed)]


def _constraint(given: Any, name: str, size: int) -> Constraint:
    if isinstance(given, NonlinearConstraint):
        function = Function(name, given.fun, given.jac)
        return Constraint(function, given.lb, given.ub, keep_feasible=bool(np.any(given.keep_feasible)))
    if isinstance(given, LinearConstraint):
        if given.A.shape[1] != size:
            raise InputError(f"{name} has {given.A.shape[1]} columns, but there are {size} variables")
        function = Function(name, lambda x: given.A @ x, lambda _: given.A)
        return Constraint(
            function, given.lb, given.ub, is_linear=True, keep_feasible=bool(np.any(given.keep_feasible))
        )
    if not isinstance(given, Mapping):
        raise InputError(f"{name} must be a LinearConstraint, a NonlinearConstraint or a dict")
    for key in given:
        if key not in _CONSTRAINT_KEYS:
            raise InputError(f"{name} has the unknown key '{key}'{suggestion(str(key), _CONSTRAINT_KEYS)}")
    kind, args = str(given.get("type")).lower(), given.get("args", ())
    if kind not in ("eq", "ineq"):
        raise InputError(f"the type of {name} must be 'eq' or 'ineq', not {given.get('type')!r}")
    function = Function(
        name, given.get("fun"), given.get("jac"), tuple(args) if isinstance(args, list) else args
    )
    return Constraint(function, 0.0, 0.0 if kind == "eq" else np.inf)


def _numbers(given: Any, name: str) -> Floats:
    """Always a copy, since a function may hand back the same array each time."""
    try:
        if given is None:
            raise TypeError
        if np.iscomplexobj(given):
            # A negative float to a fractional power is Python's way of saying "not here".
            return np.where(np.isreal(given), np.real(given), np.nan)
        return np.array(given, dtype=float)
    except (TypeError, ValueError):
        raise InputError(
            f"{name} must be a number or an array of numbers, not {type(given).__name__}"
        ) from None
