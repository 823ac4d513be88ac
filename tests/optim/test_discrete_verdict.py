"""What a discrete result claims: that no swap is lighter, why not, how far the relaxed design is, and proofs.

Expected values come from enumeration by real analyses, or from statics by hand.
"""

import json
from itertools import product

import numpy as np
import pytest

import structopt
from benchmarks.discrete_problems import braced_tower, frame_of_35_members, generated
from benchmarks.discrete_search import passing_swaps
from benchmarks.steel_models import lighter_designs, small_steel_frame
from structopt import analyze, optimize
from structopt.response.frame_structure import FrameStructure
from structopt.runs.optimization import Optimization
from structopt.sizing.frames import choices
from tests.steel import simple_beam

HASTY = {"patience": 1, "proof_analyses": 0}
AREAS = [100 * step for step in range(1, 41)]


def bracket(areas=AREAS, **changes):
    """A 3-4-5 bracket under 90 kN. By statics the tie carries 150 kN and the strut 120 kN."""
    return {
        "units": {"length": "mm", "force": "N"},
        "materials": {"steel": {"E": 200_000, "density": 7.85e-6}},
        "nodes": {"tip": [4000, 0], "low": [0, 0], "high": [0, 3000]},
        "supports": {"low": "pinned", "high": "pinned"},
        "members": {"tie": ["high", "tip"], "strut": ["low", "tip"]},
        "defaults": {"section": {"area": {"values": areas}}, "allowable": 160},
        "loads": {"hung": {"nodes": {"tip": {"fy": -90_000}}}},
    } | changes


def bracket_weight(tie, strut):
    return 7.85e-6 * (5000 * tie + 4000 * strut)


def test_a_determinate_truss_is_proven_and_its_relaxed_weight_is_a_bound():
    result = optimize(bracket(), options={"proof_analyses": 0})
    assert result.status == "optimal"
    assert result.design == {"tie": {"area": 1000}, "strut": {"area": 800}}
    fully_stressed = bracket_weight(150_000 / 160, 120_000 / 160)
    gap = bracket_weight(1000, 800) / fully_stressed - 1
    assert result.relaxed == pytest.approx(
        {"objective": fully_stressed, "gap": gap, "is_bound": True}, rel=1e-3
    )


def test_lighter_names_the_next_area_down_and_its_limit():
    choice = optimize(bracket()).lighter["tie"]
    assert (choice["area"], choice["limit"], choice["group"]) == (900, "tension", "tie")
    assert choice["utilization"] == pytest.approx(150_000 / 900 / 160)
    assert choice["saving"] == pytest.approx(bracket_weight(100, 0))


def test_a_limit_on_movement_is_proven_as_by_virtual_work():
    def sag(tie, strut):
        return 90_000 / 200_000 * ((5 / 3) ** 2 * 5000 / tie + (4 / 3) ** 2 * 4000 / strut)

    model = bracket(limits=[{"displacement": 4, "directions": ["y"]}])
    result = optimize(model, options={"proof_analyses": 0})
    least = min(bracket_weight(*areas) for areas in product(AREAS, repeat=2) if sag(*areas) <= 4)
    assert (result.status, result.weight) == ("optimal", pytest.approx(least))
    assert result.relaxed["is_bound"]
    assert result.relaxed["objective"] <= least


def test_a_design_at_its_lightest_sizes_has_no_lighter_choice():
    result = optimize(bracket([2000, 3000]))
    assert (result.status, result.lighter) == ("optimal", {"tie": None, "strut": None})


def test_a_beam_under_its_own_weight_is_proven_by_enumeration():
    model = simple_beam(240, 0.1, {"catalog": "aisc_w"}, {"Lb": 0})
    next(iter(model["loads"].values()))["self_weight"] = True
    result = optimize(model)
    assert (result.status, result.relaxed["is_bound"]) == ("optimal", True)
    assert list(lighter_designs(model, result.weight)) == []
    unproven = optimize(model, options=HASTY)
    assert (unproven.status, unproven.relaxed["is_bound"]) == ("feasible", False)


def test_a_determinate_beam_is_proven_under_the_direct_analysis():
    """By F2-1, the lightest braced shape with 0.9·Fy·Zx of at least wL²/8 = 720 kip·in is a W12x14."""
    result = optimize(simple_beam(240, 0.1, {"catalog": "aisc_w"}, {"Lb": 0}), options=HASTY)
    assert (result.status, result.design["steel"]["section"]) == ("optimal", "W12x14")
    assert result.relaxed["gap"] < 0.15


