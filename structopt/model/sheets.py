"""Reads a CSV file as spreadsheets export it: any delimiter, a title above the headings, decimal commas."""

import csv
import io
import re
from collections.abc import Collection, Mapping
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from structopt.errors import InputError, all_at_once, suggestion
from structopt.model.text_files import read_text

_DELIMITERS = ",;\t|"
_MOST_TITLE_ROWS = 30
_HEADING = re.compile(r"(.*?)\s*(?:[(\[]\s*(.*?)\s*[)\]])?", re.DOTALL)
_FIGURE = re.compile(r"([-+−–]?)([\d.,](?:[\d.,]|[\s'’](?=\d{3}))*)(.*)", re.DOTALL)
# The mark in such a figure may be a decimal one, or may set off thousands.
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


class Row(NamedTuple):
    line: int
    cells: dict[str, str]  # by key; an empty one is left out


class Sheet(NamedTuple):
    line: int  # of the headings
    headings: dict[str, str]  # as written, by key
    units: dict[str, str]  # from brackets in the headings
    others: list[str]  # headings that mean nothing here
    rows: list[Row]


def read_sheet(path: Path, keys: Mapping[str, str], needed: Collection[str], words: Collection[str]) -> Sheet:
    """`keys` are by heading, in lower case. Any but the `words` hold figures, which get a decimal point."""
    text = read_text(path)
    delimiter, rows = max(
        ((each, _rows(path, text, each, _MOST_TITLE_ROWS)) for each in _DELIMITERS),
        key=lambda found: max((len(_known(cells, keys)) for _, cells in found[1]), default=0),
    )
    line, headings = max(rows, key=lambda row: len(_known(row[1], keys)), default=(1, []))
    places = _known(headings, keys)
    if missing := [key for key in needed if key not in dict(places)]:
        hint = suggestion(missing[0], filter(None, headings)).replace("choose from", "it has")
        raise InputError(f"{path}:{line}: the headings lack {' and '.join(missing)}{hint}")
    if len(dict(places)) < len(places):
        twice = next(key for key, place in places if dict(places)[key] != place)
        raise InputError(f"{path}:{line}: there are two columns for {twice}")

    found, faults = [], []
    for number, cells in _rows(path, text, delimiter):
        if number > line and cells != headings:
            if len(cells) > len(headings):
                faults.append(
                    f"{path}:{number}: has {len(cells)} cells, but there are {len(headings)} headings"
                )
            found.append(Row(number, {key: cells[at] for key, at in places if at < len(cells) and cells[at]}))
    faults += _give_decimal_points(path, found, words, delimiter)
    if faults or not found:
        raise all_at_once(faults or [f"{path}:{line}: there is nothing under the headings"])
    return Sheet(
        line,
        {key: headings[place] for key, place in places},
        {key: unit for key, place in places if (unit := _split(headings[place])[1])},
        [heading for heading in headings if heading and _split(heading)[0] not in keys],
        found,
    )


def _rows(path: Path, text: str, delimiter: str, most: int | None = None) -> list[tuple[int, list[str]]]:
    """Those that hold anything, with their lines, and without their empty cells at the end."""
    reader, rows = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True), []
    try:
        for written in islice(filter(lambda cells: "".join(cells).strip(), reader), most):
            cells = [cell.replace("\u200b", "").strip() for cell in written]
            while cells and not cells[-1]:
                cells.pop()
            rows.append((reader.line_num, cells))
    except csv.Error as error:
        raise InputError(f"{path}:{reader.line_num}: {error}") from None
    return rows


def _split(heading: str) -> tuple[str, str]:
    parts = _HEADING.fullmatch(heading)
    assert parts
    return re.sub(r"[\s_-]+", " ", parts[1].lower()), parts[2] or ""


def _known(headings: list[str], keys: Mapping[str, str]) -> list[tuple[str, int]]:
    return [(keys[name], place) for place, each in enumerate(headings) if (name := _split(each)[0]) in keys]


def _give_decimal_points(path: Path, rows: list[Row], words: Collection[str], delimiter: str) -> list[str]:
    """The figures that can be read only one way say how to read the rest. Gives the faults."""
    figures = [
        (row, key, parts[1], re.sub(r"[\s'’]", "", parts[2]), parts[3])
        for row in rows
        for key, cell in row.cells.items()
        if key not in words and (parts := _FIGURE.fullmatch(cell))
    ]
    shown = {_decimal_mark(digits) for *_, digits, _ in figures} - {""}
    faults = []
    for row, key, sign, digits, rest in figures:
        mark = _decimal_mark(digits)
        if not mark and _EITHER_WAY.fullmatch(digits):
            usual = {"."} if "." in digits and delimiter != ";" else set()
            if len(marks := shown or usual) != 1:
                cause = (
                    "may have a decimal mark, or a mark for thousands; write it so that it can have only one"
                )
                faults.append(f"{path}:{row.line}: {key}: '{row.cells[key]}' {cause}")
            mark = min(marks, default=".")
        whole, point, decimals = digits.partition(mark or ".")
        if re.fullmatch(r"\d*|\d{1,3}([.,]\d{3})+", whole):
            row.cells[key] = (
                "-" * (sign not in "+") + re.sub("[.,]", "", whole) + "." * bool(point) + decimals + rest
            )
    return faults


def _decimal_mark(digits: str) -> str:
    """Empty if these digits do not tell."""
    marks = re.findall("[.,]", digits)
    if not marks or _EITHER_WAY.fullmatch(digits):
        return ""
    return marks[-1] if marks.count(marks[-1]) == 1 else {".": ",", ",": "."}[marks[-1]]
