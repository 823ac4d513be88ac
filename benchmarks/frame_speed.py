"""A space frame of 6 × 6 columns and 20 storeys, analysed by structopt and by PyNite."""

import statistics
import time
from itertools import product

import numpy as np

import structopt
from benchmarks.frame_models import building
from benchmarks.pynite_peer import in_pynite
from structopt.design.analysis import solve_at_start
from structopt.design.structures import structure_of
from structopt.optim.threads import one_blas_thread

SECTION = {"area": 30, "Ix": 1200, "Iy": 400, "J": 8}
PEAKS = [("axial",), ("torque",), *product(["shear"], ["Fy", "Fz"]), *product(["moment"], ["Mz", "My"])]
PEAKS += product(["deflection"], ["dy", "dz"])


def timed(task, repeats=9):
    """The median time."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        task()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def time_pynite(written):
    """To solve it, without and with the stability check, and to do everything; and the solved model."""
    times = []
    for checks in (False, True):
        start = time.perf_counter()
        peer = in_pynite(written, {"all": 1})
        built = time.perf_counter()
        peer.analyze_linear(check_stability=checks)
        times.append(time.perf_counter() - built)
    for member, side in product(peer.members.values(), ("max", "min")):
        for quantity, *direction in PEAKS:
            getattr(member, f"{side}_{quantity}")(*direction, "case")
    return [*times, time.perf_counter() - start], peer


def time_new_sizes(is_second_order):
    sized = {key: {"start": size, "min": size / 2, "max": 2 * size} for key, size in SECTION.items()}
    model = structopt.load(building((6, 6), 20, sized, analysis={"second_order": is_second_order}))
    structure, rng = structure_of(model), np.random.default_rng(0)
    with one_blas_thread():
        return timed(lambda: structure.solve(model.start * rng.uniform(0.9, 1.1, len(model.start))).reactions)


def main() -> None:
    written = building((6, 6), 20, SECTION)
    times, peers = zip(*(time_pynite(written) for _ in range(3)), strict=True)
    unchecked, checked, whole = np.median(times, axis=0)
    model = structopt.load(written)
    solve = timed(lambda: solve_at_start(model).reactions)
    rows = {
        "Displacements and reactions, from the built model": (solve, checked),
        "The same, with PyNite's stability check off": (solve, unchecked),
        "Again, with new sizes": (time_new_sizes(False), checked),
        "Building the model, solving it, and every member's peaks": (
            timed(lambda: structopt.analyze(written)),
            whole,
        ),
    }
    print(f"| {len(written['members']):,} members | structopt, s | PyNite, s | times faster |")
    print("|---|--:|--:|--:|")
    for label, (ours, theirs) in rows.items():
        print(f"| {label} | {ours:.3f} | {theirs:.2f} | {theirs / ours:.0f} |")
    print(f"\nWith new sizes, in second order: {time_new_sizes(True):.2f} s.")
    moves = structopt.analyze(model).cases["all"]["displacements"]
    sways = [(moves[name]["x"], node.DX["case"]) for name, node in peers[0].nodes.items()]
    print(f"The sways differ by {np.abs(np.diff(sways)).max() / np.abs(sways).max():.0e} of the largest.")


if __name__ == "__main__":
    main()
