"""Every method on small trusses. Expected values are closed forms unless a test says otherwise."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.random_models import random_truss
from structopt import InputError, UnstableStructureError, analyze, optimize
from structopt.fem.trusses import statics
from structopt.optim.auto.auto import Auto
from structopt.optim.driver import drive
from structopt.optim.sequential import sqp
from tests.trusses import STEEL, bracket, bracket_weight, example, irregular, sized, sizing_of

E = STEEL["E"]


def areas(result):
    return [section["area"] for section in result.design.values()]


def test_determinate_truss_is_fully_stressed(method, near):
    result = optimize(
        bracket(defaults={"section": sized(), "allowable": {"tension": 25, "compression": 10}}), method
    )
    assert (result.status, result.method) == ("optimal", method)
    assert areas(result) == near([2, 4], rel=1e-4)
    assert result.objective == near(bracket_weight(2, 4), rel=1e-5)
    assert result.utilization == near({"tie": 1, "strut": 1}, rel=1e-4)


def test_euler_limit_sizes_the_strut(method):
    defaults = {"section": sized(), "allowable": 40, "check": {"code": "euler", "coefficient": 1}}
    result = optimize(bracket(defaults=defaults), method)
    assert areas(result) == pytest.approx([1.25, np.sqrt(40 * 120**2 / E)], rel=1e-4)


def test_displacement_limit_gives_areas_in_proportion_to_force(method):
    """The least volume for a sag δ under P is (Σ|N|L)²/(P·E·δ)."""
    result = optimize(bracket(limits=[{"displacement": 0.1}]), method)
    assert result.objective == pytest.approx(
        STEEL["density"] * (50 * 150 + 40 * 120) ** 2 / (30 * E * 0.1), rel=1e-4
    )


def test_hanging_bar_carries_its_own_weight(method, near):
    """Half of the bar's weight hangs from its lower end: A = P/(σ − ρgL/2)."""
    model = bracket(
        nodes={"top": [0, 80000], "tip": [0, 0]},
        supports={"top": "pinned", "tip": ["x"]},
        members={"rope": ["top", "tip"]},
        loads={"hang": {"self_weight": True, "nodes": {"tip": {"fy": -30}}}},
    )
    assert areas(optimize(model, method)) == near([30 / (20 - 0.284e-3 * 40000)], rel=1e-4)


def test_three_bar_truss(method):
    """Equal outer bars under a load at 45°: areas (3 + √3)/6 and 1/√6, in units of P/σ."""
    push = 20 / np.sqrt(2)
    model = bracket(
        nodes={1: [-100, 100], 2: [0, 100], 3: [100, 100], 4: [0, 0]},
        supports=dict.fromkeys([1, 2, 3], "pinned"),
        members={1: [1, 4], 2: [2, 4], 3: [3, 4]},
        groups={"outer": {"members": [1, 3]}},
        loads={"right": {"nodes": {4: {"fx": push, "fy": -push}}}},
    )
    assert areas(optimize(model, method)) == pytest.approx([(3 + 3**0.5) / 6, 6**-0.5], rel=5e-3)


def test_named_variable_sizes_two_groups(method):
    groups = {
        "upper": {"members": ["tie"], "section": {"area": {"variable": "a", "factor": 2, "offset": 0.1}}},
        "lower": {"members": ["strut"], "section": {"area": {"variable": "a"}}},
    }
    result = optimize(bracket(variables={"a": {"min": 0.1, "max": 9}}, groups=groups), method)
    assert result.variables == pytest.approx({"a": 2}, rel=1e-4)
    assert areas(result) == pytest.approx([4.1, 2], rel=1e-4)


@pytest.mark.parametrize(
    ("factor", "offset", "bounds"),
    [(-1, 10, (0.001, 9)), (1, 1, (0, 9)), (1e-6, 0, (1e5, 9e6)), (1, 20, (-19, 0))],
    ids=["cut-away", "added-on", "other-unit", "negative"],
)
@pytest.mark.slow
def test_optimum_does_not_depend_on_how_an_area_is_written(method, factor, offset, bounds):
    groups = {
        "g": {"members": ["tie"], "section": {"area": {"variable": "v", "factor": factor, "offset": offset}}}
    }
    variable = {"start": bounds[0], "min": bounds[0], "max": bounds[1]}
    result = optimize(bracket(variables={"v": variable}, groups=groups), method)
    assert (result.status, areas(result)) == ("optimal", pytest.approx([2.5, 2], rel=1e-4))
    assert result.variables["v"] == pytest.approx((2.5 - offset) / factor, rel=1e-3)


