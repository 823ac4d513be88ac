"""What must hold for any model, on seeded random ones."""

import json
import re
import warnings
from copy import deepcopy

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from benchmarks.frame_models import random_frame
from benchmarks.random_models import random_truss
from structopt import InputError, analyze, load, optimize
from tests.test_frozen import FOLDER
from tests.trusses import assert_close

FORCES = ("fx", "fy", "fz", "mx", "my", "mz")
frames = pytest.mark.parametrize(("seed", "dimension"), [(seed, 2 + seed % 2) for seed in range(6)])


def under_nodal_loads(seed, dimension):
    written = random_frame(seed, dimension)
    written["loads"] = {"live": {"nodes": written["loads"]["live"]["nodes"] | {"0-1-0": {"fx": 3}}}}
    del written["combinations"]
    return written


def member_figures(written):
    cases = analyze(written).cases.values()
    return np.array(
        [
            [member["axial"], member["max_moment"]]
            for case in cases
            for _, member in sorted(case["members"].items())
        ]
    )


@frames
def test_reactions_balance_the_loads(seed, dimension):
    written = under_nodal_loads(seed, dimension)
    terms = []
    for forces in (written["loads"]["live"]["nodes"], analyze(written).cases["live"]["reactions"]):
        for node, force in forces.items():
            push, turn = np.reshape([force.get(key, 0) for key in FORCES], (2, 3))
            terms.append([*push, *(turn + np.cross([*written["nodes"][node], 0][:3], push))])
    assert np.abs(np.sum(terms, axis=0)).max() < 1e-9 * np.abs(terms).max()


@frames
def test_order_and_names_of_nodes_change_nothing(seed, dimension):
    written, rng = random_frame(seed, dimension), np.random.default_rng(seed)
    renamed = json.loads(re.sub(r'"(\d)-(\d)-(\d)"', r'"n\3\2\1"', json.dumps(written, default=float)))
    for table in ("nodes", "members", "groups"):
        renamed[table] = {key: renamed[table][key] for key in rng.permutation(list(renamed[table]))}
    assert_close(member_figures(renamed), member_figures(written), 1e-9)


@frames
def test_turning_the_whole_model_changes_no_member(seed, dimension):
    """In space it turns about the vertical, since that axis sets how members are rolled."""
    written = under_nodal_loads(seed, dimension)
    written |= {"supports": dict.fromkeys(written["supports"], "fixed"), "springs": {}}
    turn = Rotation.from_euler("z" if dimension == 2 else "y", np.random.default_rng(seed).uniform(0, 6))
    turned = deepcopy(written)
    turned["nodes"] = {
        name: turn.apply([*point, 0][:3])[:dimension] for name, point in written["nodes"].items()
    }
    for force in turned["loads"]["live"]["nodes"].values():
        parts = turn.apply(np.reshape([force.get(key, 0.0) for key in FORCES], (2, 3))).ravel()
        force |= {key: part for key, part in zip(FORCES, parts, strict=True) if abs(part) > 1e-12}
    assert_close(member_figures(turned), member_figures(written), 1e-8)


@pytest.mark.parametrize("seed", range(6))
def test_units_change_no_utilization(seed):
    imperial, metric = (analyze(random_truss(seed, units, most_bays=5)) for units in ("kip-in", "N-m"))
    assert metric.weight == pytest.approx(0.45359237 * imperial.weight)
    for one, other in zip(imperial.cases.values(), metric.cases.values(), strict=True):
        assert_close(
            *([member["utilization"] for member in case["members"].values()] for case in (one, other)), 1e-7
        )


@pytest.mark.parametrize("seed", range(4))
def test_saved_design_analyses_to_the_reported_result(command, save, seed):
    written = json.loads(json.dumps(random_truss(seed, most_bays=4), default=float))
    awkward = ["null", "a: b", "#1", "1e3", 'é"\\', "- x", "010", "yes", "a\tb", " ", "[", "x" * 200]
    names = [*awkward, *list(written["groups"])[len(awkward) :]]
    written["groups"] = dict(zip(names, written["groups"].values(), strict=False))
    result = json.loads(command("run", save(written), "--json", "--no-plot", "--out", "out").stdout)
    again = analyze("out/design.yaml")
    assert (again.weight, again.design, again.max_violation) == (
        result["objective"],
        result["design"],
        result["max_violation"],
    )


MUTATIONS = 60
JUNK = [
    "",
    "0",
    "-1",
    "1e30",
    "1e-30",
    ".nan",
    "x",
    "[]",
    "{}",
    "[1]",
    "{a: 1}",
    "null",
    "true",
    "5 ft",
    "50%",
    "a.csv",
    "[[1, 2]]",
]


def mutated(text, rng):
    words = [found.span() for found in re.finditer(r"[\w.+/-]+|\{[^{}]*\}|\[[^\[\]]*\]", text)]
    (start, end), other = (words[place] for place in rng.integers(len(words), size=2))
    if rng.random() < 0.15:
        lines = text.splitlines(keepends=True)
        return "".join(lines[: (line := rng.integers(len(lines)))] + lines[line + 1 :])
    return text[:start] + (rng.choice(JUNK) if rng.random() < 0.7 else text[slice(*other)]) + text[end:]


@pytest.mark.parametrize("name", ["truss", "beam", "steel", "shape", "ground"])
def test_mutated_model_gives_an_answer_or_a_clear_error(save, name):
    text, rng, answers = (FOLDER / f"{name}.yaml").read_text(encoding="utf-8"), np.random.default_rng(0), 0
    for _ in range(MUTATIONS):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)
            try:
                model = load(save(mutated(text, rng)))
                json.dumps(
                    [analyze(model).to_dict(), optimize(model, max_analyses=2).to_dict()], allow_nan=False
                )
                answers += 1
            except InputError as error:
                assert "model.yaml" in str(error) or "method" in str(error)  # noqa: PT017
    assert 0 < answers < MUTATIONS
