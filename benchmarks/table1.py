"""Table I of NASA TM-4552: our weights and analyses, beside the report's."""

import structopt
from benchmarks.classic_trusses import BEST_KNOWN, MODELS
from structopt.report.tables.comparison_tables import published
from structopt.runs.comparison import Comparison

TRUSSES = {"ten_bar": "ten-bar", "tapered_ten_bar": "tapered ten-bar", "ring": "ring"}
# The report does not say which code its FD row is.
ROWS = {"mfd": "MFD", "sumt": "SUMT", "mmfd": "FD", "sqp": "SQP", "auto": None}


def table() -> str:
    models = [(name, structopt.load(MODELS / f"{name}.yaml")) for name in TRUSSES]
    cells = list(Comparison(models, {method: {} for method in ROWS}).run())
    rows, notes = [["weight, lb (analyses)", *TRUSSES.values()]], []
    for method, heading in ROWS.items():
        row = [cell for cell in cells if cell.result.method == method]
        rows.append([f"`{method}`", *(_ours(cell.result) for cell in row)])
        if heading:
            rows.append([f"NASA's {heading}", *map(published, row)])
            notes += [
                f"- NASA's {heading} on the {TRUSSES[cell.model]}: {cell.reference['note']}."
                for cell in row
                if cell.reference["note"]
            ]
    rows.append(["optimum", *(f"{BEST_KNOWN[name]:,.2f}" for name in TRUSSES)])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
    lines = [" | ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]) for row in rows]
    return "\n".join([*(f"| {line} |" for line in lines), "", *notes])


def _ours(result) -> str:
    flag = ", infeasible" if result.status == "infeasible" else ""
    return f"{result.objective:,.2f} ({result.analyses:,}){flag}"


if __name__ == "__main__":
    print(table())
