"""Seeded random frames in first order, against PyNite."""

import numpy as np
import pytest

from benchmarks.frame_models import random_frame
from benchmarks.pynite_peer import FREEDOMS, in_pynite
from structopt import analyze
from tests.trusses import assert_close

# Ours is this sign times PyNite's.
FIELDS = {
    "axial": (-1, lambda member, x: member.axial(x, "case")),
    "torsion": (-1, lambda member, x: member.torque(x, "case")),
    "shear": (1, lambda member, x: member.shear("Fy", x, "case")),
    "weak_shear": (1, lambda member, x: member.shear("Fz", x, "case")),
    "moment": (-1, lambda member, x: member.moment("Mz", x, "case")),
    "weak_moment": (-1, lambda member, x: member.moment("My", x, "case")),
    "deflection": (1, lambda member, x: from_chord(member, "dy", x)),
    "weak_deflection": (1, lambda member, x: from_chord(member, "dz", x)),
}


def from_chord(member, direction, x):
    start, here, end = (member.deflection(direction, at, "case") for at in (0, x, member.L()))
    return here - start - (end - start) * x / member.L()


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("seed", range(6))
@pytest.mark.filterwarnings("ignore:.*leans about 1°")
@pytest.mark.slow
def test_random_frame(seed, dimension):
    written = random_frame(seed, dimension) | {"analysis": {"stations": 6}}
    for name, case in analyze(written).cases.items():
        peer = in_pynite(written, written["combinations"][name])
        peer.analyze_linear(check_stability=False)
        for key in case["displacements"]["0-0-0"]:
            theirs = [getattr(peer.nodes[node], FREEDOMS[key])["case"] for node in written["nodes"]]
            assert_close([moves[key] for moves in case["displacements"].values()], theirs, 1e-8)
        for key in case["reactions"]["0-0-0"]:
            theirs = [getattr(peer.nodes[node], f"Rxn{key.upper()}")["case"] for node in case["reactions"]]
            assert_close([forces[key] for forces in case["reactions"].values()], theirs, 1e-8)

        # PyNite lets the bars bend under their own weight.
        members = {
            label: entry for label, entry in case["members"].items() if f"g{label}" in written["groups"]
        }
        for field in next(iter(members.values()))["peaks"]:
            sign, read = FIELDS[field]
            theirs = [
                [
                    sign * read(peer.members[label], min(x, peer.members[label].L()))
                    for x in entry["along"]["at"]
                ]
                for label, entry in members.items()
            ]
            assert_close([entry["along"][field] for entry in members.values()], theirs, 1e-8)


@pytest.mark.parametrize("dimension", [2, 3])
def test_peaks_are_pynites_values_there_and_nothing_along_the_member_passes_them(dimension):
    written = random_frame(7, dimension) | {"analysis": {"stations": 1001}}
    peer = in_pynite(written, written["combinations"]["one"])
    peer.analyze_linear(check_stability=False)
    for label, member in analyze(written).cases["one"]["members"].items():
        for field, peaks in member["peaks"].items():
            curve = np.array(member["along"][field])
            noise = 1e-9 * np.abs(curve).max() + 1e-10
            assert peaks["min"] - noise <= curve.min() <= curve.max() <= peaks["max"] + noise
            if field.endswith(("moment", "deflection")) and f"g{label}" in written["groups"]:
                sign, read = FIELDS[field]
                there = sign * read(peer.members[label], min(peaks["max_at"], peer.members[label].L()))
                assert peaks["max"] == pytest.approx(there, abs=10 * noise)
