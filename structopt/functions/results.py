"""Reports a run as SciPy does: each iterate to the callback, and the end as an `OptimizeResult`."""

import inspect
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from scipy.optimize import OptimizeResult

from structopt.errors import InputError
from structopt.functions.problem import FunctionEvaluation, FunctionProblem
from structopt.functions.sampling import Sample
from structopt.functions.user_function import UserCodeError
from structopt.optim.core.point import Point, violations
from structopt.optim.core.stopping import StopError
from structopt.optim.driver import Run

_HEADLINES = {
    "optimal": "Optimal: feasible, and the first-order conditions hold",
    "nearly optimal": "Feasible, and close to meeting the first-order conditions",
    "feasible": "Feasible, but not shown to be optimal",
    "infeasible": "Infeasible: no point that meets every constraint was found",
}
_SUCCESS, _ONLY_FEASIBLE, _INFEASIBLE = 0, 1, 2  # the result's `status`


class IterateObserver:
    """Counts the iterates, and passes each to the callback in the form that its signature asks for."""

    def __init__(self, functions: FunctionProblem, callback: Callable[..., Any] | None) -> None:
        if callback is not None and not callable(callback):
            raise InputError(f"callback must be a function, not {type(callback).__name__}")
        self.iterations = 0
        self._functions = functions
        self._callback = callback
        self._wants_result = self._has_stopped = False
        if callback is not None:
            with suppress(ValueError):  # a built-in may have no signature
                self._wants_result = set(inspect.signature(callback).parameters) == {"intermediate_result"}

    def __call__(self, point: Point) -> None:
        if not self._has_stopped:
            self.iterations += 1
            self._call_back(point)
        if self._has_stopped:
            raise StopError("the callback raised StopIteration")

    def _call_back(self, point: Point) -> None:
        if self._callback is None:
            return
        result = _intermediate_result(self._functions, point, self.iterations)
        try:
            if self._wants_result:
                self._callback(intermediate_result=result)
            else:
                self._callback(result.x)
        except StopIteration:
            self._has_stopped = True
        except Exception as error:
            raise UserCodeError(error) from None


def final_result(functions: FunctionProblem, run: Run, iterations: int) -> OptimizeResult:
    best, optimality = run.best, run.optimality
    is_nearly_optimal = bool(optimality and optimality.is_nearly_stationary and not run.may_be_saddle)
    has_no_optimality_test = bool(best.form.lattice) or not len(best.x)
    success = is_nearly_optimal or (has_no_optimality_test and best.is_feasible)
    failure_status = _ONLY_FEASIBLE if best.is_feasible else _INFEASIBLE
    headline = _HEADLINES["nearly optimal" if is_nearly_optimal and run.status == "feasible" else run.status]
    return OptimizeResult(
        **_intermediate_result(functions, best, iterations),
        njev=functions.sampler.gradients,
        success=success,
        status=_SUCCESS if success else failure_status,
        message=f"{headline}. Stopped: {run.stop_reason}.",
        verdict=run.status,
        optimality=optimality.residual if optimality else None,
        **({"cycles": run.cycles} if run.cycles else {}),
    )


def sample_of(point: Point) -> Sample:
    assert isinstance(point.evaluation, FunctionEvaluation)
    return point.evaluation.sample


def _intermediate_result(functions: FunctionProblem, point: Point, iterations: int) -> OptimizeResult:
    rows, sampler = functions.rows, functions.sampler
    unscaled_violations = violations(rows.excess(sample_of(point)), rows.is_equality)
    return OptimizeResult(
        x=sampler.with_fixed_variables(point.design),
        fun=point.evaluation.objective,
        maxcv=float(unscaled_violations.max(initial=0)),
        nit=iterations,
        nfev=sampler.functions[0].calls,
        analyses=sampler.analyses,
    )