def test_small_member_is_sized_beside_heavy_fixed_ones(method):
    result = optimize(
        bracket(
            groups={"given": {"members": ["tie"], "section": {"area": 1e6}}},
            defaults={"section": sized(20), "allowable": 20},
        ),
        method,
    )
    assert (result.status, areas(result)) == ("optimal", pytest.approx([1e6, 2], rel=1e-4))
    assert result.governing[0]["saving"] == pytest.approx(bracket_weight(0, 2) / 100, rel=1e-3)


def test_optimum_with_very_thin_bars_is_verified():
    """SLSQP gives the weight."""
    model = example("ten_bar")
    model["defaults"]["section"] = sized(4, 1e-4, 20)
    result = optimize(model)
    assert result.status == "optimal"
    assert result.objective <= (1 + 1e-4) * optimize(model, "sqp").objective


def test_sqp_restarts_when_slsqp_claims_success_too_soon(monkeypatch):
    slsqp, runs = sqp.minimize, []

    def hasty_at_first(*arguments, options, **others):
        runs.append(slsqp(*arguments, options=options if runs else {"ftol": 0.01}, **others))
        return runs[-1]

    monkeypatch.setattr(sqp, "minimize", hasty_at_first)
    assert optimize(example("ten_bar"), "sqp").status == "optimal"
    assert [run.success for run in runs] == [True, True]


@pytest.mark.parametrize("dimension", [2, 3])
def test_methods_agree_on_an_irregular_model(dimension):
    model = irregular(dimension, seed=3)
    auto, peer = optimize(model), optimize(model, "sqp")
    assert auto.status == peer.status == "optimal"
    assert auto.objective == pytest.approx(peer.objective, rel=1e-4)


def test_limit_that_no_design_can_meet_is_named(method):
    result = optimize(bracket(limits=[{"displacement": 0.001, "directions": ["y"]}]), method)
    assert result.status == "infeasible"
    limit, *bounds = result.governing
    assert [(bound["limit"], bound["group"]) for bound in bounds] == [("max", "tie"), ("max", "strut")]
    assert (limit["limit"], limit["number"], limit["places"][0]["node"]) == ("displacement", 1, "tip")
    assert result.max_violation == pytest.approx(limit["places"][0]["utilization"] - 1)


def test_overstressed_member_of_fixed_size_is_named(method):
    result = optimize(bracket(groups={"given": {"members": ["tie"], "section": {"area": 1}}}), method)
    assert result.status == "infeasible"
    assert [limit["places"] for limit in result.governing] == [
        [{"member": "tie", "case": "hang", "utilization": pytest.approx(2.5)}]
    ]


def test_auto_blames_only_the_limit_that_cannot_be_met():
    """Self-weight leaves the tie slightly overstressed after the first step."""
    model = bracket(groups={"given": {"members": ["strut"], "section": {"area": 1}}})
    model["loads"]["hang"]["self_weight"] = True
    model["defaults"]["section"] = sized(50)
    assert [limit["group"] for limit in optimize(model).governing] == ["given"]


def test_auto_gives_up_on_an_impossible_model_quickly():
    result = optimize(example("ten_bar", limits=[{"displacement": 0.5}]))
    assert (result.status, result.stop_reason) == ("infeasible", "no nearby design violates the limits less")
    assert result.analyses <= 12


@pytest.mark.slow
@pytest.mark.parametrize("method", ["auto", "sqp", "mmfd", "slp", "dual"])
def test_same_optimum_in_either_system_of_units(method, near):
    """`mfd` stops short on this truss, at a weight that a change in the last bit of E moves by 0.5%."""
    imperial, metric = (optimize(random_truss(1, units, most_bays=3), method) for units in ("kip-in", "N-m"))
    assert metric.objective == near(0.45359237 * imperial.objective, rel=1e-6)


def test_start_outside_the_bounds_is_clipped(method):
    with pytest.warns(UserWarning, match="500 is outside"):
        result = optimize(bracket(defaults={"section": sized(start=500), "allowable": 20}), method)
    assert result.history[0]["objective"] == pytest.approx(bracket_weight(50, 50))
    assert result.status == "optimal"


