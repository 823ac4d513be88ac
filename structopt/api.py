"""The functions that `structopt` exports."""

from structopt.design.analysis import describe_analysis, solve_at_start
from structopt.design.optimization import Optimization
from structopt.design.results import Analysis, Result
from structopt.model.loading import Source, load

__all__ = ["analyze", "load", "optimize"]


def analyze(model: Source) -> Analysis:
    """Analyse a model with its variables at their start values.

    `model` comes from `load`, or is anything `load` takes. A mechanism raises `UnstableStructureError`.
    """
    return describe_analysis(solve_at_start(load(model)))


def optimize(model: Source, method: str | None = None, *, max_analyses: int | None = None) -> Result:
    """Find the lightest design that meets the model's limits. Check the result's `status`.

    `method` and `max_analyses` override the model's own `optimize` settings.
    """
    outcome = Optimization(load(model), method, max_analyses).run()
    if outcome.was_interrupted:
        # A loop over many models should stop too.
        raise KeyboardInterrupt
    return outcome.result
