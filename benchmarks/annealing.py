"""Simulated annealing on real analyses: a reference that shares nothing with `auto` but the analysis."""

import numpy as np

from structopt.errors import InputError

HOT, COLD = 0.03, 0.0005  # as shares of the weight
CHARGES = (0.7, 5.0)  # on the worst violation, from the start of a run to its end


def anneal(problem, steps: int, seed: int = 0) -> tuple[float, np.ndarray]:
    """The least feasible weight found in this many moves from the heaviest design, and its design."""
    rng, lists, known = np.random.default_rng(seed), problem.form.lattice.values, {}
    last = np.array([len(values) - 1 for values in lists])

    def design(places):
        return np.array([values[place] for values, place in zip(lists, places, strict=True)])

    def figures(places):
        if places not in known:
            try:
                evaluation = problem.evaluate(design(places))
                known[places] = evaluation.objective, max(evaluation.constraints.max(), 0)
            except InputError:
                known[places] = np.inf, np.inf
        return known[places]

    def energy(places, charge):
        weight, violation = figures(places)
        return np.log(weight) + charge * np.log1p(violation)

    here = tuple(last)
    for heat, charge in zip(np.geomspace(HOT, COLD, steps), np.geomspace(*CHARGES, steps), strict=True):
        moved = rng.choice(len(lists), min(rng.integers(1, 4), len(lists)), replace=False)
        # Long moves while it is hot, and short ones among neighbours throughout.
        reach = (1 + last[moved] / 40) * np.exp(rng.uniform(0, 1 + 1.5 * heat / HOT))
        trial = np.array(here)
        trial[moved] += (rng.standard_normal(len(moved)) * reach / 2).round().astype(int)
        trial = tuple(trial.clip(0, last))
        if energy(trial, charge) - energy(here, charge) < -heat * np.log(rng.random()):
            here = trial
    passing = [(weight, places) for places, (weight, violation) in known.items() if violation <= 1e-9]
    weight, places = min(passing, default=(np.inf, here))
    return weight, design(places)
