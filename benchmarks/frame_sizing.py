"""`auto` against SLSQP on frames sized by their dimensions."""

import statistics
import time
from concurrent.futures import ProcessPoolExecutor
from itertools import product

import structopt
from benchmarks.classic_trusses import MODELS
from benchmarks.frame_models import SHAPES, building, sized_frame

SEEDS = 10
MATCH = 1e-3


def tower(columns, storeys, shape):
    written = building(columns, storeys, SHAPES[shape], analysis={"second_order": True})
    written["defaults"]["allowable"] = 24
    return written | {"limits": [{"drift": "height/400"}, {"deflection": "span/360"}]}


NAMED = {
    "`cantilever`": MODELS / "cantilever.yaml",
    "Plane, 3 bays and 10 storeys of I-beams": tower((4, 1), 10, "i_beam"),
    "Space, 2 × 2 bays and 4 storeys of boxes": tower((3, 3), 4, "box"),
}


def run(model):
    results = []
    for method in ("auto", "sqp"):
        start = time.perf_counter()
        results.append((structopt.optimize(model, method), time.perf_counter() - start))
    return results


def main() -> None:
    models = [sized_frame(*kind) for kind in product(range(SEEDS), (2, 3), (False, True))]
    with ProcessPoolExecutor() as pool:
        named, pairs = pool.map(run, NAMED.values()), pool.map(run, models)
        print("| weight (analyses, s) | `auto` | `sqp` |\n|---|--:|--:|")
        for label, pair in zip(NAMED, named, strict=True):
            cells = [
                f"{result.objective:,.2f} ({result.analyses}, {seconds:.1f})"
                + f", {result.status}" * (result.status != "optimal")
                for result, seconds in pair
            ]
            print(f"| {label} | {' | '.join(cells)} |")
        autos, peers = zip(*pairs, strict=True)

    print(f"\n| {len(models)} random frames | optimal | median analyses | most | total time, s |")
    print("|---|--:|--:|--:|--:|")
    for name, trials in (("auto", autos), ("sqp", peers)):
        counts = [result.analyses for result, _ in trials]
        optimal, seconds = (
            sum(result.status == "optimal" for result, _ in trials),
            sum(each for _, each in trials),
        )
        print(f"| `{name}` | {optimal} | {statistics.median(counts):g} | {max(counts)} | {seconds:.0f} |")
    both = [(auto, peer) for (auto, _), (peer, _) in zip(autos, peers, strict=True)]
    excesses = [
        auto.objective / peer.objective - 1 for auto, peer in both if auto.status == peer.status == "optimal"
    ]
    apart = ", ".join(f"{excess:+.1%}" for excess in sorted(excesses) if abs(excess) > MATCH)
    print(f"\nOf {len(excesses)} that both solve, `auto` differs by over {MATCH:.1%} on: {apart or 'none'}")


if __name__ == "__main__":
    main()
