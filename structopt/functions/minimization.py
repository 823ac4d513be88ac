"""Runs a method on the caller's functions, and answers as `scipy.optimize.minimize` does."""

import inspect
import warnings
from collections.abc import Callable, Mapping
from concurrent.futures import Executor
from contextlib import suppress
from typing import Any

import numpy as np
from scipy.optimize import OptimizeResult, OptimizeWarning

from structopt.errors import InputError
from structopt.functions.conventions import (
    CallerError,
    Function,
    read_bounds,
    read_constraints,
    read_lattice,
    read_start,
)
from structopt.functions.problem import FunctionEvaluation, FunctionProblem
from structopt.functions.sampling import Sample, Sampler
from structopt.functions.settings import Settings, read_options
from structopt.optim.core.decomposition import Decomposition
from structopt.optim.core.point import Point, violations
from structopt.optim.core.stopping import StopError
from structopt.optim.driver import DEFAULT_MAX_ANALYSES, Method, Run, drive
from structopt.optim.registry import find_method, plain_name, refuse_unfit

_VERDICTS = {
    "optimal": "Optimal: feasible, and the first-order conditions hold",
    "nearly": "Feasible, and close to meeting the first-order conditions",
    "feasible": "Feasible, but not shown to be optimal",
    "infeasible": "Infeasible: no point that meets every constraint was found",
}


def minimize(
    fun: Callable[..., Any],
    x0: Any,
    jac: Any = None,
    bounds: Any = None,
    constraints: Any = (),
    method: str = "auto",
    options: Mapping[str, Any] | None = None,
    callback: Callable[..., Any] | None = None,
    *,
    args: Any = (),
    tol: float | None = None,
) -> OptimizeResult:
    """Minimize `fun` with any of structopt's methods. The arguments are those of `scipy.optimize.minimize`.

    Derivatives that are not given are taken by finite differences. Check the result's `success`.
    """
    return run_method(fun, x0, jac, bounds, constraints, method, options, callback, args, tol)


def run_method(
    fun: Callable[..., Any],
    x0: Any,
    jac: Any,
    bounds: Any,
    constraints: Any,
    method: str,
    options: Mapping[str, Any] | None,
    callback: Callable[..., Any] | None = None,
    args: Any = (),
    tol: float | None = None,
    decomposition: Decomposition | None = None,
    executor: Executor | None = None,
) -> OptimizeResult:
    settings, method_options = read_options(options, tol)
    solver = find_method(method, method_options)
    start = read_start(x0)
    lower, upper = read_bounds(bounds, len(start))
    limits = read_constraints(constraints, len(start))
    if kept := [limit.function.name for limit in limits if limit.keep_feasible]:
        warnings.warn(
            f"keep_feasible is ignored in {', '.join(kept)}: only bounds are kept at every call. "
            "Where fun has no value, return NaN, and the method steps back",
            OptimizeWarning,
            stacklevel=3,
        )
    functions = [Function("fun", fun, jac, args), *(limit.function for limit in limits)]
    sampler = Sampler(functions, lower, upper, settings.finite_diff_rel_step)
    sampler.max_analyses = budget = _budget(settings, sampler)
    if (start != lower)[lower == upper].any():
        warnings.warn(
            "the start differs from bounds that fix a variable, and was moved to them", stacklevel=2
        )
    try:
        problem = FunctionProblem(sampler, limits, start, read_lattice(settings.step, lower, upper))
        problem.problem = problem.problem.divided(decomposition)
        refuse_unfit(plain_name(method), problem.problem.form)
        observer = _Observer(problem, callback)
        run = _drive(problem, solver, budget, observer, executor)
    except CallerError as carried:
        failure = carried.error
    else:
        if run.was_interrupted:
            raise KeyboardInterrupt
        result = _result(problem, run, observer.iterations)
        if settings.disp:
            print(result)
        return result
    # Outside the handler, so that the exception does not gain a context.
    raise failure