def test_the_proof_finds_what_a_hasty_search_misses():
    model = small_steel_frame(6)
    result = optimize(model, options={"patience": 1})
    assert result.status == "optimal"
    assert list(lighter_designs(model, result.weight)) == []


@pytest.mark.parametrize("seed", [2001, 2003, 2004, 2005])
def test_no_single_swap_is_lighter_however_hasty_the_search(seed):
    optimization = Optimization(structopt.load(generated(seed)), options=HASTY)
    best = optimization.run().best
    assert list(passing_swaps(optimization.sizing.problem, best.design)) == []


@pytest.mark.parametrize("method", ["auto", "igd"])
def test_each_lighter_choice_is_as_analyze_finds_it(method):
    model = small_steel_frame(3)
    result = optimize(model, method, options=HASTY if method == "auto" else {})
    assert any(result.lighter.values())
    for name, choice in result.lighter.items():
        if choice:
            sections = {group: each["section"] for group, each in (result.design | {name: choice}).items()}
            groups = {group: model["groups"][group] | {"section": sections[group]} for group in sections}
            swapped = analyze(model | {"groups": groups})
            assert choice["saving"] == pytest.approx(result.weight - swapped.weight)
            assert max(choice["utilization"] - 1, 0) == pytest.approx(swapped.max_violation)


def test_every_analysis_is_counted_and_partial_ones_agree_with_whole_ones(monkeypatch):
    model = structopt.load(frame_of_35_members())
    whole, solved, solve = optimize(model, options=HASTY), [], FrameStructure.solve
    monkeypatch.setattr(choices, "_MANY_ROWS", 0)
    monkeypatch.setattr(
        FrameStructure, "solve", lambda self, *design: solved.append(self) or solve(self, *design)
    )
    partial = optimize(model, options=HASTY)
    assert len(set(solved)) > 1
    assert partial.analyses == len(solved) - 1  # the closing one is free
    assert partial.design == whole.design
    for name, choice in whole.lighter.items():
        assert partial.lighter[name]["utilization"] == pytest.approx(choice["utilization"], rel=0.01)


@pytest.mark.filterwarnings("ignore:the design is")
@pytest.mark.parametrize("seed", range(3))
def test_a_stress_limited_tower_ends_near_its_continuous_optimum(seed):
    """Each of the list's areas is under 1.7 times the one before, which bounds the cost of rounding up."""
    model = braced_tower(np.random.default_rng(seed), has_sway_limit=False)
    areas, result = model["defaults"]["section"]["area"]["values"], optimize(model, options=HASTY)
    model["defaults"]["section"]["area"] = {"min": areas[0], "max": areas[-1]}
    continuous = optimize(model).weight
    assert result.relaxed["objective"] == pytest.approx(continuous, rel=2e-3)
    assert continuous <= result.weight < 1.3 * continuous


def test_continuous_sizes_beside_listed_ones_end_on_their_limits():
    groups = {"strut": {"members": ["strut"], "section": {"area": {"min": 10, "max": 5000}}}}
    result = optimize(bracket(groups=groups))
    assert result.design["tie"]["area"] == 1000
    assert result.design["strut"]["area"] == pytest.approx(750, rel=3e-4)
    assert (result.status, list(result.lighter)) == ("feasible", ["tie"])


def test_a_search_that_stops_early_says_so():
    with pytest.warns(UserWarning, match="stopped early: it reached the limit of 4 analyses"):
        result = optimize(generated(2001), max_analyses=4)
    assert (result.status, result.lighter) == ("feasible", {})


def test_a_design_far_above_the_relaxed_one_says_so():
    model = braced_tower(np.random.default_rng(0), has_sway_limit=False)
    model["defaults"]["section"]["area"]["values"] = [60, 600, 6000, 60_000]
    with pytest.warns(UserWarning, match=r"the design is \d+% above the relaxed one"):
        optimize(model, options=HASTY)


def test_the_terminal_and_the_report_say_why_not_lighter(command, save, tmp_path):
    run = command("run", save(bracket()), "--out", tmp_path / "out")
    for text in (run.stdout, (tmp_path / "out/report.html").read_text(encoding="utf-8")):
        assert "Why not lighter" in text
        assert "1.0417 fails" in text
        assert "a lower bound" in text
    assert json.loads((tmp_path / "out/result.json").read_text())["lighter"]["strut"]["area"] == 700
