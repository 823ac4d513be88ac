"""Analytic derivatives of a static solution, by back-substitution with its factorization.

Differentiating K u = F gives K u' = F' − K' u, the pseudo-load. A response qᵀu then has the derivative
qᵀ(K⁻¹ pseudo-load), the direct way, or (K⁻¹q)ᵀ pseudo-load, the adjoint way.
"""

from functools import cached_property

import numpy as np
from scipy import sparse

from structopt.arrays import Floats, Indices
from structopt.fem.trusses.statics import StaticSolution


class Sensitivity:
    """Derivatives by variables on which the areas depend linearly, at `area_rates` (member × variable).

    A set of responses is a sparse matrix over the equations, and for each response its row and its case.
    """

    def __init__(self, solution: StaticSolution, area_rates: sparse.csr_array) -> None:
        self._solution = solution
        self._area_rates = area_rates
        self._variable_count = area_rates.shape[1]

    def gradients(self, responses: sparse.csr_array, rows: Indices, cases: Indices) -> Floats:
        """Returns response × variable, by the direct or the adjoint method, whichever takes fewer solves."""
        direct_cost = self._variable_count * len(np.unique(cases))
        way = self.adjoint if len(np.unique(rows)) < direct_cost else self.direct
        return way(responses, rows, cases)

    def direct(self, responses: sparse.csr_array, rows: Indices, cases: Indices) -> Floats:
        gradients = np.empty((len(rows), self._variable_count))
        for case in np.unique(cases):
            gradients[cases == case] = responses[rows[cases == case]] @ self._displacement_rates[case]
        return gradients

    def adjoint(self, responses: sparse.csr_array, rows: Indices, cases: Indices) -> Floats:
        distinct, column = np.unique(rows, return_inverse=True)
        adjoints = self._solution.solve(responses[distinct].T.toarray())
        gradients = np.empty((len(rows), self._variable_count))
        for case in np.unique(cases):
            gradients[cases == case] = (self._pseudo_loads[case].T @ adjoints).T[column[cases == case]]
        return gradients

    def gradient(self, virtual_loads: Floats) -> Floats:
        """Returns the gradient of Σ qᵀu over the cases. `virtual_loads` has each case's q as a column."""
        adjoints = self._solution.solve(virtual_loads).T
        return np.sum(
            [adjoint @ load for adjoint, load in zip(adjoints, self._pseudo_loads, strict=True)], axis=0
        )

    def compliance_gradient(self) -> Floats:
        """Returns the gradient of Σ Fᵀu over the cases. It is self-adjoint, so it takes no solve."""
        cases = zip(self._solution.displacements.T, self._pseudo_loads, self._case_force_rates, strict=True)
        return np.sum([moved @ (2 * load + stiffening) for moved, load, stiffening in cases], axis=0)

    def hessian(self, virtual_loads: Floats) -> Floats:
        """Returns the Hessian of Σ qᵀu over the cases. `virtual_loads` has each case's q as a column.

        K and F are linear in the variables, so only the cross terms −vᵀ K'ᵢ u'ⱼ remain, with v = K⁻¹q.
        """
        virtual_stresses = self._solution.truss.stress_matrix @ self._solution.solve(virtual_loads)
        half = np.zeros((self._variable_count, self._variable_count))
        for stresses, rates in zip(virtual_stresses.T, self._displacement_rates, strict=True):
            half -= self._force_rates(stresses).T @ rates
        return half + half.T

    def equations(self) -> tuple[sparse.csr_array, sparse.csr_array]:
        """Returns K and the pseudo-loads of K u′ = pseudo-load, with the cases stacked."""
        stiffness = self._solution.truss.stiffness(self._solution.truss.rigidity(self._solution.areas))
        blocks = [stiffness] * len(self._pseudo_loads)
        return sparse.block_diag(blocks, format="csr"), sparse.vstack(self._pseudo_loads, format="csr")

    def motion(self, step: Floats) -> Floats:
        """Returns the change in the displacements for this step in the variables, with the cases stacked."""
        return self._solution.solve(np.column_stack([load @ step for load in self._pseudo_loads])).T.ravel()

    def determinacy(self) -> Floats:
        """Returns the relative rate at which each variable relieves the stress in its own bars.

        It is 1/x if they are statically determinate, and 0 if the rest of the truss dictates their strain.
        The formula is (K'u)ᵀ K⁻¹ (K'u) / uᵀK'u over all cases, which for one bar is bᵀK⁻¹b E/L, whatever the
        load.
        """
        relieved, stored = np.zeros(self._variable_count), np.zeros(self._variable_count)
        for case, rates in enumerate(self._case_force_rates):
            relieved += rates.multiply(self._stiffening[case]).sum(axis=0)
            stored += rates.T @ self._solution.displacements[:, case]
        return np.divide(relieved, stored, out=np.zeros_like(stored), where=stored != 0)

    def _force_rates(self, stresses: Floats) -> sparse.csr_array:
        """Returns K'u, for the displacements u that cause these stresses: equation × variable."""
        return self._solution.truss.compatibility.T @ (sparse.diags_array(stresses) @ self._area_rates)

    @cached_property
    def _case_force_rates(self) -> list[sparse.csr_array]:
        return [self._force_rates(stresses) for stresses in self._solution.stresses.T]

    @cached_property
    def _weight_rates(self) -> sparse.csr_array:
        return self._solution.loads.self_weight[self._solution.truss.free] @ self._area_rates

    @cached_property
    def _pseudo_loads(self) -> list[sparse.csr_array]:
        factors = self._solution.loads.self_weight_factors
        return [
            factor * self._weight_rates - rates
            for factor, rates in zip(factors, self._case_force_rates, strict=True)
        ]

    @cached_property
    def _stiffening(self) -> list[Floats]:
        """Returns K⁻¹K'u in each case, which is the displacement that stiffer bars take away."""
        return [self._solution.solve(rates.toarray()) for rates in self._case_force_rates]

    @cached_property
    def _displacement_rates(self) -> list[Floats]:
        factors = self._solution.loads.self_weight_factors
        sag = self._solution.solve(self._weight_rates.toarray()) if factors.any() else 0.0
        return [
            factor * sag - stiffening for factor, stiffening in zip(factors, self._stiffening, strict=True)
        ]
