"""Sizes a model with a named method, and describes what came of it."""

from collections.abc import Callable, Mapping
from dataclasses import asdict
from numbers import Integral
from typing import Any, NamedTuple

import numpy as np

from structopt.arrays import Floats
from structopt.design.analysis import plain
from structopt.design.doubts import not_checked, warn_of_nothing_to_resist, warn_of_what_is_unchecked
from structopt.design.governing import governing_limits
from structopt.design.results import Result
from structopt.design.sections import describe_sections
from structopt.design.sizing import SizingEvaluation
from structopt.design.solved import Solved
from structopt.design.structures import sizing_of
from structopt.design.threads import one_blas_thread
from structopt.errors import InputError
from structopt.model.model import Model
from structopt.optim.driver import DEFAULT_MAX_ANALYSES, Run, drive
from structopt.optim.evaluator import Snapshot
from structopt.optim.options import OptionError, as_options
from structopt.optim.registry import find_method, refuse_unfit


class Outcome(NamedTuple):
    result: Result
    solved: Solved  # the reported design
    run: Run


class Optimization:
    """Arguments left as None come from the model. They are checked here, before any work is done."""

    def __init__(
        self,
        model: Model,
        method: str | None = None,
        max_analyses: int | None = None,
        options: Mapping[str, Any] | None = None,
    ) -> None:
        if max_analyses is not None and not (isinstance(max_analyses, Integral) and max_analyses >= 1):
            raise InputError(f"max_analyses must be a whole number, at least 1, not {max_analyses!r}")
        self._max_analyses = max_analyses or model.max_analyses or DEFAULT_MAX_ANALYSES
        self.method_name = model.method if method is None else str(method)
        options = as_options(options)
        if method is None or method == model.method:
            _check_method(model)
            options = model.options | options
        self._method = find_method(self.method_name, options)
        self.sizing = sizing_of(model)
        refuse_unfit(self.method_name, self.sizing.problem.form)
        warn_of_nothing_to_resist(model)

    def run(self, on_analysis: Callable[[Snapshot], None] = lambda _: None) -> Outcome:
        with one_blas_thread():
            run = drive(self.sizing.problem, self._method, self._max_analyses, on_analysis)
            assert isinstance(run.best.evaluation, SizingEvaluation)
            solved = run.best.evaluation.solved
            warn_of_what_is_unchecked(solved)
            return Outcome(self._describe(run, solved), solved, run)

    def _describe(self, run: Run, solved: Solved) -> Result:
        model = solved.model
        by_group = np.full(len(model.groups), np.nan)
        np.fmax.at(by_group, model.group_of_member, solved.member_peaks)
        return Result(
            title=model.title,
            units=asdict(model.units),
            method=self.method_name,
            status=run.status,
            stop_reason=run.stop_reason,
            objective=run.best.evaluation.objective,
            objective_name=model.objective,
            weight=solved.weight,
            max_violation=run.best.max_violation,
            tolerance=run.best.tolerance,
            first_order_residual=run.optimality.residual if run.optimality else None,
            analyses=run.analyses,
            gradients=run.gradients,
            **describe_design(model, solved.values),
            utilization=dict(zip((group.name for group in model.groups), plain(by_group), strict=True)),
            governing=governing_limits(self.sizing, solved, run),
            history=[iterate._asdict() for iterate in run.history],
            best_iteration=[iterate.analyses for iterate in run.history].index(run.best.number),
            checks=solved.code_checks(),
            not_checked=not_checked(model),
            cycles=run.cycles,
        )


def describe_design(model: Model, values: Floats) -> dict[str, Any]:
    """The result's `design` and `variables`."""
    named = zip((variable.name for variable in model.variables), values.tolist(), strict=True)
    return {
        "design": describe_sections(model, values),
        "variables": {name: value for name, value in named if name is not None},
    }


def _check_method(model: Model) -> None:
    try:
        find_method(model.method, model.options)
    except OptionError as error:
        raise InputError(model.document.describe(("optimize", "options", error.option), str(error))) from None
    except InputError as error:
        raise InputError(model.document.describe(("optimize", "method"), str(error))) from None
