"""Weight and violation by iteration."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, MaxNLocator

from structopt.arrays import Floats
from structopt.optim.core.point import FEASIBILITY_TOLERANCE
from structopt.report.plots.figures import ALARM, INK, new_figure
from structopt.report.text.wording import achievement, counted, objective_label
from structopt.runs.results import Result

_LINE = "#2c7bb6"
_BEST = {"marker": "*", "markersize": 16, "color": "gold", "markeredgecolor": INK, "linestyle": ""}
# Weights that span more than this factor get a logarithmic axis.
_WIDE_RANGE = 30
_MANY = 80  # iterates, beyond which full-size marks would run together


def draw_history(result: Result) -> Figure:
    weights = np.array([row["objective"] for row in result.history])
    violations = np.array([row["max_violation"] for row in result.history])
    iterations, is_feasible = np.arange(len(weights)), violations <= result.tolerance
    effort = counted(result.analyses, "analysis", "analyses")
    subtitle = f"{result.method}: {achievement(result)}, {result.status}, in {effort}"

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
                markersize=5 if len(values) <= _MANY else 2.5,
                label=label,
            )
        axes.plot(result.best_iteration, values[result.best_iteration], label="reported design", **_BEST)
    label_weights(above, weights, objective_label(result))
    _draw_cycles(above, below, result)
    above.legend(fontsize=9)
    discrepancies = [cycle["discrepancy"] for cycle in result.cycles if "discrepancy" in cycle]
    label_violations(below, np.append(violations, discrepancies), result.tolerance).set_label(
        "feasible up to this"
    )
    below.legend(handles=below.lines[-1 - bool(discrepancies) :], fontsize=9)
    below.set_xlabel("iteration")
    below.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    return figure


def _draw_cycles(above: Axes, below: Axes, result: Result) -> None:
    """Draws each cycle's figures at the iterate where it ended. Several cycles may end at one."""
    found = [row["analyses"] for row in result.history]
    ends = [found.index(int(cycle["found_at"])) for cycle in result.cycles]
    for axes, key, label in (
        (above, "penalty_function", "penalty function"),
        (above, "system_objective", "as the system level sees it"),
        (below, "discrepancy", "discrepancy between the levels"),
    ):
        if result.cycles and key in result.cycles[0]:
            values = [cycle[key] for cycle in result.cycles]
            axes.plot(ends, values, "s--", color="#e66101", markersize=3, linewidth=1, label=label)
            axes.autoscale()


def label_weights(axes: Axes, weights: Floats, label: str) -> None:
    if weights.max() > _WIDE_RANGE * weights.min():
        axes.set_yscale("log")
    axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.8g}"))
    axes.set_ylabel(label)
    axes.margins(y=0.1)
    axes.grid(alpha=0.3)


def label_violations(axes: Axes, violations: Floats, tolerance: float) -> Line2D:
    """Returns the line that marks the tolerance."""
    # Logarithmic down to the tolerance and linear below it, so that zero has a place.
    axes.set_yscale("symlog", linthresh=FEASIBILITY_TOLERANCE, linscale=0.8)
    axes.set_ylim(-0.4 * FEASIBILITY_TOLERANCE, 4 * max(violations.max(), 10 * FEASIBILITY_TOLERANCE))
    axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{100 * value:,.8g}%"))
    axes.set_ylabel("worst violation")
    axes.grid(alpha=0.3)
    return axes.axhline(tolerance, color=ALARM, linestyle="--", linewidth=0.9)
