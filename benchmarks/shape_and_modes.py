"""The shape and frequency examples, by `auto` beside SLSQP."""

import yaml

import structopt
from benchmarks.classic_trusses import MODELS


def cell(model, method, starts=1):
    result = structopt.optimize(model, method, starts=starts)
    found = f"; {len(result.optima)} distinct" if result.optima else ""
    return f"{result.objective:,.2f} ({result.analyses:,}{found})"


def main():
    shape, frequency = (MODELS / f"{name}.yaml" for name in ("eighteen_bar_shape", "ten_bar_frequency"))
    stepped = yaml.safe_load(shape.read_text(encoding="utf-8"))
    stepped["defaults"]["section"]["area"]["step"] = 0.25
    print("| weight (analyses) | best known | `auto` | `sqp` |\n|---|--:|--:|--:|")
    print(f"| `eighteen_bar_shape`, lb | 4,505.92 | {cell(shape, 'auto')} | {cell(shape, 'sqp')} |")
    print(f"| The same, with areas in steps of 0.25 | | {cell(stepped, 'auto')} | |")
    print(f"| `ten_bar_frequency`, kg | 524.45 | {cell(frequency, 'auto')} | {cell(frequency, 'sqp')} |")
    print(
        "| The same, from 20 starts | 524.45 |",
        *(f"{cell(frequency, each, 20)} |" for each in ("auto", "sqp")),
    )


if __name__ == "__main__":
    main()
