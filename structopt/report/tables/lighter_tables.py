"""How near a discrete design is to the lightest: the choices that fail, and the relaxed weight."""

from collections.abc import Iterator
from typing import Any

from rich.console import RenderableType
from rich.table import Column

from structopt.report.tables.listing import figures, line, table
from structopt.report.text.wording import (
    limit_kind,
    number,
    objective_unit,
    percent,
    place_names,
    quantity,
    section_name,
    utilization,
)
from structopt.runs.results import Result


def lighter_table(result: Result) -> Iterator[RenderableType]:
    rows = [_row(result, group, choice) for group, choice in result.lighter.items() if choice]
    saving = figures(f"saves, {result.units['mass']}")
    columns = [Column("group"), Column("nearest"), saving, figures("utilization"), Column("limit")]
    yield from table("Why not lighter", columns, rows)


def relaxed_line(result: Result) -> Iterator[RenderableType]:
    if relaxed := result.relaxed:
        amount = quantity(relaxed["objective"], objective_unit(result.objective_name, result.units))
        standing = "a lower bound" if relaxed["is_bound"] else "an estimate"
        yield line(
            f"Relaxed {result.objective_name}: {amount}, {standing}; the gap is {percent(relaxed['gap'])}."
        )


def _row(result: Result, group: str, choice: dict[str, Any]) -> list[str]:
    section = {key: choice[key] for key in result.design[group]}
    name = section_name(section) or f"{number(section['area'])} {result.units['length']}²"
    if choice["utilization"] is None:
        return [group, name, number(choice["saving"]), "fails", "the structure is unstable"]
    limit = f"{limit_kind(choice['limit'])}: {place_names(choice)}" if "limit" in choice else "none"
    return [
        group,
        name,
        number(choice["saving"]),
        utilization(choice["utilization"], result.tolerance),
        limit,
    ]
