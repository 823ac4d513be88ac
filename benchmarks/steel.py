"""The discrete methods on the example models, beside the best known weights."""

import time

import structopt
from benchmarks.classic_trusses import MODELS

# In lb. The model files say where each comes from.
BEST_KNOWN = {
    "two_storey_frame": 6227.86,
    "six_storey_frame": 17720.19,
    "four_bay_frame": 16325.66,
    "three_storey_frame": 17789.21,
    "ten_bar_discrete": 5490.74,
    "twenty_five_bar_discrete": 484.85,
}


def by_method(name, method):
    result = structopt.optimize(MODELS / f"{name}.yaml", method)
    return result.objective if result.status != "infeasible" else float("nan"), result.analyses


def timed(design, *arguments):
    started = time.perf_counter()
    weight, analyses = design(*arguments)
    return f"{weight:,.2f} ({analyses:,}; {time.perf_counter() - started:.1f} s)"


def main():
    print("| weight, lb (analyses; time) | best known | `auto` | `igd` | `exterior` |\n|---|--:|--:|--:|--:|")
    for name, best in BEST_KNOWN.items():
        cells = " | ".join(timed(by_method, name, method) for method in ("auto", "igd", "exterior"))
        print(f"| `{name}` | {best:,.2f} | {cells} |", flush=True)


if __name__ == "__main__":
    main()
