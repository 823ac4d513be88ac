"""The pieces that every report is made of. A user's text is never taken for markup."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from rich import box
from rich.console import RenderableType
from rich.table import Column, Table
from rich.text import Text

from structopt.report.wording import number, printable

# A value this small next to the largest in its table is rounding.
_NOISE = 1e-11
MOST_ROWS = 80
_ROOMY = 6  # columns; more are set close, to fit a narrow terminal


@dataclass(frozen=True)
class Listing:
    """A table with its title, which the terminal cuts short after `most` rows."""

    title: str
    columns: list[Column]
    rows: Sequence[Sequence[str]]
    most: int

    def __rich_console__(self, *_: object) -> Iterator[RenderableType]:
        padding = 0, int(len(self.columns) <= _ROOMY)
        content = Table(
            *(each.copy() for each in self.columns), box=box.SIMPLE_HEAD, show_edge=False, padding=padding
        )
        for column in content.columns:
            column.overflow = "fold"
        for row in self.rows[: self.most]:
            content.add_row(*map(line, row))
        yield from ("", line(self.title, "bold"), content)
        if len(self.rows) > self.most:
            yield line(f" and {len(self.rows) - self.most:,} more, in the JSON")


def table(
    title: str, columns: list[Column], rows: Sequence[Sequence[str]], most: int = MOST_ROWS
) -> Iterator[Listing]:
    """Nothing, if there are no rows."""
    if rows:
        yield Listing(title, columns, rows, most)


def figures(heading: str) -> Column:
    return Column(heading, justify="right")


def line(text: str, style: str = "") -> Text:
    return Text(printable(text), style)


def denoised(values: list[Any], beside: float = 0.0) -> list[str]:
    floor = _NOISE * max([beside, *(abs(value or 0) for value in values)])
    return ["none" if value is None else number(value if abs(value) > floor else 0) for value in values]
