"""Finds a method by name, among the built-in ones and those that other packages add."""

from importlib.metadata import EntryPoint, entry_points

from structopt.errors import InputError, suggestion
from structopt.optim.driver import Method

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
    return method
