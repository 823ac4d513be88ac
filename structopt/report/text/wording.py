"""How numbers and limits are put into words, in the terminal and in pictures."""

import math
from collections.abc import Mapping
from typing import Any

from structopt.codes.table import ROW_NAMES
from structopt.runs.results import Result

_PLACES_LISTED = 3
_LIMIT_NAMES = {
    **ROW_NAMES,
    "min": "lower bound",
    "max": "upper bound",
}


def number(value: float, digits: int = 4) -> str:
    """To so many significant digits, without an exponent where people would not write one."""
    if value == 0:
        return "0"
    magnitude = math.floor(math.log10(abs(float(f"{value:.{digits - 1}e}"))))
    if -4 <= magnitude < 10:
        return f"{value:,.{max(digits - 1 - magnitude, 0)}f}"
    return f"{value:.{digits - 1}e}"


def quantity(value: float, unit: str) -> str:
    return f"{number(value, 6)} {unit}"


def objective_unit(name: str, units: Mapping[str, str]) -> str:
    return units["mass"] if name == "weight" else f"{units['force']}·{units['length']}"


def percent(share: float) -> str:
    return f"{number(100 * share, 2)}%" if share >= 1e-6 or share == 0 else "under 0.0001%"


def counted(count: int, one: str, many: str) -> str:
    return f"{count:,} {one if count == 1 else many}"


def printable(text: str) -> str:
    """A user's text, with no control character left to act on the terminal."""
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)


def limit_kind(key: str) -> str:
    return _LIMIT_NAMES.get(key, key.replace("_factor", " factor"))


def limit_name(limit: dict[str, Any]) -> str:
    kind = limit_kind(limit["limit"])
    if "number" in limit:
        return f"{kind}, limit {limit['number']}"
    owner = next(key for key in ("group", "variable", "node") if key in limit)
    return f"{kind}{' on ' + limit['size'] if 'size' in limit else ''}, {owner} {limit[owner]}"


def limit_unit(kind: str, units: Mapping[str, str]) -> str:
    others = {"rotation": "rad", "frequency": "Hz", "buckling_factor": "", "weight": units["mass"]}
    return others.get(kind, units["length"])


def section_name(section: dict[str, Any]) -> str:
    """Its name in a catalogue, or else its sizes."""
    return section.get("section") or "  ".join(
        f"{key}={number(size)}" for key, size in section.items() if key != "area"
    )


def field_name(field: str) -> str:
    return field.replace("weak_", "weak-axis ")


def field_unit(field: str, units: Mapping[str, str]) -> str:
    if "deflection" in field:
        return units["length"]
    return units["force"] + (f"·{units['length']}" if "moment" in field or field == "torsion" else "")


def utilization(value: float | None, tolerance: float = 0.0) -> str:
    if value is None:
        return "no check"
    if value <= 1 + tolerance:
        return f"{value:.3f}"
    # A broken limit must not round to 1.
    return f"{value:.{max(4, math.ceil(-math.log10(value - 1)))}f} fails"


def place_name(place: dict[str, Any]) -> str:
    if "mode" in place:
        return f"mode {place['mode']}" + (f" in {place['case']}" if "case" in place else "")
    if "case" not in place and "proportion" not in place:
        return "the whole structure"
    if "proportion" in place:
        return str(place["proportion"])
    if "member" in place:
        where = f"member {place['member']}" + (f" at {place['at']:.4g}" if "at" in place else "")
    elif "below" in place:
        where = f"nodes {place['below']} to {place['node']} {place['direction']}"
    else:
        where = f"node {place['node']} {place['direction']}"
    if "between" in place:
        where += f", span {' to '.join(place['between'])},"
    return f"{where} in {place['case']}"


def place_names(places: list[dict[str, Any]]) -> str:
    names = [place_name(place) + _clause(place) for place in places[:_PLACES_LISTED]]
    if len(places) > len(names):
        names.append(f"{len(places) - len(names)} more")
    return "; ".join(names)


def worst_limit(violated: list[dict[str, Any]]) -> str:
    limit, place = violated[0], violated[0]["places"][0]
    excess = f"{percent(place['utilization'] - 1)} over{_clause(place)}"
    return f"The worst broken limit is {limit_name(limit)}: {place_name(place)} is {excess}."


def _clause(place: dict[str, Any]) -> str:
    return f", by {place['clause']}" if "clause" in place else ""


def objective_label(result: Result) -> str:
    return f"{result.objective_name}, {objective_unit(result.objective_name, result.units)}"


def achievement(result: Result) -> str:
    weight = quantity(result.weight, result.units["mass"])
    if result.objective_name == "weight":
        return weight
    unit = objective_unit(result.objective_name, result.units)
    return f"{result.objective_name} {quantity(result.objective, unit)} at {weight}"
