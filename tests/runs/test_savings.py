"""What relaxing a limit would save, against re-solving with SLSQP after relaxing it."""

import copy

import pytest

from structopt import optimize
from tests.trusses import bracket, bracket_weight, example

NUDGE = 1e-4


def spelled_out(name):
    """The example with every group's own settings, so that one can be changed alone."""
    model = example(name)
    groups = model.setdefault("groups", {})
    grouped = {member for group in groups.values() for member in group["members"]}
    groups |= {member: {"members": [member]} for member in model["members"] if member not in grouped}
    model["groups"] = {str(name): copy.deepcopy(model["defaults"] | group) for name, group in groups.items()}
    for group in model["groups"].values():
        if not isinstance(group["allowable"], dict):
            group["allowable"] = dict.fromkeys(["tension", "compression"], group["allowable"])
    return model


def relaxed(model, limit):
    model, kind = copy.deepcopy(model), limit["limit"]
    if kind == "displacement":
        model["limits"][limit["number"] - 1][kind] *= 1 + NUDGE
    elif kind in ("min", "max"):
        model["groups"][limit["group"]]["section"]["area"][kind] *= 1 + (NUDGE if kind == "max" else -NUDGE)
    else:
        model["groups"][limit["group"]]["allowable"][kind] *= 1 + NUDGE
    return model


def capped():
    model = spelled_out("twenty_five_bar")
    model["groups"]["A3"]["section"]["area"]["max"] = 2.5
    return model


@pytest.mark.parametrize(
    "model",
    [spelled_out("ten_bar"), spelled_out("tapered_ten_bar"), spelled_out("seventy_two_bar"), capped()],
    ids=["degenerate", "tapered", "symmetric", "upper-bound"],
)
@pytest.mark.slow
def test_savings_match_re_solving(model):
    result, before = optimize(model), optimize(model, "sqp").objective
    assert len(result.governing) > 3
    for limit in result.governing:
        per_percent = (before - optimize(relaxed(model, limit), "sqp").objective) * 0.01 / NUDGE
        assert limit["saving"] == pytest.approx(per_percent, rel=0.02, abs=1e-6 * before), limit


def test_determinate_bar_saves_one_percent_of_its_own_weight(method):
    savings = {limit["group"]: limit["saving"] for limit in optimize(bracket(), method).governing}
    expected = {"tie": bracket_weight(2.5, 0) / 100, "strut": bracket_weight(0, 2) / 100}
    assert savings == pytest.approx(expected, rel=1e-3)


def test_saving_on_a_bound_is_per_percent_of_the_users_variable(method):
    """The tie is 10 − cut, so its max holds it at 4, and 1% more cut takes 0.06 off the area."""
    groups = {"g": {"members": ["tie"], "section": {"area": {"variable": "cut", "factor": -1, "offset": 10}}}}
    result = optimize(bracket(variables={"cut": {"min": 0, "max": 6}}, groups=groups), method)
    saving = pytest.approx(bracket_weight(0.06, 0), rel=1e-3)
    assert result.governing[0] == {"limit": "max", "variable": "cut", "places": [], "saving": saving}
    assert result.variables == {"cut": 6}


def test_relaxing_one_of_two_identical_limits_saves_nothing(method):
    result = optimize(bracket(limits=[{"displacement": 0.1}] * 2), method)
    saving = None if (method, result.status) == ("mfd", "feasible") else 0
    assert [(limit["limit"], limit["saving"]) for limit in result.governing] == [("displacement", saving)] * 2


def test_no_saving_is_claimed_short_of_an_optimum():
    result = optimize(bracket(defaults={"section": {"area": 2.5}, "allowable": 20}))
    assert [(limit["group"], limit["saving"]) for limit in result.governing] == [("tie", None)]
