"""A saddle point is not `optimal`, and a run goes on down from it."""

from dataclasses import replace

import numpy as np
import pytest

from structopt import minimize, optimize
from structopt.optim.auto.auto import Auto
from structopt.optim.core.evaluator import Evaluator
from structopt.optim.driver import drive
from structopt.optim.verdict.reduced_hessian import free_curvature
from tests.trusses import example, sizing_of

HEIGHT, BAY, PUSH, SWAY, MODULUS, DENSITY, LEAST, LINK = 4, 6, 5, 0.02, 200e6, 7850, 0.02, 0.002


def like_columns(count, link=LINK):
    """Round cantilevers in a row, tied at their tops, each with the same push and the same limit on sway."""
    places, diameter = range(count), {"start": 0.2, "min": LEAST, "max": 0.5}
    columns = {f"column{i}": [f"foot{i}", f"top{i}"] for i in places}
    links = {f"link{i}": [f"top{i - 1}", f"top{i}"] for i in places[1:]}
    column = {"type": "frame", "section": {"shape": "round", "d": diameter}}
    return {
        "units": {"length": "m", "force": "kN"},
        "materials": {"steel": {"E": MODULUS, "density": DENSITY}},
        "nodes": {f"{end}{i}": [BAY * i, y] for i in places for end, y in [("foot", 0), ("top", HEIGHT)]},
        "supports": {f"foot{i}": "fixed" for i in places},
        "members": columns | links,
        "groups": {name: {**column, "members": [name]} for name in columns}
        | {"links": {"members": list(links), "section": {"area": link}}},
        "loads": {"wind": {"nodes": {f"top{i}": {"fx": PUSH} for i in places}}},
        "limits": [{"displacement": SWAY, "nodes": [f"top{i}" for i in places], "directions": ["x"]}],
    }


def diameters(result):
    return sorted(section["d"] for name, section in result.design.items() if name != "links")


def sum_of_fourth_powers(count):
    """Σd⁴ that meets the limit with rigid links, from the sway PL³/3EI. The weight, Σd², is then least
    with all of it in one column, and greatest with like columns."""
    return 64 / np.pi * count * PUSH * HEIGHT**3 / (3 * MODULUS * SWAY)


@pytest.mark.parametrize("method", ["auto", "sqp"])
def test_run_leaves_two_like_columns(method):
    """The closed form gives 917.9 kg, and the link's stretch adds the rest. The saddle is at 1,243.81."""
    result = optimize(like_columns(2), method)
    assert (result.status, result.objective) == ("optimal", pytest.approx(918.43, abs=0.03))


def test_a_row_of_like_columns_ends_with_one_stout_one():
    result = optimize(like_columns(4, link=0.05))
    assert result.status == "optimal"
    assert diameters(result) == pytest.approx([*[LEAST] * 3, sum_of_fourth_powers(4) ** 0.25], rel=2e-3)


def test_too_few_analyses_never_give_an_optimal_saddle():
    for most in (2, 3, 5):
        result = optimize(like_columns(2), max_analyses=most)
        assert result.analyses <= most
        assert result.status == "feasible" or result.objective < 919


def test_a_method_that_returns_to_the_saddle_is_not_believed():
    class Stubborn:
        start = None

        def solve(self, problem):
            self.start = problem.start if self.start is None else self.start
            return Auto().solve(replace(problem, start=self.start))

    problem, solves = sizing_of(like_columns(2)).problem, []
    run = drive(replace(problem, evaluate=lambda x: solves.append(x) or problem.evaluate(x)), Stubborn())
    assert (run.status, run.analyses) == ("feasible", len(solves) - 1)
    assert run.best.evaluation.objective < 1240


def test_a_trusses_curvature_takes_no_analysis_and_matches_differences():
    problem = sizing_of(example("ten_bar_displacement")).problem
    run = drive(problem, Auto())
    found = []
    for has_hessian in (True, False):
        at_optimum = replace(
            problem, start=run.best.design, form=replace(problem.form, has_hessian=has_hessian)
        )
        evaluator = Evaluator(at_optimum, 99, *[lambda _: None] * 3, is_strict=False)
        found.append(free_curvature(evaluator, evaluator.best, run.optimality.multipliers).values)
        assert evaluator.analyses == 1 + len(found[0]) * (not has_hessian)
    assert len(found[0]) > 1
    assert found[0] == pytest.approx(found[1], rel=0.02)


def double_well(x):
    """Least at y = ±1/√2."""
    return x[0] ** 2 - x[1] ** 2 + x[1] ** 4


def test_every_method_leaves_a_functions_saddle(method):
    result = minimize(double_well, [1, 0], method=method)
    assert (result.success, result.fun) == (True, pytest.approx(-1 / 4, abs=1e-5))


CIRCLE = {"fun": lambda x: x @ x - 1}
# Each least value is a closed form.
FUNCTIONS = {
    "a maximum": (-1, lambda x: (x**4 - x**2).sum(), [0] * 4, {}),
    "on a bound with no pull": (-1 / 4, double_well, [1, 0], {"bounds": [(-9, 9), (-9, 0)]}),
    "in a corner": (-1, lambda x: x @ x - 3 * x.prod(), [0, 0], {"bounds": [(0, 1)] * 2}),
    "a minimum, since bounds bar the way": (
        0,
        lambda x: x @ x + 3 * x.prod(),
        [0, 0],
        {"bounds": [(0, 1)] * 2},
    ),
    "round an obstacle": (1, lambda x: x**2 @ [1, 2], [0, 3], {"constraints": {"type": "ineq", **CIRCLE}}),
    "along an equality": (-1, lambda x: x[1], [0, 1], {"constraints": {"type": "eq", **CIRCLE}}),
    "an inflection": (-1, lambda x: x[0] ** 3, [0], {"bounds": [(-1, 1)]}),
    "no curvature": (-4 / 27, lambda x: x[0] ** 2 - x[1] ** 4 + x[1] ** 6, [1, 0], {}),
}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_stationary_points_of_other_kinds(name):
    least, function, start, arguments = FUNCTIONS[name]
    result = minimize(function, start, **arguments)
    assert (result.verdict, result.fun) == ("optimal", pytest.approx(least, abs=1e-4))


def test_a_saddle_left_untested_is_no_success():
    result = minimize(
        double_well, [0, 0], lambda x: [2 * x[0], 4 * x[1] ** 3 - 2 * x[1]], options={"maxfev": 2}
    )
    assert (result.success, result.verdict) == (False, "feasible")
