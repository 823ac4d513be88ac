"""Sorts `minimize`'s options into its own and the method's, under SciPy's names or ours."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from structopt.optim.core.options import Count, NotNegative, Share, as_options, with_options

_SCIPY_NAMES = {"maxiter": "max_iterations", "ftol": "tolerance", "maxfev": "max_analyses"}


@dataclass(frozen=True)
class Settings:
    max_analyses: Count | None = None
    finite_diff_rel_step: Share | None = None
    step: NotNegative | list[NotNegative] | None = None
    disp: bool = False


def read_options(options: Mapping[str, Any] | None, tol: float | None) -> tuple[Settings, dict[str, Any]]:
    """Returns `minimize`'s own settings, and the options that are left for the method."""
    given = {} if tol is None else {"tolerance": tol}
    given |= {_SCIPY_NAMES.get(name, name): value for name, value in as_options(options).items()}
    own = {field.name: given.pop(field.name) for field in fields(Settings) if field.name in given}
    if "step" in own:
        # An array or a tuple becomes a plain list, which is what the check takes.
        own["step"] = np.asarray(own["step"], dtype=object).tolist()
    return with_options("minimize", Settings(), own), given
