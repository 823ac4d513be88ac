"""`minimize_multilevel`: a system and its subsystems, given as plain functions."""

from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.optimize import Bounds, NonlinearConstraint, OptimizeResult

from structopt.arrays import Floats
from structopt.errors import InputError
from structopt.functions.conventions import call, read_bounds, read_start
from structopt.functions.minimization import run_method
from structopt.optim.core.decomposition import Subsystem, SystemAnalysis
from structopt.optim.core.differences import differences

_KEYS = ("y0", "bounds", "provides", "constraints")
_STEP = 1e-7


def minimize_multilevel(
    system: Callable[..., Any],
    subsystems: Sequence[Mapping[str, Any]],
    x0: Any = None,
    bounds: Any = None,
    *,
    options: Mapping[str, Any] | None = None,
    executor: Executor | None = None,
) -> OptimizeResult:
    """Minimize in two levels. Each constraint is met at 0 or below.

    `system(provided, x)` returns the objective, its own constraints and each subsystem's inputs. A subsystem
    is a dict of `y0`, `bounds`, `provides(y)` and `constraints(y, inputs)`. The result is that of `minimize`,
    with the subsystems' variables in `y` and the history in `cycles`.
    """
    levels = _Levels(system, subsystems, x0, bounds)
    result = run_method(
        lambda design: levels.whole(design)[0],
        levels.start,
        None,
        Bounds(levels.lower, levels.upper),
        NonlinearConstraint(lambda design: levels.whole(design)[1], -np.inf, 0),
        "multilevel",
        options,
        decomposition=levels,
        executor=executor,
    )
    result.update(
        y=[result.x[owned] for owned in levels.owned], x=result.x[levels.shared], analyses=levels.analyses
    )
    return result


@dataclass(frozen=True)
class _Local:
    provides: Callable[..., Any]
    constraints: Callable[..., Any]

    def __call__(self, variables: Floats, inputs: Floats) -> tuple[Floats, Floats]:
        return _vector(self.provides(variables)), _vector(self.constraints(variables, inputs))


class _Levels:
    """A design is every subsystem's variables, and then the system's."""

    def __init__(
        self, system: Callable[..., Any], subsystems: Sequence[Mapping[str, Any]], x0: Any, bounds: Any
    ) -> None:
        if not subsystems or not all(
            isinstance(each, Mapping) and set(each) == set(_KEYS) for each in subsystems
        ):
            raise InputError(f"subsystems must be a list of dicts, each with {', '.join(_KEYS)}")
        given = [(each["y0"], each["bounds"]) for each in subsystems] + [(x0, bounds)] * (x0 is not None)
        starts = [read_start(start) for start, _ in given]
        ranges = [read_bounds(limits, len(start)) for (_, limits), start in zip(given, starts, strict=True)]
        self.start, (self.lower, self.upper) = np.concatenate(starts), np.hstack(ranges)
        if not (np.isfinite(self.upper - self.lower) & (self.lower < self.upper)).all():
            raise InputError("every variable needs finite bounds, with room between them")
        ends = np.cumsum([len(start) for start in starts[: len(subsystems)]])
        *self.owned, self.shared = np.split(np.arange(len(self.start)), ends)
        self._system, self._locals = (
            system,
            [_Local(each["provides"], each["constraints"]) for each in subsystems],
        )
        self._ends = np.cumsum(
            [len(values) for values in self.provided(self.start.clip(self.lower, self.upper))]
        )
        self._latest: tuple[bytes, tuple[float, Floats]] | None = None
        self.analyses = 0

    def provided(self, design: Floats) -> list[Floats]:
        provided = [
            _vector(local.provides(design[owned]))
            for local, owned in zip(self._locals, self.owned, strict=True)
        ]
        if not (np.concatenate(provided) > 0).all():
            raise InputError("what a subsystem provides must be positive")
        return provided

    def whole(self, design: Floats) -> tuple[float, Floats]:
        """The objective and every constraint, with the levels in agreement."""
        if not self._latest or self._latest[0] != design.tobytes():
            objective, own, *inputs = self._outputs(
                np.concatenate(self.provided(design)), design[self.shared]
            )
            local = (
                each(design[owned], given)[1]
                for each, owned, given in zip(self._locals, self.owned, inputs, strict=True)
            )
            self._latest = design.tobytes(), (float(objective[0]), np.concatenate([own, *local]))
        return self._latest[1]

    def analyse(self, provided: Floats, design: Floats) -> SystemAnalysis | None:
        def outputs(x: Floats) -> list[Floats]:
            return call(self._outputs, np.exp(x[: len(provided)]), x[len(provided) :])

        here, free = np.append(np.log(provided), design[self.shared]), np.full(len(provided), np.inf)
        values, bounds = (
            outputs(here),
            (np.append(-free, self.lower[self.shared]), np.append(free, self.upper[self.shared])),
        )
        steps = _STEP * np.nan_to_num(bounds[1] - bounds[0], posinf=1)
        matrix = differences(
            lambda x: np.concatenate(outputs(x)), here, np.concatenate(values), steps, bounds
        )
        if not np.isfinite(matrix).all():
            return None
        gradient, jacobian, *rates = np.split(matrix, np.cumsum(list(map(len, values)))[:-1])
        subsystems = list(map(Subsystem, self._locals, values[2:], rates))
        return SystemAnalysis(float(values[0][0]), gradient[0], values[1], jacobian, subsystems)

    def _outputs(self, provided: Floats, x: Floats) -> list[Floats]:
        self.analyses += 1
        answer = self._system(np.split(provided, self._ends[:-1]), x)
        if not isinstance(answer, tuple | list) or len(answer) != 3 or len(answer[2]) != len(self._locals):
            raise InputError(
                "system must return its objective, its constraints, and inputs for each subsystem"
            )
        return list(map(_vector, [*answer[:2], *answer[2]]))


def _vector(values: Any) -> Floats:
    return np.array(values, dtype=float).ravel()
