"""Weight and violation by iteration."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from structopt.design.results import Result
from structopt.optim.point import FEASIBILITY_TOLERANCE
from structopt.report.figures import ALARM, INK, new_figure
from structopt.report.wording import counted, quantity

_LINE = "#2c7bb6"
_BEST = {"marker": "*", "markersize": 16, "color": "gold", "markeredgecolor": INK, "linestyle": ""}
# Weights that span more than this factor get a logarithmic axis.
_WIDE_RANGE = 30


def draw_history(result: Result) -> Figure:
    weights = np.array([row["objective"] for row in result.history])
    violations = np.array([row["max_violation"] for row in result.history])
    iterations, is_feasible = np.arange(len(weights)), violations <= FEASIBILITY_TOLERANCE
    effort = counted(result.analyses, "analysis", "analyses")
    subtitle = (
        f"{result.method}: {quantity(result.objective, result.units['mass'])}, {result.status}, in {effort}"
    )

    figure = new_figure(8, 6, result.title, subtitle)
    layout = {"left": 0.13, "right": 0.97, "top": 0.86, "bottom": 0.09, "hspace": 0.08}
    above, below = figure.subplots(2, sharex=True, height_ratios=[3, 2], gridspec_kw=layout)
    for axes, values in ((above, weights), (below, violations)):
        axes.plot(values, color=_LINE, linewidth=1.2)
        for chosen, label, face in ((is_feasible, "feasible", _LINE), (~is_feasible, "infeasible", "white")):
            axes.plot(
                iterations[chosen],
                values[chosen],
                "o",
                color=_LINE,
                markerfacecolor=face,
                markersize=5,
                label=label,
            )
        axes.plot(result.best_iteration, values[result.best_iteration], label="reported design", **_BEST)
        axes.grid(alpha=0.3)

    if weights.max() > _WIDE_RANGE * weights.min():
        above.set_yscale("log")
    above.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.8g}"))
    above.set_ylabel(f"weight, {result.units['mass']}")
    above.margins(y=0.1)
    above.legend(fontsize=9)

    # Logarithmic down to the tolerance and linear below it, so that zero has a place.
    below.set_yscale("symlog", linthresh=FEASIBILITY_TOLERANCE, linscale=0.8)
    below.set_ylim(-0.4 * FEASIBILITY_TOLERANCE, 4 * max(violations.max(), 10 * FEASIBILITY_TOLERANCE))
    below.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{100 * value:,.8g}%"))
    tolerance = below.axhline(FEASIBILITY_TOLERANCE, color=ALARM, linestyle="--", linewidth=0.9)
    below.legend([tolerance], ["feasible below this"], fontsize=9)
    below.set(xlabel="iteration", ylabel="worst violation")
    below.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    return figure
