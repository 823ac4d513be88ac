"""Least compliance, the work of the loads summed over the cases: the stiffest truss of a given weight."""

from collections.abc import Sequence

from scipy import sparse

from structopt.arrays import Floats
from structopt.fem.trusses.sensitivity import Sensitivity
from structopt.fem.trusses.statics import StaticSolution
from structopt.limits.base.limit import Limit
from structopt.model.schema.resolver import Resolver
from structopt.objectives.objective import PATH, TrussObjective


class Compliance(TrussObjective):
    name = "compliance"
    unit = "{force}·{length}"
    is_convex = True
    scaling_power = 1

    def check_limits(self, resolver: Resolver, limits: Sequence[Limit]) -> None:
        if not any(limit.bounds_weight for limit in limits):
            resolver.faults.add(PATH, "compliance needs a limit such as {weight: 100}")

    def value(self, statics: StaticSolution) -> float:
        return statics.compliance

    def gradient(self, statics: StaticSolution, sensitivity: Sensitivity) -> Floats:
        return sensitivity.compliance_gradient()

    def hessian_factor(self, pseudo_loads: sparse.csr_array) -> sparse.csr_array:
        # The Hessian is 2·Pᵀ·K⁻¹·P, where P holds the pseudo-loads.
        return pseudo_loads