def scipy_method(name: str = "auto") -> Callable[..., OptimizeResult]:
    """This method, in the form that `scipy.optimize.minimize(method=...)` takes."""
    find_method(name)

    def method(
        fun: Callable[..., Any],
        x0: Any,
        args: Any = (),
        jac: Any = None,
        bounds: Any = None,
        constraints: Any = (),
        callback: Callable[..., Any] | None = None,
        tol: float | None = None,
        **options: Any,
    ) -> OptimizeResult:
        # SciPy passes each of its own arguments, as None where the caller left it out.
        options = {key: value for key, value in options.items() if value is not None}
        for key in ("hess", "hessp"):
            if options.pop(key, None) is not None:
                warnings.warn(f"method '{name}' does not use {key}", RuntimeWarning, stacklevel=3)
        return minimize(fun, x0, jac, bounds, constraints, name, options, callback, args=args, tol=tol)

    return method


def _budget(settings: Settings, sampler: Sampler) -> int:
    least = 1 + sampler.gradient_cost
    if settings.max_analyses is not None and settings.max_analyses < least:
        raise InputError(f"max_analyses must be at least {least}, to take the first gradient by differences")
    return settings.max_analyses or DEFAULT_MAX_ANALYSES * least


def _drive(
    problem: FunctionProblem, method: Method, budget: int, observer: "_Observer", executor: Executor | None
) -> Run:
    """Starts again if a constraint's tolerance proves too loose."""
    while True:
        run = drive(problem.problem, method, budget, on_iterate=observer, executor=executor)
        if run.was_interrupted or not run.best.is_feasible or not problem.tighten(_sample(run.best)):
            return run


def _sample(point: Point) -> Sample:
    assert isinstance(point.evaluation, FunctionEvaluation)
    return point.evaluation.sample


class _Observer:
    """Counts the iterates, and shows each to the callback in the form that its signature asks for."""

    def __init__(self, problem: FunctionProblem, callback: Callable[..., Any] | None) -> None:
        if callback is not None and not callable(callback):
            raise InputError(f"callback must be a function, not {type(callback).__name__}")
        self.iterations = 0
        self._problem = problem
        self._callback = callback
        self._wants_result = self._has_stopped = False
        if callback is not None:
            with suppress(ValueError):  # a built-in may have no signature
                self._wants_result = set(inspect.signature(callback).parameters) == {"intermediate_result"}

    def __call__(self, point: Point) -> None:
        if not self._has_stopped:
            self.iterations += 1
            self._show(point)
        if self._has_stopped:
            raise StopError("the callback raised StopIteration")

    def _show(self, point: Point) -> None:
        if self._callback is None:
            return
        state = _state(self._problem, point, self.iterations)
        try:
            self._callback(intermediate_result=state) if self._wants_result else self._callback(state.x)
        except StopIteration:
            self._has_stopped = True
        except Exception as error:
            raise CallerError(error) from None


def _state(problem: FunctionProblem, point: Point, iterations: int) -> OptimizeResult:
    rows, sampler = problem.rows, problem.sampler
    return OptimizeResult(
        x=sampler.whole(point.design),
        fun=point.evaluation.objective,
        maxcv=float(np.max(violations(rows.excess(_sample(point)), rows.is_equality), initial=0)),
        nit=iterations,
        nfev=sampler.functions[0].calls,
        analyses=sampler.analyses,
    )


def _result(problem: FunctionProblem, run: Run, iterations: int) -> OptimizeResult:
    residual = run.optimality.residual if run.optimality else None
    is_near = bool(run.optimality and run.optimality.is_nearly_stationary and not run.may_be_saddle)
    has_no_test = bool(run.best.form.lattice) or not len(run.best.x)
    success = is_near or (has_no_test and run.best.is_feasible)
    headline = _VERDICTS["nearly" if is_near and run.status == "feasible" else run.status]
    return OptimizeResult(
        **_state(problem, run.best, iterations),
        njev=problem.sampler.gradients,
        success=success,
        status=0 if success else 1 if run.best.is_feasible else 2,
        message=f"{headline}. Stopped: {run.stop_reason}.",
        verdict=run.status,
        optimality=residual,
        **({"cycles": run.cycles} if run.cycles else {}),
    )
