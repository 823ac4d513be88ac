"""`auto` on 100 generated discrete problems: from three starts, beside an annealer, and against every swap.

The search's constants were chosen on seeds from 1000 on. Give a first seed and a count to run others.
"""

import sys
import warnings
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple

import numpy as np

import structopt
from benchmarks.annealing import anneal
from benchmarks.discrete_problems import generated
from structopt.errors import InputError
from structopt.runs.optimization import Optimization
from structopt.threads import one_blas_thread

# Moves of each of the annealer's two runs. A truss is quicker to analyse.
ANNEALING_STEPS = {"truss": 8000, "frame": 1500}


class Findings(NamedTuple):
    spread: float  # of the weights from the three starts
    excess: float  # over the annealer's weight
    lighter_swaps: int
    analyses: int
    is_proven: bool


def passing_swaps(problem, design):
    """Analyses every design with one variable lower, and yields each that is lighter and passes."""
    weight = problem.evaluate(design).objective
    for variable, values in enumerate(problem.form.lattice.values):
        for value in values[values < design[variable]]:
            try:
                swapped = problem.evaluate(np.where(np.arange(len(design)) == variable, value, design))
            except InputError:
                continue
            if swapped.objective < weight * (1 - 1e-9) and swapped.constraints.max() <= 1e-9:
                yield variable, value


def examine(seed: int) -> Findings:
    warnings.simplefilter("ignore")
    optimization = Optimization(structopt.load(generated(seed)))
    problem, rng = optimization.sizing.problem, np.random.default_rng(seed)
    at_random = np.array([rng.choice(values) for values in problem.form.lattice.values])
    outcomes = [optimization.run(start=start) for start in (problem.lower, problem.upper, at_random)]
    assert all(outcome.best.is_feasible for outcome in outcomes)
    weights, (result, _, _, best) = [outcome.result.weight for outcome in outcomes], outcomes[1]
    steps = ANNEALING_STEPS["truss" if optimization.model.is_plain_truss else "frame"]
    with one_blas_thread():
        reference = min(anneal(problem, steps, start)[0] for start in (None, best.design))
        swaps = len(list(passing_swaps(problem, best.design)))
    spread, excess = max(weights) / min(weights) - 1, max(weights) / reference - 1
    return Findings(spread, excess, swaps, result.analyses, result.status == "optimal")


def main() -> None:
    first, count = map(int, sys.argv[1:] or (0, 100))
    seeds = range(first, first + count)
    with ProcessPoolExecutor() as workers:
        findings = list(workers.map(examine, seeds))
    spreads, excesses, swaps, analyses, is_proven = np.transpose(findings)
    rows = {
        "The three starts agree within 0.1%": (spreads <= 1e-3).sum(),
        "No heavier than the annealer": (excesses <= 1e-7).sum(),
        "Within 0.3% of the annealer": (excesses <= 3e-3).sum(),
        "No single swap is lighter and passes": (swaps == 0).sum(),
        "Proven optimal": int(is_proven.sum()),
        "Most above the annealer": f"{excesses.max():.2%} (seed {seeds[excesses.argmax()]})",
        "Median analyses": f"{np.median(analyses):.0f}",
    }
    print(
        f"| of {count} problems | |\n|---|--:|",
        *(f"| {label} | {value} |" for label, value in rows.items()),
        sep="\n",
    )


if __name__ == "__main__":
    main()
