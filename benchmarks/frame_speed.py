"""A space frame of 6 × 6 columns and 20 storeys, analysed by structopt and by PyNite."""

import statistics
import time

import numpy as np

import structopt
from benchmarks.frame_models import building
from benchmarks.pynite_peer import in_pynite
from structopt.design.structures import structure_of

SECTION = {"area": 30, "Ix": 1200, "Iy": 400, "J": 8}


def timed(task, repeats):
    """The median time, and the last answer."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        answer = task()
        times.append(time.perf_counter() - start)
    return statistics.median(times), answer


def main() -> None:
    written = building((6, 6), 20, SECTION)

    def by_pynite():
        peer = in_pynite(written, {"all": 1})
        peer.analyze_linear(check_stability=False)
        return peer

    peer_time, peer = timed(by_pynite, 3)
    own_time, analysis = timed(lambda: structopt.analyze(written), 7)

    sized = {key: {"start": size, "min": size / 2, "max": 2 * size} for key, size in SECTION.items()}
    rng, rows = np.random.default_rng(0), {}
    for label, is_second_order in (("", False), (", in second order", True)):
        model = structopt.load(building((6, 6), 20, sized, analysis={"second_order": is_second_order}))
        solve, start = structure_of(model).solve, model.start
        rows[f"structopt, again with new sizes{label}"] = timed(
            lambda solve=solve, start=start: solve(start * rng.uniform(0.9, 1.1, len(start))).solution.fields,
            7,
        )[0]

    print(f"| {len(written['members']):,} members | median, s | times faster |\n|---|--:|--:|")
    for label, seconds in {"PyNite": peer_time, "`structopt.analyze`": own_time, **rows}.items():
        print(f"| {label} | {seconds:.3f} | {peer_time / seconds:.0f} |")
    sways = [
        (moves["x"], peer.nodes[name].DX["case"])
        for name, moves in analysis.cases["all"]["displacements"].items()
    ]
    print(f"\nThe sways differ by {np.abs(np.diff(sways)).max() / np.abs(sways).max():.0e} of the largest.")


if __name__ == "__main__":
    main()
