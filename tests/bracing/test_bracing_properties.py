"""The derived lengths of seeded random frames."""

from copy import deepcopy
from itertools import product

import numpy as np
import pytest

from structopt import analyze
from tests.bracing_models import all_lengths, ends_of, random_building, random_row_of_columns, with_idle_parts
from tests.subdivided_buckling import E, buckling_factor, properties

# Random frames twist, lean and buckle. None of that is in question here.
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.mark.parametrize(("seed", "dimension"), [*product(range(8), [2]), *product(range(4), [3])])
def test_floors_brace_a_building_and_idle_parts_shorten_no_length(seed, dimension):
    model = random_building(seed, dimension)
    before, after = all_lengths(model), all_lengths(with_idle_parts(model, seed))
    for member, lengths in before.items():
        assert np.greater_equal(after[member], lengths).all(), member
        if member[0] in "xyc":
            # It is half of a storey or of a bay.
            half = np.linalg.norm(np.subtract(*(model["nodes"][end] for end in ends_of(model, member))))
            assert lengths == pytest.approx([2 * half] * 4), member


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("seed", range(12))
def test_no_frame_buckles_before_a_member_reaches_the_euler_load_of_its_lengths(seed, dimension):
    """Against cubic elements. The braces are judged under loads at which the frame is about to buckle."""
    model = random_row_of_columns(seed, dimension) | {"analysis": {"direct": False}}
    factor, critical = buckling_factor(model), deepcopy(model)
    for load in critical["loads"]["u"]["nodes"].values():
        load.update({key: factor * force for key, force in load.items()})
    analysis, shares = analyze(critical), []
    for name, lengths in analysis.unbraced_lengths.items():
        if name.startswith("c"):
            _, strong, weak, _ = properties(model["groups"][name]["section"])
            euler = (
                np.pi**2 * E * np.array([strong, weak]) / [lengths[k]["length"] ** 2 for k in ("Lcx", "Lcy")]
            )
            in_plane = euler if dimension == 3 else euler[int(model["members"][name]["roll"] == 90)]
            shares.append(-analysis.cases["u"]["members"][name]["axial"] / np.min(in_plane))
    assert max(shares) > 0.995
