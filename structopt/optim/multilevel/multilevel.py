"""Two-level optimization by linear decomposition: Sobieszczanski-Sobieski, NASA TM-104036.

The system level chooses targets for what each subsystem provides, such as an area and an inertia. Each
subsystem meets its targets as nearly as it can, and reports how the discrepancy would change with them.
The names in capitals are the paper's. docs/internals/paper-methods.md lists the departures.
"""

import warnings
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from structopt.arrays import Floats
from structopt.jobs import run_jobs
from structopt.optim.core.decomposition import SystemAnalysis
from structopt.optim.core.evaluator import ScaledProblem, snapshot
from structopt.optim.core.options import Count, Positive, Share
from structopt.optim.core.stopping import NO_GAIN, StopError, out_of
from structopt.optim.multilevel.subsystem import Coupling, SubsystemOptimum, SubsystemProblem
from structopt.optim.multilevel.system import SystemOptimizer
from structopt.optim.steps.stall import StallCounter

_STALL_CYCLES = 2
_MIN_STEP = 1e-6


@dataclass(frozen=True)
class Multilevel:
    coupling: Coupling = "bound"
    tolerance: Share = 1e-4  # TOL, as a discrepancy; and on the objective's relative decrease in a cycle
    max_iterations: Count = 100
    move_limit: Positive = 0.4  # in logarithms
    sharpness: Positive = 100.0  # ρ

    def solve(self, problem: ScaledProblem) -> str:
        return _Coordinator(self, problem).run()


class _Coordinator:
    """Alternates the two levels. The system's variables X are the targets' logarithms, then its own."""

    def __init__(self, options: Multilevel, problem: ScaledProblem) -> None:
        assert problem.decomposition
        self._options, self._problem, self._decomposition = options, problem, problem.decomposition
        self._design = problem.evaluate(problem.start).design.copy()
        self._lower, self._upper = problem.lower * problem.scale, problem.upper * problem.scale
        provided = self._decomposition.provided(self._design)  # INIT
        self._targets = np.concatenate(provided)
        offsets = np.cumsum([0, *map(len, provided)]).tolist()
        self._target_slices = [slice(start, stop) for start, stop in pairwise(offsets)]
        # The unit of each of X: 1 for a logarithm, and its range for a variable of the system's own.
        ranges = (self._upper - self._lower)[self._decomposition.shared]
        self._units = np.append(np.ones_like(self._targets), ranges)
        self._optimizer = SystemOptimizer(
            len(provided), len(self._units), options.move_limit, options.tolerance
        )

    def run(self) -> str:
        """Runs cycles until the levels agree, and returns the stop reason."""
        problem, tolerance, stall = self._problem, self._options.tolerance, StallCounter(_STALL_CYCLES)
        for _ in range(self._options.max_iterations):
            problem.count_analysis()
            system = self._decomposition.analyse(self._targets, self._design)  # SA
            if not system:
                self._move(self._optimizer.backtrack())
                continue
            optima = self._optimize_subsystems(system)  # SSOPT and OSA
            discrepancy = max((optimum.discrepancy for optimum in optima if optimum), default=0.0)

            # This analysis has what the subsystems really provide, in place of their targets.
            point = problem.evaluate(self._design / problem.scale)
            if point.is_usable:
                problem.record(point)
                problem.record_cycle(
                    snapshot(point),
                    discrepancy=discrepancy,
                    system_objective=system.objective,
                    subsystem_evaluations=sum(optimum.evaluations for optimum in optima if optimum),
                )
                objective_size = point.evaluation.objective_size() or 1.0
            else:
                objective_size = abs(system.objective) or 1.0

            scaled = system._replace(
                gradient=system.gradient * self._units, jacobian=system.jacobian * self._units
            )
            step, decrease = self._optimizer.step(scaled, objective_size, optima, self._step_bounds())  # SOPT
            if stall.has_stalled(
                point.is_feasible and discrepancy <= tolerance and abs(decrease) <= tolerance
            ):
                return "the levels agree, and the objective has stopped changing"
            if np.abs(step).max() < _MIN_STEP:
                return NO_GAIN
            self._move(step)
        return out_of(self._options.max_iterations, "cycles")

    def _optimize_subsystems(self, system: SystemAnalysis) -> list[SubsystemOptimum | None]:
        """Updates each subsystem's variables, and returns its optimum; or None where it failed."""
        all_owned = self._decomposition.owned
        jobs = [
            SubsystemProblem(
                subsystem._replace(input_rates=subsystem.input_rates * self._units),
                self._targets[target_slice],
                target_slice,
                self._design[owned],
                self._lower[owned],
                self._upper[owned],
                coupling=self._options.coupling,
                sharpness=self._options.sharpness,
            )
            for subsystem, target_slice, owned in zip(
                system.subsystems, self._target_slices, all_owned, strict=True
            )
        ]
        results = list(run_jobs(jobs, self._problem.executor))
        if results and not any(result.value for result in results):
            raise StopError(f"every subsystem failed: {results[0].failure}")
        for number, (result, owned) in enumerate(zip(results, all_owned, strict=True), 1):
            if result.value:
                self._design[owned] = result.value.variables
            else:
                warnings.warn(f"subsystem {number} failed: {result.failure}", stacklevel=2)
        return [result.value for result in results]

    def _step_bounds(self) -> tuple[Floats, Floats]:
        """Returns the lowest and highest step in each of X. The targets have no bounds."""
        unbounded, shared = np.full_like(self._targets, np.inf), self._decomposition.shared
        lower = np.append(-unbounded, (self._lower - self._design)[shared])
        upper = np.append(unbounded, (self._upper - self._design)[shared])
        return lower / self._units, upper / self._units

    def _move(self, step: Floats) -> None:
        logarithm_changes, shared_changes = np.split(step * self._units, [len(self._targets)])
        self._targets = self._targets * np.exp(logarithm_changes)
        self._design[self._decomposition.shared] += shared_changes
