"""Badly scaled functions, on which a verdict could flatter. Each answer is a closed form."""

import numpy as np
import pytest

from structopt import InputError, minimize


def at_least_zero(function):
    return {"type": "ineq", "fun": function}


def bowl(x):
    return ((x - 1.3) ** 2).sum()


def can(volume, least):
    """The least area of a can has its height equal to its diameter."""
    radius = (volume / (2 * np.pi)) ** (1 / 3)
    arguments = {
        "fun": lambda x: 2 * np.pi * x[0] * (x[0] + x[1]),
        "x0": [1, 1],
        "bounds": [(least, 1)] * 2,
        "constraints": at_least_zero(lambda x: np.pi * x[0] ** 2 * x[1] - volume),
    }
    return arguments, [radius, 2 * radius]


CASES = {
    "large variable": ({"fun": lambda x: (x[0] - 10003) ** 2 + (x[1] - 4) ** 2, "x0": [1e4, 0]}, [10003, 4]),
    "steep term": ({"fun": lambda x: 1e7 * (x[0] - 1) ** 2 + (x[1] - 5) ** 2, "x0": [0, 0]}, [1, 5]),
    "steep and held": (
        {
            "fun": lambda x: 1e6 * x[0] + (x[1] - 5) ** 2,
            "x0": [1, 0],
            "constraints": at_least_zero(lambda x: x[0]),
        },
        [0, 5],
    ),
    "wall": (
        {"fun": lambda x: np.exp(min(500 * (x[0] - 1), 600)) - x[0], "x0": [0.95]},
        [1 - np.log(500) / 500],
    ),
    "wall and bowl": (
        {"fun": lambda x: np.exp(min(200 * (x[0] - 1), 200)) - x[0] + (x[1] - 3) ** 2, "x0": [0, 0]},
        [1 - np.log(200) / 200, 3],
    ),
    "large constant": ({"fun": lambda x: 1e9 + bowl(x), "x0": [0, 0]}, [1.3, 1.3]),
    "single precision": ({"fun": lambda x: np.float32(bowl(x)), "x0": [3, 4]}, [1.3, 1.3]),
    "flat beyond its limit": (
        {
            "fun": lambda x: x[0],
            "x0": [1],
            "bounds": [(1e-3, 1)],
            "constraints": at_least_zero(lambda x: x[0] ** 3 - 1e-3),
        },
        [0.1],
    ),
    "shrinking constraint": (
        {"fun": lambda x: x[0], "x0": [1], "constraints": at_least_zero(lambda x: x[0] ** 3 - 1e-6)},
        [0.01],
    ),
    "can": can(330e-6, least=1e-3),
    "small can": can(33e-6, least=0),
}


@pytest.mark.parametrize("name", CASES)
@pytest.mark.slow
def test_success_means_the_optimum(method, name):
    arguments, optimum = CASES[name]
    result = minimize(**arguments, method=method, options={"max_analyses": 1500})
    assert not result.success or result.x == pytest.approx(optimum, rel=0.02, abs=2e-4)
    if method == "auto":
        assert result.x == pytest.approx(optimum, rel=1e-3, abs=1e-6)
        # Rounding hides the last of the gain there.
        assert result.success or name == "large constant", result.message


def test_comparison_in_place_of_a_constraint():
    with pytest.raises(InputError, match=r"constraints\[0\] returned true or false"):
        minimize(bowl, [0], constraints=at_least_zero(lambda x: x[0] <= 0.5))


def test_scipys_order_of_arguments_gets_a_hint():
    with pytest.raises(InputError, match="give extra arguments as args="):
        minimize(lambda x, a: bowl(x - a), [0], (3,))
