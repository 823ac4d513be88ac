"""Finds a method by name, among the built-in ones and those that other packages add."""

import traceback
from dataclasses import dataclass
from importlib.metadata import EntryPoint, entry_points

from structopt.errors import InputError, suggestion
from structopt.optim.driver import Method
from structopt.optim.evaluator import ScaledProblem
from structopt.optim.stopping import StopError

ENTRY_POINT_GROUP = "structopt.methods"
# Named, not imported: a run pays only for the method it uses.
_BUILT_IN = {
    "auto": "structopt.optim.methods.auto:Auto",
    "sqp": "structopt.optim.methods.sqp:Sqp",
}


def find_method(name: str) -> Method:
    """A built-in name always means the built-in method, whatever else is installed."""
    if name in _BUILT_IN:
        method: Method = EntryPoint(name, _BUILT_IN[name], ENTRY_POINT_GROUP).load()()
        return method
    added = {entry.name: entry for entry in entry_points(group=ENTRY_POINT_GROUP)}
    if name not in added:
        raise InputError(f"unknown method '{name}'{suggestion(name, {**_BUILT_IN, **added})}")
    try:
        method = added[name].load()()
    except Exception as error:
        raise InputError(f"method '{name}' ({added[name].value}) failed to load: {error!r}") from error
    if not callable(getattr(method, "solve", None)):
        raise InputError(f"method '{name}' ({added[name].value}) has no solve(problem)")
    return _Added(name, method)


@dataclass(frozen=True)
class _Added:
    """Names a failure in another package's method, so that it is not taken for an infeasible design."""

    name: str
    method: Method

    def solve(self, problem: ScaledProblem) -> str:
        try:
            return self.method.solve(problem)
        except (StopError, MemoryError):
            raise
        except Exception as error:
            # The first frame is this one; the second is the method's own.
            frame = traceback.extract_tb(error.__traceback__)[:2][-1]
            place = f"{frame.filename}:{frame.lineno}"
            raise InputError(f"method '{self.name}' failed at {place}: {error!r}") from error