def test_zero_force_bar_ends_on_its_bound(method):
    result = optimize(bracket(loads={"pull": {"nodes": {"tip": {"fx": 30}}}}), method)
    assert result.status == "optimal"
    assert areas(result) == [0.1, pytest.approx(1.5, rel=1e-4)]


@pytest.mark.slow
def test_duplicate_limits_and_cases_change_nothing(method, near):
    model = example("twenty_five_bar")
    model["limits"] *= 2
    model["loads"]["again"] = model["loads"]["case2"]
    result = optimize(model, method)
    assert result.objective == near(545.16, rel=1e-4)
    # The report's tolerances may stop mfd short of the verdict's.
    assert result.status == "optimal" or (method, result.status) == ("mfd", "feasible")


@pytest.mark.parametrize("changes", [{"defaults": {"section": sized()}}, {"loads": {"none": {}}}])
def test_with_nothing_to_resist_every_bar_is_least(method, changes):
    with pytest.warns(UserWarning, match="nothing"):
        result = optimize(bracket(**changes), method)
    assert (result.status, areas(result)) == ("optimal", [0.1, 0.1])


@pytest.mark.parametrize("section", [{"area": 3}, sized(3, 3, 3)])
def test_model_with_no_freedom_is_analysed_once(method, section):
    result = optimize(bracket(defaults={"section": section, "allowable": 20}), method)
    assert (result.status, result.analyses, areas(result)) == ("feasible", 1, [3, 3])


@pytest.mark.parametrize(
    ("start", "least", "most"), [(1e-6, 1e-6, 1e6), (1e6, 1e-6, 1e6), (0.1, 0.1, 20), (5e19, 0.1, 1e20)]
)
def test_auto_copes_with_extreme_starts_and_bounds(start, least, most):
    """The optimum of this truss is determinate, so SLSQP from the usual start is the reference."""
    model = example("ten_bar", groups={})
    model["defaults"]["section"] = sized(4, least, 20)
    expected = optimize(model, "sqp").objective
    model["defaults"]["section"] = sized(start, least, most)
    result = optimize(model)
    assert (result.status, result.objective) == ("optimal", pytest.approx(expected, rel=1e-4))
    assert result.analyses <= 25


def test_auto_steps_back_from_a_design_that_cannot_be_analysed():
    sizing, seen = sizing_of(example("ten_bar")), []

    def evaluate(x):
        seen.append(x)
        if len(seen) > 1 and np.allclose(x, seen[1], rtol=0.05):
            raise UnstableStructureError
        return sizing.evaluate(x)

    run = drive(replace(sizing.problem, evaluate=evaluate), Auto())
    assert (run.status, run.best.evaluation.objective) == ("optimal", pytest.approx(1497.60, rel=1e-4))


@pytest.mark.slow
def test_count_of_analyses_is_the_count_of_factorizations(method, monkeypatch):
    calls, factorize = [], statics.factorize
    monkeypatch.setattr(statics, "factorize", lambda *arguments: calls.append(1) or factorize(*arguments))
    assert optimize(example("tapered_ten_bar"), method).analyses == len(calls) - 1


def test_run_cut_short_is_not_called_optimal():
    model = example("seventy_two_bar", optimize={"method": "sqp", "max_analyses": 2})
    result = optimize(model)
    assert (result.method, result.analyses, result.status) == ("sqp", 2, "feasible")
    assert optimize(model, "auto", max_analyses=20).status == "optimal"


def test_reference_figures_do_not_steer_the_method():
    misled = optimize(example("ten_bar", reference={"auto": {"objective": 1, "analyses": 1}}))
    assert misled == optimize(example("ten_bar"))


@pytest.mark.slow
def test_history_starts_at_the_start_and_holds_the_reported_design(method):
    result = optimize(example("ring"), method)
    start = analyze(example("ring"))
    assert result.history[0] == {
        "analyses": 1,
        "objective": start.weight,
        "max_violation": start.max_violation,
    }
    assert result.history[result.best_iteration]["objective"] == result.objective


@pytest.mark.parametrize("count", [0, 2.5, "9"])
def test_bad_limit_on_analyses_is_refused(count):
    with pytest.raises(InputError, match="max_analyses must be a whole number"):
        optimize(bracket(), max_analyses=count)
