"""A model as a truss that can be weighed and solved at any values of its variables."""

from functools import cached_property

import numpy as np
from scipy import sparse

from structopt.arrays import Floats
from structopt.design.trusses.limits import NO_MEMBER, Limits
from structopt.errors import UnstableStructureError
from structopt.fem.factorization import SingularStiffnessError
from structopt.fem.trusses.statics import Loads, StaticSolution
from structopt.fem.trusses.truss import Truss
from structopt.model.model import Model

# A stress this small next to the largest in its case has no sign.
_ROUNDING = 1e-9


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

    def areas(self, values: Floats) -> Floats:
        return self.area_rates @ values + self._area_offsets

    def solve(self, values: Floats) -> "SolvedStructure":
        try:
            statics = StaticSolution(self.truss, self._loads, self.areas(values))
        except SingularStiffnessError as error:
            raise self._unstable(error) from None
        return SolvedStructure(self, values, statics)

    def name_equation(self, equation: int) -> tuple[str, str]:
        """Its node and direction."""
        node, axis = self.truss.node_of_equation[equation], self.truss.axis_of_equation[equation]
        return self.model.geometry.node_ids[node], self.model.geometry.axes[axis]

    def _unstable(self, error: SingularStiffnessError) -> UnstableStructureError:
        node, direction = self.name_equation(error.equation)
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


class SolvedStructure:
    """One design, analysed and checked."""

    def __init__(self, structure: Structure, values: Floats, statics: StaticSolution) -> None:
        self.structure = structure
        self.values = values
        self.statics = statics
        self.weight = float(structure.weight_per_area @ statics.areas)
        self.utilizations = structure.limits.utilizations(statics)  # one for each row of the limits

    @cached_property
    def member_utilizations(self) -> Floats:
        """The highest for each member in each case; NaN where no check covers the sign of its force."""
        limits, stresses = self.structure.limits, np.abs(self.statics.stresses)
        highest = np.full(stresses.shape, np.nan)
        rows = limits.member != NO_MEMBER
        np.fmax.at(highest, (limits.member[rows], limits.case[rows]), self.utilizations[rows])
        is_loaded = stresses > _ROUNDING * stresses.max(axis=0)
        return np.where(is_loaded & (highest < 0), np.nan, np.maximum(highest, 0))

    @property
    def member_peaks(self) -> Floats:
        """The highest utilization of each member in any case that is checked."""
        return np.fmax.reduce(self.member_utilizations, axis=1)
