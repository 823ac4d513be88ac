"""A result or an analysis, as tables for the terminal."""

from collections.abc import Iterator
from typing import Any

from rich.console import Group, RenderableType
from rich.table import Column

from structopt.design.results import Analysis, Result
from structopt.optim.point import FEASIBILITY_TOLERANCE
from structopt.report.tables import figures, line, table
from structopt.report.wording import (
    counted,
    limit_name,
    number,
    percent,
    place_names,
    quantity,
    worst_limit,
)

_MOST_LIMITS = 20
# A value this small next to the largest in its table is rounding.
_NOISE = 1e-11
_STATUS_STYLES = {"optimal": "bold green", "feasible": "bold yellow", "infeasible": "bold red"}


def result_report(result: Result) -> Group:
    """The verdict comes last, where the eye is when the command ends."""
    return Group(
        line(result.title, "bold"), *_design_tables(result), *_governing_table(result), *_verdict(result)
    )


def analysis_report(analysis: Analysis) -> Group:
    parts: list[RenderableType] = [line(analysis.title, "bold")]
    for name, case in analysis.cases.items():
        parts += _case_tables(name, case, analysis.units)
    parts += _violations_table(analysis.violated)
    weight = f"Weight {quantity(analysis.weight, analysis.units['mass'])}."
    if analysis.violated:
        return Group(*parts, "", line(f"{weight} {worst_limit(analysis.violated)}", "bold red"))
    return Group(*parts, "", line(f"{weight} No limit is broken.", "bold green"))


def _design_tables(result: Result) -> Iterator[RenderableType]:
    columns = [Column("group"), figures(f"area, {result.units['length']}²"), figures("utilization")]
    rows = [
        [name, number(section["area"]), _utilization(result.utilization[name])]
        for name, section in result.design.items()
    ]
    yield from table("Design", columns, rows)
    rows = [[name, number(value)] for name, value in result.variables.items()]
    yield from table("Variables", [Column("variable"), figures("value")], rows)


def _governing_table(result: Result) -> Iterator[RenderableType]:
    if result.status == "infeasible":
        yield from _violations_table([limit for limit in result.governing if limit["places"]])
        bounds = [[limit_name(limit)] for limit in result.governing if not limit["places"]]
        yield from table("Areas that cannot grow", [Column("held by")], bounds, _MOST_LIMITS)
        return
    columns = [Column("limit"), Column("where")]
    rows = [[limit_name(limit), place_names(limit["places"])] for limit in result.governing]
    if result.status == "optimal":
        columns.append(figures(f"saving per 1% relaxed, {result.units['mass']}"))
        rows = [[*row, number(limit["saving"], 3)] for row, limit in zip(rows, result.governing, strict=True)]
    yield from table("Governing limits", columns, rows, _MOST_LIMITS)
    if result.status == "optimal" and rows:
        yield line(" Savings are rates at this design: another limit may take over within the 1%.", "dim")


def _violations_table(limits: list[dict[str, Any]]) -> Iterator[RenderableType]:
    rows = [
        [limit_name(limit), place_names(limit["places"]), _utilization(limit["places"][0]["utilization"])]
        for limit in limits
    ]
    return table(
        "Broken limits", [Column("limit"), Column("where"), figures("utilization")], rows, _MOST_LIMITS
    )


def _verdict(result: Result) -> Iterator[RenderableType]:
    weight = quantity(result.objective, result.units["mass"])
    effort = f"{counted(result.analyses, 'analysis', 'analyses')} by {result.method}"
    headlines = {
        "optimal": f"Optimal: {weight}, in {effort}.",
        "feasible": f"Feasible, but not shown to be optimal: {weight}, in {effort}.",
        "infeasible": f"Infeasible: no design that meets every limit was found in {effort}.",
    }
    yield ""
    yield line(headlines[result.status], _STATUS_STYLES[result.status])
    if result.status == "infeasible":
        yield line(f"The nearest weighs {weight}. {worst_limit(result.governing)}")
    else:
        residual = result.first_order_residual
        check = "" if residual is None else f"; first-order residual {residual:.1e}"
        yield line(f"Re-analysed: worst violation {percent(result.max_violation)}{check}.")
    yield line(f"Stopped: {result.stop_reason}.")


def _case_tables(name: str, case: dict[str, Any], units: dict[str, str]) -> Iterator[RenderableType]:
    length, force, members = units["length"], units["force"], case["members"]
    yield from _node_table(f"Case {name}: displacements, {length}", case["displacements"])
    yield from _node_table(f"Case {name}: reactions, {force}", case["reactions"])
    headings = [f"axial, {force}", f"stress, {force}/{length}²", "utilization"]
    cells = zip(
        members,
        *(_denoised([member[key] for member in members.values()]) for key in ("axial", "stress")),
        [_utilization(member["utilization"]) for member in members.values()],
        strict=True,
    )
    yield from table(f"Case {name}: members", [Column("member"), *map(figures, headings)], list(cells))


def _node_table(title: str, nodes: dict[str, dict[str, float]]) -> Iterator[RenderableType]:
    keys = list(next(iter(nodes.values()), {}))
    cells = iter(_denoised([value for node in nodes.values() for value in node.values()]))
    rows = [[name, *(next(cells) for _ in keys)] for name in nodes]
    return table(title, [Column("node"), *map(figures, keys)], rows)


def _denoised(values: list[float]) -> list[str]:
    floor = _NOISE * max(map(abs, values), default=0)
    return [number(value if abs(value) > floor else 0) for value in values]


def _utilization(value: float | None) -> str:
    if value is None:
        return "no check"
    # A broken limit must not round to 1.000.
    return f"{value:.4f} fails" if value > 1 + FEASIBILITY_TOLERANCE else f"{value:.3f}"
