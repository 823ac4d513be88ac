"""The discrete methods, against enumeration and the best weights of long independent searches."""

import json
from itertools import product

import numpy as np
import pytest
import yaml

from benchmarks.classic_trusses import MODELS
from benchmarks.steel import BEST_KNOWN
from benchmarks.steel_models import lighter_designs, small_steel_frame
from benchmarks.usual_practice import usual_practice
from structopt import InputError, analyze, minimize, optimize, sensitivity
from structopt.model.sections.catalogs import open_catalog
from structopt.optim.integer.integer_search import (
    integer_direction,
    rotate_directions,
    subsequential_interval,
)
from tests.steel import simple_beam


def example(name):
    return yaml.safe_load((MODELS / f"{name}.yaml").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", BEST_KNOWN)
def test_auto_reaches_the_best_known_weight_in_100_analyses(name):
    result = optimize(example(name))
    assert (result.status, result.max_violation) == ("feasible", 0)
    assert result.objective <= BEST_KNOWN[name] + 0.005
    assert result.analyses <= 100


def test_auto_gives_the_same_design_from_an_infeasible_start():
    model = example("two_storey_frame")
    from_the_stiffest = optimize(model)
    model["defaults"]["section"]["start"] = "W6x8.5"
    from_the_lightest = optimize(model)
    assert from_the_lightest.history[0]["max_violation"] > 1
    assert from_the_lightest.design == from_the_stiffest.design


@pytest.mark.slow
def test_three_storey_frame_matches_enumeration():
    model = example("three_storey_frame")
    weight = optimize(model).objective
    # By statics, a mechanism forms in a beam unless 0.9·Fy·Zx ≥ wL²/16, so weaker ones need no analysis.
    shapes = open_catalog("aisc_w", MODELS).in_unit("in")
    is_strong = 0.9 * 36 * shapes.columns["Zx"] >= 2.8 / 12 * 432**2 / 16
    model["groups"]["beams"]["section"] = {"catalog": "aisc_w", "only": shapes.only(is_strong).names}
    assert list(lighter_designs(model, weight)) == []


@pytest.mark.parametrize(("seed", "code"), [(6, "aisc360"), (18, "aisc_asd7")])
@pytest.mark.slow
def test_small_random_frame_matches_enumeration(seed, code):
    model = small_steel_frame(seed, code)
    result = optimize(model, options={"proof_analyses": 0})
    assert result.status == "feasible"
    assert list(lighter_designs(model, result.objective)) == []


def test_auto_is_no_heavier_than_the_usual_practice():
    model = small_steel_frame(1)
    assert optimize(model, options={"patience": 10}).objective <= usual_practice(model)[0]


@pytest.mark.parametrize("method", ["auto", "igd", "exterior"])
def test_when_no_section_suffices_the_group_and_the_check_are_named(command, save, method):
    model = simple_beam(420, 0.3, {"catalog": "aisc_w", "only": ["W8"]}, {"Lb": 0})
    run = command("run", save(model), "--method", method, "--no-plot")
    assert run.exit_code == 1
    assert "aisc360, group steel: member 1 at 210" in " ".join(run.stdout.split())
    assert "by F2.1" in run.stdout
    assert "W8x67" in run.stdout


@pytest.mark.slow
def test_igd_ends_within_5_percent_and_plots_its_penalty_function(command, tmp_path):
    result = json.loads(command("run", MODELS / "two_storey_frame.yaml", "--method", "igd", "--json").stdout)
    assert (result["status"], result["gradients"]) == ("feasible", 0)
    assert result["objective"] <= 1.05 * BEST_KNOWN["two_storey_frame"]
    penalized = [cycle["penalty_function"] for cycle in result["cycles"]]
    assert penalized == sorted(penalized, reverse=True)
    assert analyze(tmp_path / "results/two_storey_frame/design.yaml").design == result["design"]
    assert (tmp_path / "results/two_storey_frame/history.png").exists()


def test_integer_steps_follow_the_papers_equations():
    direction = np.array([0.8, -0.2, 0.5])
    assert integer_direction(direction).tolist() == [4, -1, 2]
    assert np.array(list(subsequential_interval(direction, 9))).tolist() == [[1, 0, 1], [2, 0, 1], [3, -1, 2]]
    assert rotate_directions(np.eye(2), np.array([3.0, 4.0])) == pytest.approx(
        np.array([[0.6, 0.8], [-0.8, 0.6]])
    )


@pytest.mark.parametrize("name", ["ten_bar_discrete", "twenty_five_bar_discrete"])
def test_exterior_rounds_to_a_feasible_design_near_the_best(name):
    result = optimize(example(name), "exterior")
    assert result.status == "feasible"
    assert BEST_KNOWN[name] - 0.01 <= result.objective <= 1.02 * BEST_KNOWN[name]


@pytest.mark.parametrize("method", ["auto", "igd", "exterior"])
def test_stepped_dimensions_are_the_users_own_numbers(method):
    widths, depths = [1, 1.5, 2], [round(4 + 0.3 * step, 1) for step in range(21)]
    section = {"shape": "rectangle", "b": {"values": widths}, "h": {"min": 4, "max": 10, "step": 0.3}}
    model = simple_beam(100, 0.3, section)
    model["groups"]["steel"] |= {"check": None, "allowable": 20}
    found = optimize(model, method).design["steel"]
    passing = [(b, h) for b, h in product(widths, depths) if 0.3 * 100**2 / 8 / (b * h**2 / 6) <= 20]
    assert (found["b"], found["h"]) in passing
    assert found["area"] <= min(b * h for b, h in passing) * (1 if method == "auto" else 1.15) + 1e-9


def test_a_discrete_design_has_no_tolerance_to_lean_on(command, save):
    model = simple_beam(100, 0.16 * (1 + 2e-6), {"shape": "rectangle", "b": 0.6, "h": {"values": [9, 10]}})
    model["groups"]["steel"] |= {"check": None, "allowable": 20}
    run = command("run", save(model), "--no-plot")
    assert run.exit_code == 1
    assert "1.000002 fails" in run.stdout


def test_what_cannot_take_discrete_variables_says_so():
    with pytest.raises(InputError, match="'sqp' cannot take discrete variables; use auto, exterior or igd"):
        optimize(example("ten_bar_discrete"), "sqp")
    with pytest.raises(InputError, match="rates need a smooth optimum"):
        sensitivity(example("ten_bar_discrete"))
    with pytest.raises(InputError, match="'igd' needs every variable to be discrete"):
        minimize(lambda x: x @ x, [1.0], method="igd")
