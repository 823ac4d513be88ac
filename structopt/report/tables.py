"""The pieces that every report in the terminal is made of. A user's text is never taken for markup."""

from collections.abc import Iterator, Sequence

from rich import box
from rich.console import RenderableType
from rich.table import Column, Table
from rich.text import Text

from structopt.report.wording import printable

MOST_ROWS = 80
_ROOMY = 6  # columns; more are set close, to fit a narrow terminal


def table(
    title: str, columns: list[Column], rows: Sequence[Sequence[str]], most: int = MOST_ROWS
) -> Iterator[RenderableType]:
    if not rows:
        return
    content = Table(*columns, box=box.SIMPLE_HEAD, show_edge=False, padding=(0, int(len(columns) <= _ROOMY)))
    for column in content.columns:
        column.overflow = "fold"
    for row in rows[:most]:
        content.add_row(*map(line, row))
    yield from ("", line(title, "bold"), content)
    if len(rows) > most:
        yield line(f" and {len(rows) - most:,} more, in the JSON")


def figures(heading: str) -> Column:
    return Column(heading, justify="right")


def line(text: str, style: str = "") -> Text:
    return Text(printable(text), style)
