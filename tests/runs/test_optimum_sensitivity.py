"""How an optimum moves, against closed forms and against optimizing again with SLSQP."""

import json
from functools import partial

import numpy as np
import pytest

from benchmarks.functions import PROBLEMS, Example, cantilever
from structopt import InputError, load, minimize, optimize, sensitivity
from structopt.fem.trusses import statics
from structopt.functions.conventions import read_bounds, read_constraints
from structopt.functions.problem import FunctionProblem
from structopt.functions.sampling import Sampler
from structopt.functions.user_function import UserFunction
from structopt.optim.verdict.postoptimal import STEP, Postoptimal
from structopt.reading.parameters import Parameters
from tests.trusses import assert_close, bracket, bracket_weight, example, irregular, sized

NUDGE = 2e-4


def areas(design):
    return np.array([section["area"] for section in design.values()])


@pytest.mark.parametrize(
    ("model", "names"),
    [
        (example("ten_bar"), ["loads.case1", "loads.case1.nodes.2.fy", "defaults.section.area.min"]),
        (example("tapered_ten_bar"), None),
        (example("twenty_five_bar"), ["loads.case1", "limits.1", "materials"]),
        (irregular(2, seed=3), None),
    ],
    ids=["degenerate", "not-a-vertex", "symmetric", "irregular"],
)
@pytest.mark.slow
def test_rates_match_optimizing_again(model, names):
    def solved(model):
        return optimize(model, "sqp", options={"tolerance": 1e-15})

    report, before, parameters = sensitivity(model, names), solved(model), Parameters(load(model))
    assert len(report.parameters) >= 3
    for name, entry in report.parameters.items():
        for side, sign in (("increase", 1), ("decrease", -1)):
            after, rates = solved(parameters.scaled(name, 1 + sign * NUDGE)), entry[side]
            per_percent = 0.01 / NUDGE
            weight = (after.objective - before.objective) * per_percent
            assert rates["objective"] == pytest.approx(weight, rel=0.01, abs=1e-7 * before.objective), name
            moves = (areas(after.design) - areas(before.design)) * per_percent
            assert areas(rates["design"]) == pytest.approx(moves, abs=0.01 * np.abs(moves).max() + 1e-4), name


def test_determinate_truss_follows_its_load_and_allowable():
    rates = sensitivity(bracket()).parameters
    assert list(rates) == ["loads.hang", "defaults.allowable"]
    assert rates["loads.hang"]["increase"]["objective"] == pytest.approx(bracket_weight(0.025, 0.02))
    assert rates["defaults.allowable"]["value"] == 20
    assert_close(areas(rates["defaults.allowable"]["decrease"]["design"]), [0.025, 0.02], 1e-5)


def test_self_weight_is_part_of_its_load_case():
    """A = kP/(σ − kρgL/2), so d ln A/d ln k = σ/(σ − ρgL/2)."""
    model = bracket(
        nodes={"top": [0, 80000], "tip": [0, 0]},
        supports={"top": "pinned", "tip": ["x"]},
        members={"rope": ["top", "tip"]},
        loads={"hang": {"self_weight": True, "nodes": {"tip": {"fy": -30}}}},
    )
    report = sensitivity(model, "loads")
    growth = report.parameters["loads"]["increase"]["objective"] / report.optimum.objective
    assert growth == pytest.approx(0.01 * 20 / (20 - 0.284e-3 * 40000), rel=1e-4)


def test_sides_differ_at_a_kink(command, save):
    """The strut needs 2, which is its min: more load thickens it, and less cannot thin it."""
    model = bracket(defaults={"section": sized(3, least=2), "allowable": 20})
    rates = sensitivity(model).parameters["loads.hang"]
    assert_close(areas(rates["increase"]["design"]), [0.025, 0.02], 1e-5)
    assert_close(areas(rates["decrease"]["design"]), [-0.025, 0], 1e-5)
    assert "+0.0200 (0)" in command("sensitivity", save(model)).stdout


