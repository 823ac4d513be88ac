"""What the pictures share. They use matplotlib without pyplot, so they need no display."""

import io
import textwrap
import warnings

from matplotlib.figure import Figure

from structopt.report.text.wording import printable

INK = "#222222"
ALARM = "#d7191c"
_DOTS_PER_INCH = 120
_LONGEST_TITLE = 80


def new_figure(width: float, height: float, title: str, subtitle: str) -> Figure:
    """Sizes are in inches. The top 0.8 holds the titles."""
    figure = Figure(figsize=(width, height), dpi=_DOTS_PER_INCH)
    title = textwrap.shorten(printable(title), _LONGEST_TITLE, placeholder=" …")
    figure.text(0.5, 1 - 0.32 / height, title, ha="center", size=13, weight="bold", parse_math=False)
    figure.text(0.5, 1 - 0.58 / height, subtitle, ha="center", size=10, parse_math=False)
    return figure


def as_png(figure: Figure) -> bytes:
    content = io.BytesIO()
    with warnings.catch_warnings():
        # A name in a script that the font lacks is drawn as boxes; a warning for each letter would not help.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        figure.savefig(content, format="png", metadata={"Software": None})
    return content.getvalue()
