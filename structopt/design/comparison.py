"""Runs several methods on several models, on equal terms."""

import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from structopt.design.optimization import Optimization
from structopt.design.results import Result
from structopt.design.structures import sizing_of
from structopt.model.model import Model
from structopt.optim.registry import methods_for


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
            (name, model.reference.get(method), Optimization(model, method, max_analyses, options))
            for name, model in models
            for method, options in methods.items()
            if not skips_unfit or method in methods_for(sizing_of(model).problem.form)
        ]
        self.is_complete = False

    def run(self) -> Iterator[Cell]:
        """Ctrl-C ends the comparison with the cell that it stopped."""
        for name, reference, optimization in self._runs:
            started = time.perf_counter()
            result, _, was_interrupted, _ = optimization.run()
            yield Cell(name, result, time.perf_counter() - started, reference)
            if was_interrupted:
                return
        self.is_complete = True


def by_model(cells: Sequence[Cell]) -> dict[str, list[Cell]]:
    return {
        name: [cell for cell in cells if cell.model == name]
        for name in dict.fromkeys(cell.model for cell in cells)
    }
