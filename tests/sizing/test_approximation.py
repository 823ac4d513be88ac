"""The explicit approximation, against real analyses and against differences of itself."""

import numpy as np
import pytest

from tests.trusses import assert_close, bracket, differences, example, irregular, sized, sizing_of


def approximate(model, weigh=np.zeros):
    sizing = sizing_of(model)
    x = sizing.problem.start
    rows = np.arange(len(sizing.structure.limits.case))
    multipliers = weigh(len(rows))

    def truth(step):
        moved, constant = sizing.evaluate(x * np.exp(step)), sizing.problem.constant
        return np.log(
            (moved.objective - constant) / (sizing.evaluate(x).objective - constant)
        ), moved.constraints

    return sizing.evaluate(x).approximation(rows, multipliers), truth, multipliers, np.zeros(len(x))


def random_multipliers(count):
    return np.random.default_rng(2).random(count) / count


EULER = {"section": sized(), "allowable": 20, "check": {"code": "euler", "coefficient": 4}}


@pytest.mark.parametrize(
    ("model", "step"),
    [
        (example("twenty_five_bar"), np.full(8, -2.0)),
        (bracket(defaults=EULER, limits=[{"displacement": 1}]), np.array([1.5, -2.0])),
    ],
    ids=["scaling", "determinate"],
)
def test_exact_in_the_cases_it_claims(model, step):
    approximation, truth, _, _ = approximate(model)
    assert approximation.values(step)[0] == pytest.approx(truth(step)[0])
    assert_close(approximation.values(step)[1], truth(step)[1], 1e-9)


@pytest.mark.parametrize("dimension", [2, 3])
def test_lagrangian_is_right_to_second_order(dimension):
    approximation, truth, multipliers, here = approximate(irregular(dimension), random_multipliers)
    _, jacobian, hessian = approximation.derivatives(here, multipliers)
    assert_close(jacobian, differences(lambda step: truth(step)[1], here), 1e-6)

    def lagrangian(step):
        objective, constraints = truth(step)
        return objective + multipliers @ constraints

    assert_close(hessian, differences(lambda step: differences(lagrangian, step, 1e-3), here, 1e-3), 1e-4)


@pytest.mark.parametrize("dimension", [2, 3])
def test_derivatives_far_from_the_centre(dimension):
    approximation, _, multipliers, here = approximate(irregular(dimension), random_multipliers)
    step = np.random.default_rng(3).uniform(-1, 1, len(here))
    gradient, jacobian, hessian = approximation.derivatives(step, multipliers)
    assert_close(gradient, differences(lambda at: approximation.values(at)[0], step), 1e-7)
    assert_close(jacobian, differences(lambda at: approximation.values(at)[1], step), 1e-7)

    def lagrangian_gradient(at):
        gradient, jacobian, _ = approximation.derivatives(at, multipliers)
        return gradient + multipliers @ jacobian

    assert_close(hessian, differences(lagrangian_gradient, step), 1e-7)