def test_side_with_no_feasible_design(command, save):
    model = bracket(groups={"given": {"members": ["tie"], "section": {"area": 2.5}}})
    rates = sensitivity(model, ["loads.hang", "groups.given.section.area"]).parameters
    assert [[entry[side] is None for side in ("increase", "decrease")] for entry in rates.values()] == [
        [True, False],
        [False, True],
    ]
    assert rates["groups.given.section.area"]["increase"]["objective"] == pytest.approx(
        bracket_weight(0.025, 0)
    )
    assert "infeasible" in command("sensitivity", save(model)).stdout


def test_optimum_that_jumps_is_found_again():
    """A vertical bar and a pair of diagonals, whose cost per unit load is equal: the shorter route wins."""
    model = bracket(
        nodes={"a": [-100, 100], "b": [0, 200], "c": [100, 100], "d": [0, 0]},
        supports=dict.fromkeys("abc", "pinned"),
        members={1: ["a", "d"], 2: ["b", "d"], 3: ["c", "d"]},
        loads={"hang": {"nodes": {"d": {"fy": -100}}}},
    )
    with pytest.warns(UserWarning, match="the optimum jumps with 'nodes.b.2'"):
        report = sensitivity(model, ["nodes.b.2"])
    shorter = optimize(model | {"nodes": model["nodes"] | {"b": [0, 198]}}, "sqp")
    change = report.parameters["nodes.b.2"]["decrease"]["objective"]
    assert change == pytest.approx(shorter.objective - report.optimum.objective, rel=0.01)


def test_optimum_that_nothing_holds_but_its_bounds():
    rates = sensitivity(bracket(defaults={"section": sized(9, least=5), "allowable": 20})).parameters
    assert rates["loads.hang"]["increase"] == {
        "objective": 0,
        "design": {"tie": {"area": 0}, "strut": {"area": 0}},
        "variables": {},
        "nodes": {},
    }


def test_cantilevers_volume_by_its_allowable_stress():
    """dV/dσ = −0.1586, from SLSQP on an independent code."""
    stated = PROBLEMS["cantilever"]
    design = minimize(**stated.arguments()).x

    def problem(factor):
        arguments = Example(
            partial(cantilever, allowable=14000 * factor), design, 0, stated.bounds
        ).arguments()
        limits = read_constraints(arguments["constraints"], 10)
        functions = [UserFunction("fun", arguments["fun"], arguments["jac"]), limits[0].function]
        sampler = Sampler(functions, *read_bounds(stated.bounds, 10), None)
        return FunctionProblem(sampler, limits, np.array(stated.start, dtype=float), None).problem

    optimum = Postoptimal(problem(1), design, problem(1).evaluate(design))
    higher, lower = optimum.rates(problem(1 + STEP), problem(1 - STEP))
    assert [higher.objective / 14000, lower.objective / 14000] == pytest.approx([-0.1586, 0.1586], rel=2e-3)


def test_every_analysis_is_counted(monkeypatch):
    calls, factorize = [], statics.factorize
    monkeypatch.setattr(statics, "factorize", lambda *arguments: calls.append(1) or factorize(*arguments))
    assert sensitivity(example("tapered_ten_bar")).analyses == len(calls) - 1


def test_command_prints_the_functions_json(command, save):
    path = save(bracket())
    ran = command("sensitivity", path, "--parameter", "materials.steel.density", "--json")
    assert json.loads(ran.stdout) == sensitivity(path, ["materials.steel.density"]).to_dict()


def test_no_rates_without_an_optimum(command, save):
    ran = command("sensitivity", save(bracket(limits=[{"displacement": 0.001}])))
    assert ran.exit_code == 1
    assert "no sensitivities without a verified optimum" in ran.stdout


@pytest.mark.parametrize(
    ("changes", "name", "message"),
    [
        ({}, "loads.hung", "no number at 'loads.hung'; did you mean 'loads.hang'"),
        ({}, "units", "choose from loads.hang, defaults.allowable"),
        ({}, "nodes.foot", "is 0, so it cannot change by a percentage"),
        ({"defaults": {"section": {"area": 3}, "allowable": 20}}, "loads", "there are no variables"),
        (
            {"groups": {"g": {"members": ["tie"], "section": sized(3, 3, 3)}}},
            "groups.g.section.area.min",
            "cannot move both ways",
        ),
    ],
)
def test_bad_parameter_names_its_cause(changes, name, message):
    with pytest.raises(InputError, match=message):
        sensitivity(bracket(**changes), [name])
