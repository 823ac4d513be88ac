"""Runs several methods on several models, on equal terms."""

import time
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from typing import Any

from structopt.jobs import run_jobs
from structopt.model.model import Model
from structopt.optim.registry import methods_for
from structopt.runs.optimization import Optimization
from structopt.runs.results import Result
from structopt.runs.routes import sizing_of


@dataclass(frozen=True)
class Cell:
    model: str
    result: Result
    seconds: float
    reference: dict[str, Any] | None  # what the model says was published for this method

    def to_dict(self) -> dict[str, Any]:
        return {
            "model": self.model,
            **self.result.to_dict(),
            "seconds": self.seconds,
            "reference": self.reference,
        }


class Comparison:
    """Every model, method and option is checked here, before any run starts."""

    def __init__(
        self,
        models: Sequence[tuple[str, Model]],
        methods: Mapping[str, Mapping[str, Any]],
        max_analyses: int | None = None,
        skips_unfit: bool = False,
    ) -> None:
        self._runs = [
            (name, Optimization(model, method, max_analyses, options))
            for name, model in models
            for fit in [methods_for(sizing_of(model).problem.form) if skips_unfit else methods]
            for method, options in methods.items()
            if method in fit
        ]
        self.failures: list[str] = []
        self.is_complete = False

    def run(self, executor: Executor | None = None) -> Iterator[Cell]:
        """A run that fails is added to `failures`. Ctrl-C ends it all, with the cell that it stopped."""
        jobs = [partial(_timed, name, optimization) for name, optimization in self._runs]
        for (name, optimization), done in zip(self._runs, run_jobs(jobs, executor), strict=True):
            done.warn()
            if not done.value:
                self.failures.append(f"{name}, {optimization.method_name}: {done.failure}")
                continue
            cell, was_interrupted = done.value
            yield cell
            if was_interrupted:
                return
        self.is_complete = True


def _timed(name: str, optimization: Optimization) -> tuple[Cell, bool]:
    started = time.perf_counter()
    result, _, was_interrupted, _ = optimization.run()
    reference = optimization.model.reference.get(optimization.method_name)
    return Cell(name, result, time.perf_counter() - started, reference), was_interrupted


def by_model(cells: Sequence[Cell]) -> dict[str, list[Cell]]:
    return {
        name: [cell for cell in cells if cell.model == name]
        for name in dict.fromkeys(cell.model for cell in cells)
    }
