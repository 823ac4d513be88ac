"""Finds the lightest truss that carries its loads. Only the names in `__all__` are public."""

from importlib import import_module
from typing import TYPE_CHECKING

from structopt.errors import InputError, UnstableStructureError

__all__ = ["InputError", "UnstableStructureError", "analyze", "load", "optimize"]

if TYPE_CHECKING:
    from structopt.api import analyze, load, optimize
else:
    # The functions load on first use, so that the command can prepare for Ctrl-C before the slow imports.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'structopt' has no attribute '{name}'")
        return getattr(import_module("structopt.api"), name)

    def __dir__() -> list[str]:
        return __all__
