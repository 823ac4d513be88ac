"""`auto` against SciPy's SLSQP, at sizes that SLSQP finishes quickly.

These trusses can have several local optima, and the methods do not always reach the same one.
docs/reference/benchmarks.md gives the rate.
"""

import pytest

from benchmarks.random_models import UNIT_SYSTEMS, random_truss
from benchmarks.random_trusses import MATCH, MOST_ANALYSES
from structopt import optimize


def slsqp_from_near(model, result):
    """From a design 5% heavier than the result."""
    area = model["defaults"]["section"]["area"]
    for name, group in model["groups"].items():
        group["section"] = {"area": area | {"start": min(1.05 * result.design[name]["area"], area["max"])}}
    return optimize(model, "sqp")


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.slow
def test_auto_is_as_light_as_slsqp_in_either_system_of_units(seed):
    results = {units: optimize(random_truss(seed, units, most_bays=5)) for units in UNIT_SYSTEMS}
    model = random_truss(seed, "kip-in", most_bays=5)
    peer = optimize(model, "sqp")
    if peer.status != "optimal":
        peer = slsqp_from_near(model, results["kip-in"])
    assert peer.status == "optimal"
    for units, (*_, pound) in UNIT_SYSTEMS.items():
        assert results[units].status == "optimal"
        assert results[units].analyses <= MOST_ANALYSES
        assert results[units].objective <= (1 + MATCH) * peer.objective * pound


@pytest.mark.parametrize("seed", [36, 60])
@pytest.mark.slow
def test_where_slsqp_finds_a_lighter_optimum_it_confirms_autos_as_a_local_one(seed):
    model = random_truss(seed, most_bays=6)
    result = optimize(model)
    assert result.objective == pytest.approx(slsqp_from_near(model, result).objective, rel=MATCH)


@pytest.mark.slow
def test_auto_sizes_hundreds_of_members():
    """The weight is that of `optimize(random_truss(13), "sqp")`, which takes too long to run here."""
    model = random_truss(13)
    result = optimize(model)
    assert len(model["members"]) == 250
    assert (result.status, result.objective) == ("optimal", pytest.approx(1741.67, rel=MATCH))
    assert result.analyses <= MOST_ANALYSES
