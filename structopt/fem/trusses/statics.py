"""Solves a truss for all its cases with one factorization."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from structopt.arrays import Floats
from structopt.fem.factorization import factorize
from structopt.fem.trusses.truss import Truss

_REFINEMENTS = 8
_ACCURACY = 1e-10


@dataclass(frozen=True)
class Loads:
    applied: Floats  # degree of freedom × case
    self_weight: sparse.csr_array  # degree of freedom × member, per unit area
    self_weight_factors: Floats  # by case

    def at(self, areas: Floats) -> Floats:
        return self.applied + np.outer(self.self_weight @ areas, self.self_weight_factors)


class StaticSolution:
    """Arrays have one column for each case. Raises `SingularStiffnessError` for a mechanism."""

    def __init__(self, truss: Truss, loads: Loads, areas: Floats) -> None:
        self.truss = truss
        self.loads = loads
        self.areas = areas
        self._rigidity = rigidity = truss.rigidity(areas)
        self.solve = factorize(
            truss.stiffness(rigidity), truss.compatibility, rigidity, truss.node_stiffness(rigidity)
        )
        self.displacements = self._refined_solve(loads.at(areas)[truss.free])
        self.stresses: Floats = truss.stress_matrix @ self.displacements

    @property
    def axial_forces(self) -> Floats:
        """Returns member × case, positive in tension."""
        return self.areas[:, None] * self.stresses

    @property
    def compliance(self) -> float:
        return float(np.vdot(self.loads.at(self.areas)[self.truss.free], self.displacements))

    @property
    def nodal_displacements(self) -> Floats:
        """Returns node × axis × case, with zeros at the supports."""
        everywhere = np.zeros_like(self.loads.applied)
        everywhere[self.truss.free] = self.displacements
        return self._by_node(everywhere)

    @property
    def reactions(self) -> Floats:
        """Returns node × axis × case, with zeros where there is no support."""
        unbalanced = self.truss.full_compatibility.T @ self.axial_forces - self.loads.at(self.areas)
        unbalanced[self.truss.free] = 0.0
        return self._by_node(unbalanced)

    def _refined_solve(self, forces: Floats) -> Floats:
        """Returns the displacements, with iterative refinement.

        Summing rigidities rounds away thin bars; a residual taken bar by bar wins the digits back.
        """
        compatibility = self.truss.compatibility
        displacements = self.solve(forces)
        for _ in range(_REFINEMENTS):
            internal = compatibility.T @ (self._rigidity[:, None] * (compatibility @ displacements))
            correction = self.solve(forces - internal)
            displacements = displacements + correction
            errors, sizes = np.linalg.norm(correction, axis=0), np.linalg.norm(displacements, axis=0)
            if np.all(errors <= _ACCURACY * sizes):
                break
        return displacements

    def _by_node(self, values: Floats) -> Floats:
        return values.reshape(self.truss.node_count, self.truss.dimension, -1)
