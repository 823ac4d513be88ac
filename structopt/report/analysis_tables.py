"""An analysis, as tables for the terminal."""

from collections.abc import Iterator
from typing import Any

from rich.console import Group, RenderableType
from rich.table import Column

from structopt.design.results import Analysis
from structopt.report.tables import denoised, figures, line, table
from structopt.report.terminal import code_tables, limits_table, mode_tables, violations_table
from structopt.report.wording import field_name, field_unit, quantity, utilization, worst_limit


def analysis_report(analysis: Analysis) -> Group:
    parts: list[RenderableType] = [line(analysis.title, "bold")]
    for name, case in analysis.cases.items():
        parts += _case_tables(f"Case {name}" + ", second order" * case["second_order"], case, analysis)
    if len(analysis.cases) > 1:
        parts += _envelope_tables(analysis)
    factors = {
        name: case["buckling_factor"] for name, case in analysis.cases.items() if "buckling_factor" in case
    }
    parts += mode_tables(analysis.frequencies, factors)
    parts += [*code_tables(analysis), *limits_table(analysis), *violations_table(analysis.violated)]
    weight = f"Weight {quantity(analysis.weight, analysis.units['mass'])}."
    if analysis.violated:
        return Group(*parts, "", line(f"{weight} {worst_limit(analysis.violated)}", "bold red"))
    return Group(*parts, "", line(f"{weight} No limit is broken.", "bold green"))


def _case_tables(title: str, case: dict[str, Any], analysis: Analysis) -> Iterator[RenderableType]:
    units, members = analysis.units, case["members"]
    length, force = units["length"], units["force"]
    fields = list(next(iter(members.values())).get("peaks", ()))
    turns, moments = (" and rad", f" and {force}·{length}") if fields else ("", "")
    yield from _node_table(f"{title}: displacements, {length}{turns}", case["displacements"])
    yield from _node_table(f"{title}: reactions, {force}{moments}", case["reactions"])

    def column(key: str) -> list[float | None]:
        return [member[key] for member in members.values()]

    columns = {
        f"axial, {force}": denoised(column("axial")),
        f"stress, {force}/{length}²": denoised(column("stress")),
        "utilization": [utilization(value, analysis.tolerance) for value in column("utilization")],
    }
    cells = zip(members, *columns.values(), strict=True)
    yield from table(f"{title}: members", [Column("member"), *map(figures, columns)], list(cells))
    for plane in (
        [name for name in fields[1:] if name.startswith("weak") == is_weak] for is_weak in (False, True)
    ):
        yield from _peaks_table(title, members, plane, units)


def _peaks_table(
    title: str, members: dict[str, Any], fields: list[str], units: dict[str, str]
) -> Iterator[RenderableType]:
    peaks = {name: [_further(member["peaks"][name]) for member in members.values()] for name in fields}
    axial = max(abs(member["axial"]) for member in members.values())
    texts = iter(denoised([value for name in fields for value, _ in peaks[name]], beside=axial * 1e-3))
    columns = [[_placed(next(texts), at) for _, at in peaks[name]] for name in fields]
    headings = [figures(f"{field_name(name)}, {field_unit(name, units)}") for name in fields]
    rows = [[name, *cells] for name, *cells in zip(members, *columns, strict=True) if set(cells) - {"0"}]
    return table(
        f"{title}: peaks, at their distances from the member's start", [Column("member"), *headings], rows
    )


def _further(peaks: dict[str, float]) -> tuple[float, float]:
    side = "max" if peaks["max"] >= -(1 - 1e-9) * peaks["min"] else "min"
    return peaks[side], peaks[f"{side}_at"]


def _placed(value: str, at: float) -> str:
    return value if value == "0" else f"{value} at {at:.4g}"


def _envelope_tables(analysis: Analysis) -> Iterator[RenderableType]:
    members = analysis.envelope["members"]
    for name in next(iter(members.values())):
        if "deflection" not in name:
            extremes = [(member[name], side) for member in members.values() for side in ("max", "min")]
            texts = denoised([entry[side] for entry, side in extremes])
            cells = [
                [text, entry[f"{side}_case"] * (text != "0")]
                for text, (entry, side) in zip(texts, extremes, strict=True)
            ]
            rows = [
                [member, *cells[2 * place], *cells[2 * place + 1]] for place, member in enumerate(members)
            ]
            columns = [Column("member"), figures("highest"), Column("in"), figures("lowest"), Column("in")]
            title = f"Envelope: {field_name(name)}, {field_unit(name, analysis.units)}"
            yield from table(title, columns, [row for row in rows if row[2] or row[4]])


def _node_table(title: str, nodes: dict[str, dict[str, float | None]]) -> Iterator[RenderableType]:
    keys = list(next(iter(nodes.values()), {}))
    cells = iter(denoised([value for node in nodes.values() for value in node.values()]))
    rows = [[name, *(next(cells) for _ in keys)] for name in nodes]
    return table(title, [Column("node"), *map(figures, keys)], rows)
