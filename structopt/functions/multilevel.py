"""`minimize_multilevel`: a system and its subsystems, given as plain functions."""

from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.optimize import Bounds, NonlinearConstraint, OptimizeResult

from structopt.arrays import Floats
from structopt.errors import InputError
from structopt.functions.conventions import read_bounds, read_start
from structopt.functions.matrices import split_like
from structopt.functions.minimization import run_method
from structopt.functions.user_function import call_user_code
from structopt.optim.core.decomposition import Subsystem, SystemAnalysis
from structopt.optim.core.differences import differences

_SUBSYSTEM_KEYS = ("y0", "bounds", "provides", "constraints")
_DIFFERENCE_STEP = 1e-7  # in a logarithm, or as a fraction of a variable's range


def minimize_multilevel(
    system: Callable[..., Any],
    subsystems: Sequence[Mapping[str, Any]],
    x0: Any = None,
    bounds: Any = None,
    *,
    options: Mapping[str, Any] | None = None,
    executor: Executor | None = None,
) -> OptimizeResult:
    """Minimizes in two levels. Each constraint is met at 0 or below.

    `system(provided, x)` returns the objective, its own constraints and each subsystem's inputs. A subsystem
    is a dict of `y0`, `bounds`, `provides(y)` and `constraints(y, inputs)`. The result is that of `minimize`,
    with the subsystems' variables in `y` and the history in `cycles`.
    """
    levels = _FunctionDecomposition(system, subsystems, x0, bounds)
    result = run_method(
        fun=lambda design: levels.all_at_once(design)[0],
        x0=levels.start,
        jac=None,
        bounds=Bounds(levels.lower, levels.upper),
        constraints=NonlinearConstraint(lambda design: levels.all_at_once(design)[1], -np.inf, 0),
        method="multilevel",
        options=options,
        decomposition=levels,
        executor=executor,
    )
    result.update(
        y=[result.x[owned] for owned in levels.owned], x=result.x[levels.shared], analyses=levels.analyses
    )
    return result


@dataclass(frozen=True)
class _SubsystemFunctions:
    provides: Callable[..., Any]
    constraints: Callable[..., Any]

    def __call__(self, variables: Floats, inputs: Floats) -> tuple[Floats, Floats]:
        return _as_vector(self.provides(variables)), _as_vector(self.constraints(variables, inputs))


class _FunctionDecomposition:
    """A `Decomposition` of plain functions. A design is each subsystem's variables, then the system's."""

    def __init__(
        self, system: Callable[..., Any], subsystems: Sequence[Mapping[str, Any]], x0: Any, bounds: Any
    ) -> None:
        if not subsystems or not all(
            isinstance(each, Mapping) and set(each) == set(_SUBSYSTEM_KEYS) for each in subsystems
        ):
            raise InputError(f"subsystems must be a list of dicts, each with {', '.join(_SUBSYSTEM_KEYS)}")
        given = [(each["y0"], each["bounds"]) for each in subsystems]
        if x0 is not None:
            given.append((x0, bounds))
        starts = [read_start(start) for start, _ in given]
        ranges = [read_bounds(limits, len(start)) for (_, limits), start in zip(given, starts, strict=True)]
        self.start = np.concatenate(starts)
        self.lower, self.upper = np.hstack(ranges)
        if not (np.isfinite(self.upper - self.lower) & (self.lower < self.upper)).all():
            raise InputError("every variable needs finite bounds, with room between them")
        variable_ends = np.cumsum([len(start) for start in starts[: len(subsystems)]])
        *self.owned, self.shared = np.split(np.arange(len(self.start)), variable_ends)

        self._system = system
        self._subsystems = [_SubsystemFunctions(each["provides"], each["constraints"]) for each in subsystems]
        self._provided_at_start = self.provided(self.start.clip(self.lower, self.upper))
        self._latest: tuple[bytes, tuple[float, Floats]] | None = None
        self.analyses = 0

    def provided(self, design: Floats) -> list[Floats]:
        provided = [
            _as_vector(subsystem.provides(design[owned]))
            for subsystem, owned in zip(self._subsystems, self.owned, strict=True)
        ]
        if not (np.concatenate(provided) > 0).all():
            raise InputError("what a subsystem provides must be positive")
        return provided

    def all_at_once(self, design: Floats) -> tuple[float, Floats]:
        """Returns the objective and the constraints of both levels, as those of one undivided problem."""
        if not self._latest or self._latest[0] != design.tobytes():
            provided = np.concatenate(self.provided(design))
            objective, system_constraints, *all_inputs = self._call_system(provided, design[self.shared])
            constraints = [system_constraints]
            for subsystem, owned, inputs in zip(self._subsystems, self.owned, all_inputs, strict=True):
                _, local_constraints = subsystem(design[owned], inputs)
                constraints.append(local_constraints)
            self._latest = design.tobytes(), (float(objective[0]), np.concatenate(constraints))
        return self._latest[1]

    def analyse(self, provided: Floats, design: Floats) -> SystemAnalysis | None:
        """Returns the system's values and finite differences, or None if they are not finite."""

        def outputs_at(x: Floats) -> list[Floats]:
            return call_user_code(self._call_system, np.exp(x[: len(provided)]), x[len(provided) :])

        x = np.append(np.log(provided), design[self.shared])
        unbounded = np.full(len(provided), np.inf)
        lower, upper = (
            np.append(-unbounded, self.lower[self.shared]),
            np.append(unbounded, self.upper[self.shared]),
        )
        steps = _DIFFERENCE_STEP * np.nan_to_num(upper - lower, posinf=1)
        outputs = outputs_at(x)
        derivatives = differences(
            lambda x: np.concatenate(outputs_at(x)), x, np.concatenate(outputs), steps, (lower, upper)
        )
        if not np.isfinite(derivatives).all():
            return None
        objective, constraints, *inputs = outputs
        gradient, jacobian, *input_rates = split_like(derivatives, outputs)
        subsystems = list(map(Subsystem, self._subsystems, inputs, input_rates))
        return SystemAnalysis(float(objective[0]), gradient[0], constraints, jacobian, subsystems)

    def _call_system(self, provided: Floats, x: Floats) -> list[Floats]:
        """Returns the objective, the system's constraints and then each subsystem's inputs, as vectors."""
        self.analyses += 1
        returned = self._system(split_like(provided, self._provided_at_start), x)
        is_triple = isinstance(returned, tuple | list) and len(returned) == 3
        if not is_triple or len(returned[2]) != len(self._subsystems):
            raise InputError(
                "system must return its objective, its constraints, and inputs for each subsystem"
            )
        objective, constraints, inputs = returned
        return [_as_vector(output) for output in (objective, constraints, *inputs)]


def _as_vector(values: Any) -> Floats:
    return np.array(values, dtype=float).ravel()
