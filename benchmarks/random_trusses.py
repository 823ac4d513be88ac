"""`auto` against SLSQP on seeded random trusses. Takes the number of trusses as an argument."""

import statistics
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple

import structopt
from benchmarks.random_models import UNIT_SYSTEMS, random_truss

MATCH = 1e-3
MOST_ANALYSES = 40


class Trial(NamedTuple):
    weight: float
    analyses: int
    status: str
    seconds: float


def units_for(seed: int) -> str:
    return list(UNIT_SYSTEMS)[seed % len(UNIT_SYSTEMS)]


def compare(seed: int) -> tuple[int, Trial, Trial]:
    written = random_truss(seed, units_for(seed))
    model, trials = structopt.load(written), []
    for method in ("auto", "sqp"):
        start = time.perf_counter()
        result = structopt.optimize(model, method)
        trials.append(Trial(result.objective, result.analyses, result.status, time.perf_counter() - start))
    return len(written["members"]), *trials


def main(count: int = 200) -> None:
    with ProcessPoolExecutor() as pool:
        sizes, autos, peers = zip(*pool.map(compare, range(count)), strict=True)
    print(f"{count} trusses of {min(sizes)} to {max(sizes)} members\n")
    print(f"| method | optimal | median analyses | mean | most | over {MOST_ANALYSES} | total time, s |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for name, trials in (("auto", autos), ("sqp", peers)):
        counts = [trial.analyses for trial in trials]
        cells = [
            sum(trial.status == "optimal" for trial in trials),
            f"{statistics.median(counts):g}",
            f"{statistics.mean(counts):.1f}",
            max(counts),
            sum(count > MOST_ANALYSES for count in counts),
            f"{sum(trial.seconds for trial in trials):.0f}",
        ]
        print(f"| `{name}` | {' | '.join(map(str, cells))} |")

    # Beating a run that failed would prove nothing.
    excesses = {
        seed: autos[seed].weight / peer.weight - 1
        for seed, peer in enumerate(peers)
        if peer.status == "optimal"
    }
    matches = sum(abs(excess) <= MATCH for excess in excesses.values())
    print(f"\nOf the {len(excesses)} that SLSQP solves, within {MATCH:.1%} of its weight: {matches}")
    for word, sign in (("Lighter", -1), ("Heavier", 1)):
        apart = [f"seed {seed} {excess:+.2%}" for seed, excess in excesses.items() if sign * excess > MATCH]
        print(f"{word}: {len(apart)} ({', '.join(apart)})")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
