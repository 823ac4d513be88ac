"""A comparison of methods, as a table for each model."""

from collections.abc import Iterator, Sequence

from rich.console import Group, RenderableType
from rich.table import Column

from structopt.report.tables.listing import figures, line, table
from structopt.report.text.wording import number, objective_label, percent, worst_limit
from structopt.runs.comparison import Cell, by_model


def comparison_report(cells: Sequence[Cell]) -> Group:
    return Group(*(part for name, row in by_model(cells).items() for part in _model_table(name, row)))


def _model_table(name: str, cells: list[Cell]) -> Iterator[RenderableType]:
    first = cells[0].result
    headings = [objective_label(first), "violation", "analyses", "gradients", "seconds"]
    rows = [_row(cell) for cell in cells]
    if any(cell.reference for cell in cells):
        headings.append("published\n(analyses)")
        rows = [[*row, published(cell)] for row, cell in zip(rows, cells, strict=True)]
    title = name if first.title == name else f"{name}: {first.title}"
    yield from table(title, [Column("method"), Column("status"), *map(figures, headings)], rows)
    for cell in cells:
        result = cell.result
        if result.status != "optimal":
            blame = f" {worst_limit(result.governing)}" if result.status == "infeasible" else ""
            yield line(f" {result.method} stopped: {result.stop_reason}.{blame}", "dim")
        if cell.reference and cell.reference["note"]:
            yield line(f" Published for {result.method}: {cell.reference['note']}", "dim")


def _row(cell: Cell) -> list[str]:
    result = cell.result
    violation = percent(result.max_violation).replace("under ", "<")
    counts = f"{result.analyses:,}", f"{result.gradients:,}"
    return [
        result.method,
        result.status,
        number(result.objective, 6),
        violation,
        *counts,
        f"{cell.seconds:.2f}",
    ]


def published(cell: Cell) -> str:
    """Returns the published weight with the analyses in brackets, as in Table I of NASA TM-4552."""
    if cell.reference is None:
        return ""
    objective, analyses = cell.reference["objective"], cell.reference["analyses"]
    return ("none" if objective is None else f"{objective:,.10g}") + (
        "" if analyses is None else f" ({analyses:,})"
    )
