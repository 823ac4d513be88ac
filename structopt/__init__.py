"""Finds the lightest truss that carries its loads. Only the names exported here are public."""

from structopt.api import analyze, optimize
from structopt.errors import InputError, UnstableStructureError
from structopt.model.loading import load

__all__ = ["InputError", "UnstableStructureError", "analyze", "load", "optimize"]
