"""The stiffest truss within a limit on its weight: least compliance, the work of the loads in all cases."""

from dataclasses import replace

import numpy as np
from scipy import sparse

from structopt.arrays import Floats, Indices
from structopt.optim.core.problem import Factored
from structopt.response.truss_structure import TrussStructure
from structopt.sizing.trusses.sizing import TrussEvaluation, TrussSizing

# Of a bar's own bend. A bar that carries nothing has no other, and the Hessian must not be singular.
_LEAST_BEND = 1e-6


class ComplianceSizing(TrussSizing):
    def __init__(self, structure: TrussStructure) -> None:
        super().__init__(structure)
        self.weight_shares: Floats = structure.limits.coefficient * (structure.limits.kind == "weight")
        has_only_weight = self.weight_shares.all()
        form = replace(
            self.problem.form,
            has_linear_objective=False,
            has_approximation=False,
            has_forecasts=False,
            is_linear=self.weight_shares > 0,
            is_convex=True,
            scaling_power=-1 if has_only_weight else 0,
        )
        self.problem = replace(self.problem, constant=0.0, form=form)

    def evaluate(self, x: Floats) -> "ComplianceEvaluation":
        return ComplianceEvaluation(self, x)


class ComplianceEvaluation(TrussEvaluation):
    """The weight is the one response that no displacement tells."""

    def __init__(self, sizing: ComplianceSizing, x: Floats) -> None:
        super().__init__(sizing, x)
        self.objective, self._shares = self._statics.compliance, sizing.weight_shares

    def objective_gradient(self) -> Floats:
        return self._sensitivity.compliance_gradient()

    def jacobian(self, rows: Indices) -> Floats:
        return super().jacobian(rows) + np.outer(self._shares[rows], self._sizing.weight_gradient)

    def weighted_gradient(self, weights: Floats) -> Floats:
        return super().weighted_gradient(weights) + weights @ self._shares * self._sizing.weight_gradient

    def factored(self, weight: float, multipliers: Floats) -> Factored:
        """The compliance's Hessian is 2·loadᵀ·K⁻¹·load."""
        direct, times, state, bends = super().factored(weight, multipliers * (self._shares == 0))
        assert state
        assert bends is not None
        weighing = sparse.csr_array(self._shares[:, None]) @ sparse.csr_array(
            self._sizing.weight_gradient[None]
        )
        return Factored(
            direct + weighing,
            lambda step: times(step) + weighing @ step,
            state._replace(cross=weight * state.load),
            bends + _LEAST_BEND * weight * np.abs(self.objective_gradient()) / self.x,
        )
