"""Every derivative of a frame, against central differences of whole analyses."""

from functools import cache

import numpy as np
import pytest

from benchmarks.frame_models import sized_frame
from tests.trusses import assert_close, differences, sizing_of

KINDS = [
    "tension",
    "compression",
    "shear",
    "euler",
    "proportion",
    "displacement",
    "rotation",
    "drift",
    "deflection",
]


@cache
def differenced(dimension, is_second_order):
    """The evaluation at a start with no two sizes alike, and its differences by the variables' logarithms."""
    written = sized_frame(3, dimension, is_second_order)
    # Heavy enough for the axial forces to matter.
    written["loads"]["dead"]["nodes"] |= {
        name: {"fy": -150} for name in written["nodes"] if name.split("-")[1] == "2"
    }
    written["variables"] = {"shared": {"start": 1, "min": 0.5, "max": 2}}
    written["groups"]["g0"]["section"] = written["groups"]["g0"]["section"] | {
        "t": {"variable": "shared", "factor": 0.7}
    }
    written["groups"]["bars"]["section"] = {"area": {"variable": "shared", "factor": -1, "offset": 4}}
    sizing = sizing_of(written)
    x = sizing.problem.start * np.random.default_rng(0).uniform(0.9, 1.1, len(sizing.problem.start))

    def values(step):
        there = sizing.evaluate(x * np.exp(step))
        return np.append(there.constraints, there.objective)

    return sizing, x, differences(values, np.zeros_like(x), 1e-5)


frames = pytest.mark.parametrize("frame", [(2, False), (2, True), (3, False), (3, True)], ids=str)


@frames
@pytest.mark.parametrize("kind", KINDS)
def test_each_row_of_the_jacobian(frame, kind):
    sizing, x, expected = differenced(*frame)
    here = sizing.evaluate(x)
    rows = np.flatnonzero(here.solved.rows.kind == kind)
    assert len(rows)
    sizes = np.maximum(np.abs(expected[rows]).max(axis=1, keepdims=True), 1e-3)
    assert np.abs((here.jacobian(rows) * x - expected[rows]) / sizes).max() < 1e-6


@frames
def test_weight_and_the_adjoint_ways(frame):
    sizing, x, expected = differenced(*frame)
    rng, here = np.random.default_rng(1), sizing.evaluate(x)
    few, weights = rng.choice(len(here.constraints), 8), rng.normal(size=len(here.constraints))
    assert_close(here.objective_gradient() * x, expected[-1], 1e-8)
    assert_close(here.jacobian(few) * x, expected[few], 1e-6)
    assert_close(here.weighted_gradient(weights) * x, weights @ expected[:-1], 1e-6)


def test_second_order_is_no_small_part_of_those_derivatives():
    first, second = differenced(2, False)[2][:-1], differenced(2, True)[2][:-1]
    assert np.abs(second - first).max() > 0.01 * np.abs(first).max()


@frames
def test_approximation_touches_the_truth_and_knows_its_own_derivatives(frame):
    sizing, x, expected = differenced(*frame)
    rng, here = np.random.default_rng(2), sizing.evaluate(x)
    rows = np.arange(len(here.constraints))
    multipliers, step = rng.uniform(size=len(rows)), rng.normal(0, 0.1, len(x))
    approximation = here.approximation(rows, multipliers)
    assert_close(approximation.values(0 * step)[1], here.constraints, 1e-12)
    assert_close(approximation.derivatives(0 * step, multipliers)[1], expected[:-1], 1e-6)

    def lagrangian_gradient(at):
        gradient, jacobian, _ = approximation.derivatives(at, multipliers)
        return gradient + multipliers @ jacobian

    gradient, jacobian, hessian = approximation.derivatives(step, multipliers)
    assert_close(
        np.vstack([gradient, jacobian]),
        differences(lambda at: np.append(*approximation.values(at)), step),
        1e-7,
    )
    assert_close(hessian, differences(lagrangian_gradient, step), 1e-4)
