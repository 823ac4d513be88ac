"""How a method's run is ended from outside it, and the stop reasons that methods share."""

import numpy as np

from structopt.errors import InputError
from structopt.optim.core.problem import Form

CONVERGED = "converged"
LEAST_VIOLATION = "no nearby design violates the limits less"
NO_GAIN = "no step promises any gain"
NO_STEP = "no step, however short, gave a better design"
SADDLE = "at a saddle point, and found no way on from it"
PROVEN = "proved that no lighter design passes"
ROUNDED = "rounded the continuous optimum"
_LIMIT = "reached the limit of"


class StopError(Exception):
    """The message is the stop reason."""


class NoGradientError(StopError):
    def __init__(self) -> None:
        super().__init__("the method moved to a design that cannot be analysed")


def out_of(count: int, things: str = "iterations") -> str:
    return f"{_LIMIT} {count} {things}"


def has_run_out(stop_reason: str) -> bool:
    return stop_reason.startswith(_LIMIT)


def refuse_equalities(method: str, form: Form) -> None:
    if np.any(form.is_equality):
        raise InputError(f"method '{method}' cannot take an equality constraint; use auto or mmfd")
