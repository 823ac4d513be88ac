"""The commands and their options."""

import sys
from contextlib import redirect_stdout
from pathlib import Path

import click

from structopt.cli.console import ExitStatus, notify, progress, show, speaking_plainly
from structopt.cli.examples import copy_examples, example_titles
from structopt.design.analysis import describe_analysis, solve_at_start
from structopt.design.optimization import Optimization
from structopt.model.loading import load
from structopt.report.files import OutputFolder, analysis_files, as_json, run_files
from structopt.report.terminal import analysis_report, result_report

_model_argument = click.argument("path", metavar="MODEL", type=click.Path(path_type=Path, readable=False))
_json_option = click.option(
    "--json", "prints_json", is_flag=True, help="Print JSON alone on standard output."
)
_FOLDER = click.Path(path_type=Path)


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="structopt", prog_name="structopt")
def main() -> None:
    """Find the lightest truss that carries its loads.

    \b
    Exit status: 0 done; 1 no feasible design found;
    2 bad input or an unstable structure; 130 interrupted.
    """


@main.command()
@_model_argument
@click.option(
    "--method",
    metavar="NAME",
    help="auto, sqp, or one from another package.  [default: the model's, or auto]",
)
@click.option(
    "--max-analyses", metavar="N", type=click.IntRange(min=1), help="Stop after this many analyses."
)
@click.option(
    "--out", metavar="DIR", type=_FOLDER, help="Where the files go.  [default: results/<model name>]"
)
@_json_option
@click.option("--no-plot", is_flag=True, help="Leave out the pictures.")
@speaking_plainly()
def run(
    path: Path,
    method: str | None,
    max_analyses: int | None,
    out: Path | None,
    prints_json: bool,
    no_plot: bool,
) -> None:
    """Size MODEL for least weight."""
    model = load(path)
    optimization = Optimization(model, method, max_analyses)
    files = run_files(with_pictures=not no_plot)
    folder = OutputFolder(out or _default_folder(path), files, source=path)
    # Whatever an added method prints must stay out of the JSON.
    with progress(model, optimization.method_name) as on_analysis, redirect_stdout(sys.stderr):
        outcome = optimization.run(on_analysis)
    try:
        folder.write(outcome)
    finally:
        # A full disk should not cost the user the answer.
        show(as_json(outcome.result) if prints_json else result_report(outcome.result))
    notify(folder.summary(others=run_files(with_pictures=True)))
    if outcome.was_interrupted:
        sys.exit(ExitStatus.INTERRUPTED)
    if outcome.result.status == "infeasible":
        sys.exit(ExitStatus.INFEASIBLE)


def _default_folder(path: Path) -> Path:
    """Every saved design has the same file name, so its folder tells it from the others."""
    return Path("results", f"{path.resolve().parent.name}_design" if path.stem == "design" else path.stem)


@main.command()
@_model_argument
@click.option("--out", metavar="DIR", type=_FOLDER, help="Also write analysis.json and analysis.png here.")
@_json_option
@speaking_plainly()
def analyze(path: Path, out: Path | None, prints_json: bool) -> None:
    """Analyse MODEL with its variables at their start values."""
    solved = solve_at_start(load(path))
    analysis = describe_analysis(solved)
    if out is not None:
        folder = OutputFolder(out, analysis_files(analysis), source=path)
        folder.write(solved)
        notify(folder.summary())
    show(as_json(analysis) if prints_json else analysis_report(analysis))


@main.command()
@click.argument("names", nargs=-1)
@click.option(
    "--out", metavar="DIR", type=_FOLDER, help="Copy into this folder; all examples, if none is named."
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
