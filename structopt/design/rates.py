"""How the optimum weight and design of a model move with its loads, allowables and limits."""

from collections.abc import Callable, Iterable
from typing import Any

from structopt.arrays import Floats
from structopt.design.optimization import Optimization, describe_design
from structopt.design.results import Sensitivities
from structopt.design.sizing import Sizing
from structopt.design.structure import Structure
from structopt.errors import InputError
from structopt.model.model import Model
from structopt.model.parameters import Parameters
from structopt.optim.evaluator import Snapshot
from structopt.optim.postoptimal import STEP, Postoptimal, Rates

_ONE_PERCENT = 0.01
# Rates need a sharper optimum than a weight does.
_TOLERANCE = 1e-7
# A change under this share of the value, per 1%, is rounding.
_NOISE = 1e-7


def sensitivities(
    model: Model, names: Iterable[str] | None, on_analysis: Callable[[Snapshot], None] = lambda _: None
) -> Sensitivities:
    """With no names, to each load case, allowable, check and limit."""
    parameters = Parameters(model)
    chosen = [names] if isinstance(names, str) else list(map(str, names or parameters.usual()))
    values = {name: parameters.value(name) for name in chosen}
    optimization = Optimization(model, "auto", options={"tolerance": _TOLERANCE})
    if not len(optimization.sizing.problem.start):
        raise InputError(f"{model.document.name}: there are no variables, so there is no optimum to move")
    result, _, run = optimization.run(on_analysis)
    if run.was_interrupted:
        raise KeyboardInterrupt

    found, analyses = {}, result.analyses
    if result.status == "optimal":
        optimum = Postoptimal(optimization.sizing.problem, run.best.design, run.best.evaluation)
        for name, value in values.items():
            up, down = (Sizing(Structure(parameters.scaled(name, 1 + side * STEP))) for side in (1, -1))
            if not len(up.problem.start) == len(down.problem.start) == len(run.best.design):
                raise InputError(f"'{name}' cannot move without freeing a variable that its bounds fix")
            sides = zip((up, down), optimum.rates(up.problem, down.problem), strict=True)
            increase, decrease = (_changes(optimization.sizing, run.best.design, *side) for side in sides)
            found[name] = {"value": value, "increase": increase, "decrease": decrease}
        analyses += optimum.analyses
    return Sensitivities(
        title=result.title, units=result.units, optimum=result, analyses=analyses, parameters=found
    )


def _changes(sizing: Sizing, design: Floats, moved: Sizing, rates: Rates | None) -> dict[str, Any] | None:
    """Per 1%. An area may also follow the parameter directly, so the two models' areas are differenced."""
    if rates is None:
        return None
    before = describe_design(sizing.structure.model, sizing.variables.values(design))
    after = describe_design(moved.structure.model, moved.variables.values(design + STEP * rates.design))
    return {"objective": _ONE_PERCENT * rates.objective + 0.0, **_per_percent(before, after)}


def _per_percent(before: Any, after: Any) -> Any:
    if isinstance(before, dict):
        return {key: _per_percent(before[key], after[key]) for key in before}
    change = _ONE_PERCENT * (after - before) / STEP
    return change if abs(change) > _NOISE * abs(before) else 0.0
