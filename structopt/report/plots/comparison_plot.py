"""The histories of several methods on one plot, by the analyses that each had used."""

from collections.abc import Sequence

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, NullFormatter

from structopt.report.plots.figures import INK, new_figure
from structopt.report.plots.history_plot import label_violations, label_weights
from structopt.report.text.wording import objective_label, printable
from structopt.runs.comparison import Cell, by_model

_ACROSS = 3
_PANEL = 5.0  # inches
_HEADING = 1.6


def draw_comparison(cells: Sequence[Cell]) -> Figure:
    models, methods = by_model(cells), list(dict.fromkeys(cell.result.method for cell in cells))
    across, down = min(len(models), _ACROSS), -(-len(models) // _ACROSS)
    width, height = max(_PANEL * across, 8), _PANEL * down + _HEADING
    figure = new_figure(
        width,
        height,
        "Methods compared",
        "A star marks each reported design. Below the dashed line, a design is feasible.",
    )
    margins = {
        "left": 1 / width,
        "right": 1 - 0.2 / width,
        "top": 1 - _HEADING / height,
        "bottom": 0.6 / height,
    }
    grid = figure.add_gridspec(down, across, wspace=0.28, hspace=0.25, **margins)
    for place, (name, row) in enumerate(models.items()):
        panels = grid[place].subgridspec(2, 1, height_ratios=[3, 2], hspace=0.08)
        above, below = np.ravel(np.asarray(panels.subplots(sharex=True)))
        above.set_title(printable(name), size=11, parse_math=False)
        _draw_model(above, below, row, methods)
    lines, _ = figure.axes[0].get_legend_handles_labels()
    legend = figure.legend(
        lines,
        map(printable, methods),
        loc="upper center",
        bbox_to_anchor=(0.5, 1 - 0.68 / height),
        ncols=5 if across == 1 else 10,
        frameon=False,
    )
    for text in legend.get_texts():
        text.set_parse_math(False)
    return figure


def _draw_model(above: Axes, below: Axes, cells: list[Cell], methods: list[str]) -> None:
    everything = [row for cell in cells for row in cell.result.history]
    for cell in cells:
        result, colour = cell.result, colormaps["tab10"](methods.index(cell.result.method) % 10)
        analyses = [row["analyses"] for row in result.history]
        for axes, key in ((above, "objective"), (below, "max_violation")):
            values, best = [row[key] for row in result.history], result.best_iteration
            axes.plot(analyses, values, color=colour, linewidth=1.3, label="history")
            axes.plot(
                analyses[best],
                values[best],
                "*",
                color=colour,
                markersize=12,
                markeredgecolor=INK,
                markeredgewidth=0.6,
                zorder=3,
            )
    label_weights(above, np.array([row["objective"] for row in everything]), objective_label(cells[0].result))
    label_violations(below, np.array([row["max_violation"] for row in everything]), cells[0].result.tolerance)
    below.set(
        xscale="log", xlabel="analyses", xlim=(0.9, 1.3 * max(10, *(row["analyses"] for row in everything)))
    )
    below.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.0f}"))
    below.xaxis.set_minor_formatter(NullFormatter())
