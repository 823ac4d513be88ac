"""The example models, against weights found by SLSQP on an independent FE code."""

import pytest

from benchmarks.classic_trusses import BEST_KNOWN, MODELS
from structopt import load, optimize

# What SciPy's SLSQP needed in that independent run.
SLSQP_ANALYSES = {
    "ten_bar": 13,
    "tapered_ten_bar": 53,
    "ring": 39,
    "twenty_five_bar": 24,
    "seventy_two_bar": 30,
    "ten_bar_displacement": 30,
}


@pytest.mark.parametrize("name", BEST_KNOWN)
@pytest.mark.parametrize("method", ["auto", "sqp"])
def test_reaches_the_best_known_weight(name, method):
    result = optimize(MODELS / f"{name}.yaml", method)
    assert result.status == "optimal"
    assert result.objective == pytest.approx(BEST_KNOWN[name], rel=1e-4)


@pytest.mark.parametrize("name", BEST_KNOWN)
def test_auto_needs_at_most_half_the_analyses_of_slsqp(name):
    assert optimize(MODELS / f"{name}.yaml").analyses <= SLSQP_ANALYSES[name] / 2


@pytest.mark.parametrize("path", sorted(MODELS.glob("*.yaml")), ids=lambda path: path.stem)
def test_every_example_loads_and_names_its_source(path):
    assert load(path).title != path.stem
    assert path.read_text(encoding="utf-8").startswith("# Source: ")
