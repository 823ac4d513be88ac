"""Analytic derivatives against central differences, on irregular models with self-weight."""

import numpy as np
import pytest

from structopt.fem import factorization
from structopt.fem.trusses.sensitivity import Sensitivity
from tests.trusses import assert_close, differences, example, irregular, sizing_of


@pytest.fixture(params=[(2, 0), (2, 1), (3, 0), (3, 1)], ids=lambda param: f"{param[0]}d-seed{param[1]}")
def sizing(request):
    return sizing_of(irregular(*request.param))


@pytest.fixture
def x(sizing):
    start = sizing.problem.start
    return start * np.random.default_rng(0).uniform(0.5, 1.5, len(start))


@pytest.fixture
def rows(sizing):
    return np.arange(len(sizing.structure.limits.case))


@pytest.mark.parametrize("way", ["direct", "adjoint"])
def test_stress_and_displacement_gradients(sizing, x, way):
    limits = sizing.structure.limits

    def responses(at):
        statics = sizing.evaluate(at).solved.statics
        return np.vstack([statics.stresses, statics.displacements])[limits.response, limits.case]

    sensitivity = Sensitivity(sizing.evaluate(x).solved.statics, sizing.area_rates)
    gradients = getattr(sensitivity, way)(limits.responses, limits.response, limits.case)
    for kind in np.unique(limits.kind):
        assert_close(gradients[limits.kind == kind], differences(responses, x)[limits.kind == kind], 1e-6)


def test_weight_gradient(sizing, x):
    expected = differences(lambda at: sizing.evaluate(at).objective, x)
    assert_close(sizing.evaluate(x).objective_gradient(), expected, 1e-7)


@pytest.mark.parametrize("kind", ["tension", "compression", "euler", "displacement"])
def test_constraint_gradients_and_hessian(sizing, x, kind):
    rows = np.flatnonzero(sizing.structure.limits.kind == kind)
    expected = differences(lambda at: sizing.evaluate(at).constraints[rows], x)
    assert_close(sizing.evaluate(x).jacobian(rows), expected, 1e-6)

    multipliers = np.random.default_rng(1).random(len(rows))
    expected = differences(lambda at: multipliers @ sizing.evaluate(at).jacobian(rows), x)
    assert_close(sizing.evaluate(x).hessian(rows, multipliers), expected, 1e-6)


def test_determinacy_tells_how_a_bar_sheds_stress_as_it_grows():
    """By the Sherman-Morrison formula, growing a bar by ΔA divides its stress by 1 + determinacy·ΔA."""
    sizing = sizing_of(example("tapered_ten_bar"))
    start = sizing.problem.start
    statics = sizing.evaluate(start).solved.statics
    for bar, determinacy in enumerate(Sensitivity(statics, sizing.area_rates).determinacy()):
        grown = sizing.evaluate(start + 7 * np.eye(10)[bar]).solved.statics
        assert grown.stresses[bar] == pytest.approx(statics.stresses[bar] / (1 + 7 * determinacy))


def test_few_responses_go_by_adjoint_and_many_go_direct(sizing, x, rows):
    statics, limits = sizing.evaluate(x).solved.statics, sizing.structure.limits
    solve, columns = statics.solve, []
    statics.solve = lambda loads: columns.append(loads.shape[1]) or solve(loads)

    Sensitivity(statics, sizing.area_rates).gradients(limits.responses, limits.response[:2], limits.case[:2])
    assert columns == [2]
    columns.clear()
    Sensitivity(statics, sizing.area_rates[:, [0]]).gradients(limits.responses, limits.response, limits.case)
    assert set(columns) == {1}


def test_one_factorization_serves_every_case_and_derivative(sizing, x, rows, monkeypatch):
    calls, splu = [], factorization.splu
    monkeypatch.setattr(
        factorization, "splu", lambda *args, **options: calls.append(1) or splu(*args, **options)
    )
    sizing.evaluate(x).approximation(rows, np.ones(len(rows)))
    assert len(calls) == 1
