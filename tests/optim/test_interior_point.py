import numpy as np
import pytest
from scipy.optimize import linprog

from structopt.optim.core.interior_point import LinearProgram, minimize_in_box


@pytest.mark.parametrize("seed", range(8))
def test_linear_programs_match_highs(seed):
    rng = np.random.default_rng(seed)
    size, rows = rng.integers(1, 40), rng.integers(1, 80)
    program = LinearProgram(rng.normal(size=size), rng.normal(size=(rows, size)), -rng.random(rows))
    expected = linprog(program.cost, program.matrix, -program.offsets, bounds=(-1, 1))
    step, multipliers = minimize_in_box(program, -np.ones(size), np.ones(size), np.zeros(size))
    assert program.cost @ step == pytest.approx(expected.fun, abs=1e-6)
    assert multipliers == pytest.approx(-expected.ineqlin.marginals, abs=1e-4)


def test_impossible_constraint_is_violated_as_little_as_the_box_allows():
    program = LinearProgram(np.ones(2), np.array([[-1.0, 0.0]]), np.array([5.0]))
    assert minimize_in_box(program, np.zeros(2), np.ones(2), np.zeros(2)).step == pytest.approx(
        [1, 0], abs=1e-6
    )


class Hill:
    """Minimize −|z|² within the ellipse z₀² + 4z₁² ≤ 1: the ends of its long axis, with multiplier 1."""

    AXES = np.array([1.0, 4.0])

    def values(self, step):
        return -step @ step, np.array([self.AXES @ step**2 - 1])

    def derivatives(self, step, multipliers):
        return -2 * step, 2 * (self.AXES * step)[None], 2 * np.diag(multipliers[0] * self.AXES - 1)


def test_concave_objective_goes_to_a_minimum_not_to_its_stationary_point():
    step, multipliers = minimize_in_box(Hill(), np.full(2, -3.0), np.full(2, 3.0), np.array([0.01, 0.1]))
    assert np.abs(step) == pytest.approx([1, 0], abs=1e-5)
    assert multipliers == pytest.approx([1], abs=1e-5)
