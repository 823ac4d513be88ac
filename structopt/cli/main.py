"""The commands and their options."""

import json
import sys
from contextlib import redirect_stdout
from pathlib import Path

import click

from structopt.cli.checkpoints import Checkpoints
from structopt.cli.compare import compare
from structopt.cli.console import WARNINGS, ExitStatus, notify, progress, show, speaking_plainly
from structopt.cli.examples import copy_examples, example_titles
from structopt.cli.options import (
    FOLDER,
    jobs_option,
    json_option,
    max_analyses_option,
    model_argument,
    no_plot_option,
    read_settings,
    scheduler_option,
)
from structopt.cli.sections import sections
from structopt.cli.workers import workers
from structopt.optim.registry import BUILT_IN
from structopt.reading.json_schema import json_schema
from structopt.reading.loader import load
from structopt.report.files import analysis_files, as_json, run_files
from structopt.report.folders import OutputFolder
from structopt.report.tables.analysis_tables import analysis_report
from structopt.report.tables.result_tables import result_report
from structopt.report.tables.sensitivity_tables import sensitivity_report
from structopt.report.text.wording import achievement
from structopt.runs.analysis import describe_analysis, solve_at_start
from structopt.runs.optimization import Optimization
from structopt.runs.starts import Ending, run_starts


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="structopt", prog_name="structopt")
def main() -> None:
    """Find the lightest truss or frame that carries its loads.

    \b
    Exit status: 0 done; 1 no feasible design found;
    2 bad input or an unstable structure; 130 interrupted.
    """


@main.command()
@model_argument
@click.option(
    "--method",
    metavar="NAME",
    help=f"{', '.join(BUILT_IN)}, or one from another package.  [default: the model's, or auto]",
)
@click.option(
    "--option",
    "settings",
    metavar="KEY=VALUE",
    multiple=True,
    help="Set an option of the method; repeatable.",
)
@max_analyses_option
@click.option(
    "--starts",
    metavar="N",
    type=click.IntRange(1, 10_000),
    default=1,
    help="Also run from N − 1 random starts.",
)
@click.option("--seed", metavar="N", type=click.IntRange(min=0), default=0, help="Of the random starts.")
@jobs_option
@scheduler_option
@click.option(
    "--out", metavar="DIR", type=FOLDER, help="Where the files go.  [default: results/<model name>]"
)
@json_option
@no_plot_option
@speaking_plainly()
def run(
    path: Path,
    method: str | None,
    settings: tuple[str, ...],
    max_analyses: int | None,
    starts: int,
    seed: int,
    jobs: int,
    scheduler: str | None,
    out: Path | None,
    prints_json: bool,
    no_plot: bool,
) -> None:
    """Size MODEL for least weight."""
    model = load(path)
    optimization = Optimization(model, method, max_analyses, read_settings(settings))
    out = out or _default_folder(path)
    folder = OutputFolder(out, run_files(model, out, not no_plot, WARNINGS), *model.files)
    checkpoints = Checkpoints(model, out)
    # Whatever an added method prints must stay out of the JSON.
    with workers(jobs, scheduler) as executor, redirect_stdout(sys.stderr):
        if starts > 1:
            outcome = run_starts(optimization, starts, seed, executor, _announce, checkpoints.offer)
        else:
            with progress(model, optimization.method_name) as on_analysis:
                outcome = optimization.run(on_analysis, executor=executor, on_best=checkpoints.offer)
    try:
        folder.write(outcome)
    finally:
        # A full disk should not cost the user the answer.
        show(as_json(outcome.result) if prints_json else result_report(outcome.result))
    notify(folder.summary(others=run_files(model, out, with_pictures=True)))
    if outcome.was_interrupted:
        sys.exit(ExitStatus.INTERRUPTED)
    if outcome.result.status == "infeasible":
        sys.exit(ExitStatus.INFEASIBLE)


def _announce(start: int, ending: Ending) -> None:
    notify(f"start {start}: {achievement(ending.result)}, {ending.result.status}")


def _default_folder(path: Path) -> Path:
    """Every saved design has the same file name, so its folder tells it from the others."""
    return Path("results", f"{path.resolve().parent.name}_design" if path.stem == "design" else path.stem)


@main.command()
@model_argument
@click.option(
    "--out", metavar="DIR", type=FOLDER, help="Also write the JSON, a drawing and the diagrams here."
)
@json_option
@speaking_plainly()
def analyze(path: Path, out: Path | None, prints_json: bool) -> None:
    """Analyse MODEL with its variables at their start values."""
    solved = solve_at_start(load(path))
    analysis = describe_analysis(solved)
    if out is not None:
        folder = OutputFolder(out, analysis_files(analysis), *solved.model.files)
        folder.write(solved)
        notify(folder.summary())
    del solved  # a large model's arrays make room for its text
    show(as_json(analysis) if prints_json else analysis_report(analysis))


main.add_command(compare)
main.add_command(sections)


@main.command()
@model_argument
@click.option(
    "--parameter",
    "names",
    metavar="KEYS",
    multiple=True,
    help="A number or block of the model, such as materials.steel.E; repeatable.  "
    "[default: each load case, allowable, check and limit]",
)
@json_option
@speaking_plainly()
def sensitivity(path: Path, names: tuple[str, ...], prints_json: bool) -> None:
    """Say how MODEL's optimum moves with its loads and limits."""
    # It needs scipy.optimize, which would slow the start of every other command.
    from structopt.runs.sensitivity import sensitivities

    model = load(path)
    with progress(model, "auto") as on_analysis:
        report = sensitivities(model, names, on_analysis)
    show(as_json(report) if prints_json else sensitivity_report(report))
    if report.optimum.status != "optimal":
        sys.exit(ExitStatus.INFEASIBLE)


@main.command()
@click.argument("names", nargs=-1)
@click.option(
    "--out", metavar="DIR", type=FOLDER, help="Copy into this folder; all examples, if none is named."
)
@speaking_plainly()
def examples(names: tuple[str, ...], out: Path | None) -> None:
    """List the example models, or copy those in NAMES into the current folder."""
    if names or out is not None:
        show("\n".join(str(copy) for copy in copy_examples(names, out or Path())))
        return
    titles = example_titles()
    width = max(map(len, titles))
    show("\n".join(f"{name:{width}}  {title}" for name, title in titles.items()))
    notify("\nCopy one with `structopt examples NAME`, or all with `structopt examples --out models`.")


@main.command()
def schema() -> None:
    """Print the model file's JSON Schema, for completion in editors."""
    show(json.dumps(json_schema(), indent=2))
