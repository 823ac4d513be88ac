"""Two-level optimization by linear decomposition: Sobieszczanski-Sobieski, NASA TM-104036.

docs/internals/paper-methods.md lists the departures.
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
from structopt.optim.multilevel.subsystem import Coupling, Optimum, SubsystemProblem
from structopt.optim.multilevel.system import SystemSteps
from structopt.optim.steps.stall import StallCounter

_REPEATS = 2
_LEAST_MOVE = 1e-6


@dataclass(frozen=True)
class Multilevel:
    coupling: Coupling = "bound"
    tolerance: Share = 1e-4  # TOL, as a discrepancy; and on the share of the objective that a cycle gains
    max_iterations: Count = 100
    move_limit: Positive = 0.4  # in logarithms
    sharpness: Positive = 100.0  # ρ

    def solve(self, problem: ScaledProblem) -> str:
        return _Cycles(self, problem).run()


class _Cycles:
    def __init__(self, options: Multilevel, problem: ScaledProblem) -> None:
        assert problem.decomposition
        self._options, self._problem, self._parts = options, problem, problem.decomposition
        self._design = problem.evaluate(problem.start).design.copy()
        self._lower, self._upper = problem.lower * problem.scale, problem.upper * problem.scale
        provided = self._parts.provided(self._design)  # INIT
        self._wanted = np.concatenate(provided)
        self._places = [slice(*ends) for ends in pairwise(np.cumsum([0, *map(len, provided)]).tolist())]
        # The unit of each of X: a logarithm, or a share of a shared variable's range.
        self._units = np.append(np.ones_like(self._wanted), (self._upper - self._lower)[self._parts.shared])
        self._steps = SystemSteps(len(provided), len(self._units), options.move_limit, options.tolerance)

    def run(self) -> str:
        problem, tolerance, stall = self._problem, self._options.tolerance, StallCounter(_REPEATS)
        for _ in range(self._options.max_iterations):
            problem.count_analysis()
            if not (system := self._parts.analyse(self._wanted, self._design)):  # SA
                self._move(self._steps.retreat())
                continue
            optima = self._optimize_subsystems(system)  # SSOPT and OSA
            found = [optimum for optimum in optima if optimum]
            discrepancy = max((optimum.discrepancy for optimum in found), default=0.0)
            real = problem.evaluate(self._design / problem.scale)
            if real.is_usable:
                effort = sum(optimum.evaluations for optimum in found)
                figures = {"system_objective": system.objective, "subsystem_evaluations": effort}
                problem.record(real)
                problem.record_cycle(snapshot(real), discrepancy=discrepancy, **figures)
                size = real.evaluation.objective_size() or 1.0
            else:
                size = abs(system.objective) or 1.0
            scaled = system._replace(
                gradient=system.gradient * self._units, jacobian=system.jacobian * self._units
            )
            step = self._steps.step(scaled, size, optima, self._room())  # SOPT
            if stall.has_stalled(
                real.is_feasible and discrepancy <= tolerance and abs(step.gain) <= tolerance
            ):
                return "the levels agree, and the objective has stopped changing"
            if np.abs(step.change).max() < _LEAST_MOVE:
                return NO_GAIN
            self._move(step.change)
        return out_of(self._options.max_iterations, "cycles")

    def _optimize_subsystems(self, system: SystemAnalysis) -> list[Optimum | None]:
        """One that fails keeps its variables for this cycle."""
        jobs = [
            SubsystemProblem(
                subsystem._replace(input_rates=subsystem.input_rates * self._units),
                self._wanted[places],
                places,
                self._design[owned],
                self._lower[owned],
                self._upper[owned],
                coupling=self._options.coupling,
                sharpness=self._options.sharpness,
            )
            for subsystem, places, owned in zip(
                system.subsystems, self._places, self._parts.owned, strict=True
            )
        ]
        done = list(run_jobs(jobs, self._problem.executor))
        if done and not any(each.value for each in done):
            raise StopError(f"every subsystem failed: {done[0].failure}")
        for number, (each, owned) in enumerate(zip(done, self._parts.owned, strict=True), 1):
            if each.value:
                self._design[owned] = each.value.variables
            else:
                warnings.warn(f"subsystem {number} failed: {each.failure}", stacklevel=2)
        return [each.value for each in done]

    def _room(self) -> Floats:
        shared = (np.array([self._lower, self._upper]) - self._design)[:, self._parts.shared]
        return np.hstack([np.outer([-np.inf, np.inf], np.ones_like(self._wanted)), shared]) / self._units

    def _move(self, change: Floats) -> None:
        growths, moves = np.split(change * self._units, [len(self._wanted)])
        self._wanted = self._wanted * np.exp(growths)
        self._design[self._parts.shared] += moves
