"""The sizing problem: least weight, with every utilization at most 1."""

from functools import cached_property

import numpy as np
from scipy import sparse

from structopt.arrays import Floats, Indices
from structopt.design.trusses.approximation import Expansion, TrussApproximation
from structopt.design.trusses.limits import NO_MEMBER
from structopt.design.trusses.structure import Structure
from structopt.design.variables import FreeVariables
from structopt.errors import UnstableStructureError
from structopt.fem.trusses.sensitivity import Sensitivity
from structopt.optim.problem import Form, Problem, Program


class Sizing:
    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.variables = free = FreeVariables(structure.model)
        self.area_rates: sparse.csr_array = structure.area_rates[:, free.indices]
        self.area_rates.data /= free.factors[self.area_rates.indices]
        self.weight_gradient: Floats = self.area_rates.T @ structure.weight_per_area
        is_sized = abs(self.area_rates).sum(axis=1) > 0
        self.sized_weight_per_area: Floats = structure.weight_per_area * is_sized
        unsized_weight = (
            structure.weight_per_area[~is_sized] @ structure.areas(structure.model.start)[~is_sized]
        )
        # All variables are areas, so they share a scale; one that starts small is then still free to grow.
        scale = np.full_like(free.start, free.start.mean() if len(free.start) else 1.0)
        self.problem = Problem(
            self.evaluate,
            free.start,
            free.lower,
            free.upper,
            scale,
            float(unsized_weight),
            failures=(UnstableStructureError,),
            form=Form(has_linear_objective=True, has_approximation=True),
        )

    def evaluate(self, x: Floats) -> "SizingEvaluation":
        return SizingEvaluation(self, x)


class SizingEvaluation:
    def __init__(self, sizing: Sizing, x: Floats) -> None:
        self._sizing = sizing
        self._limits = sizing.structure.limits
        self._x = x
        self.solved = sizing.structure.solve(sizing.variables.values(x))
        self.objective = self.solved.weight
        self._statics, self._utilizations = self.solved.statics, self.solved.utilizations
        self.constraints: Floats = self._utilizations - 1
        self._sensitivity = Sensitivity(self._statics, sizing.area_rates)

    def typical_sizes(self) -> Floats:
        """Without the mean, a bar shrunk to nothing would pass the verdict even if it ought to grow back."""
        return np.maximum(self._x, self._sizing.variables.mean_area(self.solved.values))

    def objective_size(self) -> float:
        return self.objective - self._sizing.problem.constant

    def curvatures(self, multipliers: Floats, move: Floats) -> Floats:
        return self.hessian(np.arange(len(multipliers)), multipliers) @ move

    def objective_gradient(self) -> Floats:
        return self._sizing.weight_gradient

    def jacobian(self, rows: Indices) -> Floats:
        limits = self._limits
        response_rates = self._sensitivity.gradients(
            limits.responses, limits.response[rows], limits.case[rows]
        )
        by_area = (limits.area_power * self._utilizations)[rows, None] * self._own_area_rates[rows]
        return self._factors[rows, None] * response_rates - by_area

    def weighted_gradient(self, weights: Floats) -> Floats:
        by_response = self._sensitivity.gradient(self._virtual_loads(np.arange(len(weights)), weights))
        return by_response - (weights * self._limits.area_power * self._utilizations) @ self._own_area_rates

    def hessian(self, rows: Indices, multipliers: Floats) -> Floats:
        """Second derivatives of Σ multiplier · constraint over these rows."""
        limits = self._limits
        hessian = self._sensitivity.hessian(self._virtual_loads(rows, multipliers))

        # The product rule, for checks that also divide by a power of the member's own area.
        is_explicit = limits.area_power[rows] != 0
        rows, multipliers = rows[is_explicit], multipliers[is_explicit]
        power, own = limits.area_power[rows], self._own_area_rates[rows].toarray()
        rates = self.jacobian(rows) + ((power - 1) / 2 * self._utilizations[rows])[:, None] * own
        cross = own.T @ ((multipliers * power)[:, None] * rates)
        return hessian - cross - cross.T

    def approximation(self, rows: Indices, multipliers: Floats) -> Program:
        x, own, sizing = self._x, self._own_area_rates[rows], self._sizing
        weight = self.objective_size()
        # Summed by member, so that it is exactly 0 where no area has an offset.
        offset_weight = sizing.sized_weight_per_area @ (self._statics.areas - sizing.area_rates @ x)
        expansion = Expansion(
            weight_slopes=self.objective_gradient() * x / weight,
            fixed_share=float(offset_weight / weight),
            determinacy=self._determinacy,
            utilizations=self._utilizations[rows],
            slopes=self.jacobian(rows) * x,
            own_variable=(own > 0).astype(float),
            area_power=self._limits.area_power[rows],
        )
        approximation = TrussApproximation(expansion)
        if multipliers.any():
            by_logarithms = x[:, None] * self.hessian(rows, multipliers) * x + np.diag(
                multipliers @ expansion.slopes
            )
            approximation.match_curvature(by_logarithms, multipliers)
        return approximation

    def _virtual_loads(self, rows: Indices, multipliers: Floats) -> Floats:
        """For each case, the load whose work on the displacements is Σ multiplier · utilization."""
        limits = self._limits
        weights = np.zeros((limits.responses.shape[0], self._statics.stresses.shape[1]))
        np.add.at(weights, (limits.response[rows], limits.case[rows]), multipliers * self._factors[rows])
        return limits.responses.T @ weights

    @cached_property
    def _factors(self) -> Floats:
        return self._limits.factors(self._statics.areas)

    @cached_property
    def _determinacy(self) -> Floats:
        return np.clip(self._sensitivity.determinacy() * self._x, 0, 1)

    @cached_property
    def _own_area_rates(self) -> sparse.csr_array:
        """The gradient of log(area) for each row's own member; zero for a displacement."""
        member = self._limits.member
        return (
            sparse.diags_array((member != NO_MEMBER) / self._statics.areas[member])
            @ self._sizing.area_rates[member]
        )
