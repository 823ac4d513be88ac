"""Simulated annealing on real analyses: a reference that shares nothing with `auto` but the analysis."""

import numpy as np

from structopt.errors import InputError

HOT, WARM, COLD = 0.03, 0.008, 0.001  # as shares of the weight
CHARGES = (1.2, 2.5)  # on the norm of the violations, from the start of a run to its end


def anneal(problem, steps: int, start: np.ndarray | None = None) -> tuple[float, np.ndarray]:
    """The least feasible weight found in this many moves, and its design.

    It begins hot from the heaviest design, or else warm from `start`.
    """
    rng, lists, known = np.random.default_rng(0), problem.form.lattice.values, {}
    last = np.array([len(values) - 1 for values in lists])

    def design(places):
        return np.array([values[place] for values, place in zip(lists, places, strict=True)])

    def figures(places):
        if places not in known:
            try:
                evaluation = problem.evaluate(design(places))
                known[places] = evaluation.objective, np.linalg.norm(evaluation.constraints.clip(0))
            except InputError:
                known[places] = np.inf, np.inf
        return known[places]

    def energy(places, charge):
        weight, violation = figures(places)
        return np.log(weight) + charge * np.log1p(violation)

    here = tuple(last if start is None else map(np.searchsorted, lists, start))
    heats = np.geomspace(HOT if start is None else WARM, COLD, steps)
    for heat, charge in zip(heats, np.geomspace(*CHARGES, steps), strict=True):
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
