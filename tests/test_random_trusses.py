"""`auto` against SciPy's SLSQP on the first seeds, at sizes that SLSQP finishes quickly.

These trusses can have several local optima, so some later seeds differ: docs/benchmarks.md gives the rate.
"""

import pytest

from benchmarks.random_models import UNIT_SYSTEMS, random_truss
from benchmarks.random_trusses import MATCH, MOST_ANALYSES
from structopt import optimize


@pytest.mark.parametrize("seed", range(20))
def test_auto_is_as_light_as_slsqp_in_either_system_of_units(seed):
    pounds = optimize(random_truss(seed, "kip-in", most_bays=8), "sqp").objective
    for units, (*_, pound) in UNIT_SYSTEMS.items():
        result = optimize(random_truss(seed, units, most_bays=8))
        assert result.status == "optimal"
        assert result.analyses <= MOST_ANALYSES
        assert result.objective <= (1 + MATCH) * pounds * pound


def test_auto_sizes_hundreds_of_members():
    """The weight is SLSQP's, which takes too long to find here."""
    model = random_truss(13)
    result = optimize(model)
    assert len(model["members"]) == 250
    assert (result.status, result.objective) == ("optimal", pytest.approx(1741.67, rel=MATCH))
    assert result.analyses <= MOST_ANALYSES
