"""A model as a truss that can be weighed and solved at any values of its variables."""

import numpy as np
from scipy import sparse

from structopt.arrays import Floats
from structopt.design.limits import Limits
from structopt.errors import UnstableStructureError
from structopt.fem.factorization import SingularStiffnessError
from structopt.fem.statics import Loads, StaticSolution
from structopt.fem.truss import Truss
from structopt.model.model import Model


class Structure:
    def __init__(self, model: Model) -> None:
        self.model = model
        geometry, groups, group_of_member = model.geometry, model.groups, model.group_of_member
        modulus = np.array([group.modulus for group in groups])[group_of_member]
        density = np.array([group.density for group in groups])[group_of_member]
        self.truss = Truss(geometry.coordinates, geometry.ends, geometry.held, modulus)
        self.limits = Limits(model, self.truss)
        self.weight_per_area = density * self.truss.lengths
        self._loads = Loads(
            applied=model.cases.forces.reshape(-1, len(model.cases.names)),
            self_weight=self.truss.self_weight_matrix(density * model.units.gravity, geometry.up),
            self_weight_factors=model.cases.self_weight,
        )

        rates = sparse.dok_array((len(groups), len(model.variables)))
        for index, group in enumerate(groups):
            if group.area.variable is not None:
                rates[index, group.area.variable] = group.area.factor
        self.area_rates: sparse.csr_array = rates.tocsr()[group_of_member]  # member × variable
        self._area_offsets = np.array([group.area.offset for group in groups])[group_of_member]

    def solve(self, values: Floats) -> StaticSolution:
        try:
            return StaticSolution(self.truss, self._loads, self.area_rates @ values + self._area_offsets)
        except SingularStiffnessError as error:
            raise self._unstable(error) from None

    def weight(self, solution: StaticSolution) -> float:
        return float(self.weight_per_area @ solution.areas)

    def _unstable(self, error: SingularStiffnessError) -> UnstableStructureError:
        geometry = self.model.geometry
        node_index, axis = divmod(self.truss.free[error.equation], self.truss.dimension)
        node, direction = geometry.node_ids[node_index], geometry.axes[axis]
        if error.is_mechanism:
            cause = (
                f"node {node} can move in {direction} without straining a member; add a member or a support"
            )
        else:
            cause = (
                f"node {node} has almost no stiffness in {direction}, next to that of the stiffest members"
            )
        return UnstableStructureError(
            self.model.document.describe(("nodes", node), f"unstable structure: {cause}")
        )
