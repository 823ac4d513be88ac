"""The files that the commands write. None is ever left half written, or put over the input."""

import csv
import io
import json
import os
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Generic, TypeVar

from structopt.design.comparison import Cell
from structopt.design.optimization import Outcome
from structopt.design.results import Analysis, Result, Sensitivities
from structopt.design.solved import Solved
from structopt.errors import InputError
from structopt.model.yaml_writer import design_yaml

Subject = TypeVar("Subject")


class OutputFolder(Generic[Subject]):
    """Checks at once that the files can be written, so that a long run is not lost at its end."""

    def __init__(
        self, path: Path, files: Mapping[str, Callable[[Subject], str | bytes]], *sources: Path
    ) -> None:
        self._path = path
        self._files = files
        try:
            self._check(sources)
        except OSError as error:
            raise InputError(
                f"{path}: cannot be written to: {error.strerror}; choose another --out"
            ) from None

    def write(self, subject: Subject) -> None:
        for name, render in self._files.items():
            write_atomically(self._path / name, render(subject))

    def summary(self, others: Iterable[str] = ()) -> str:
        """What was written, and which of `others` an earlier run left there."""
        lines = [f"Wrote {', '.join(self._files)} to {self._path}"]
        if stale := [name for name in others if name not in self._files and (self._path / name).exists()]:
            lines.append(f"warning: not redrawn, so from an earlier run: {', '.join(stale)}")
        return "\n".join(lines)

    def _check(self, sources: tuple[Path, ...]) -> None:
        nearest = next(folder for folder in (self._path, *self._path.absolute().parents) if folder.exists())
        if not nearest.is_dir():
            raise InputError(f"{nearest} is a file, not a folder; choose another --out")
        if not os.access(nearest, os.W_OK | os.X_OK):
            raise InputError(f"{nearest}: no permission to write there; choose another --out")
        for target in (self._path / name for name in self._files):
            if target.is_dir():
                raise InputError(f"{target} is a folder, so it cannot be written; choose another --out")
            if target.exists() and any(map(target.samefile, sources)):
                raise InputError(
                    f"{target} is the model itself, and would be overwritten; choose another --out"
                )


def run_files(folder: Path, with_pictures: bool) -> dict[str, Callable[[Outcome], str | bytes]]:
    """In the order of writing: the design first, since it is the hardest to get again."""
    files: dict[str, Callable[[Outcome], str | bytes]] = {
        "design.yaml": partial(_design, folder=folder),
        "result.json": lambda outcome: as_json(outcome.result) + "\n",
        "history.csv": lambda outcome: _history_csv(outcome.result),
    }
    if with_pictures:
        files["history.png"] = lambda outcome: _history_png(outcome.result)
        files["structure.png"] = lambda outcome: _structure_png(outcome.solved, outcome.result.status)
    return files


def analysis_files(analysis: Analysis) -> dict[str, Callable[[Solved], str | bytes]]:
    return {
        "analysis.json": lambda _: as_json(analysis) + "\n",
        "analysis.png": lambda solved: _structure_png(
            solved, "limits broken" if analysis.violated else "limits met"
        ),
        **(
            {"modes.png": _modes_png}
            if analysis.frequencies or any(case.get("buckling_factor") for case in analysis.cases.values())
            else {}
        ),
        # By number, since a case's name need not be fit for a file's.
        **{
            f"diagrams_{case + 1}.png": partial(_diagrams_png, case=case)
            for case in range(len(analysis.cases))
        },
    }


def comparison_files(with_picture: bool) -> dict[str, Callable[[list[Cell]], str | bytes]]:
    files: dict[str, Callable[[list[Cell]], str | bytes]] = {
        "compare.json": lambda cells: as_json(cells) + "\n"
    }
    if with_picture:
        files["compare.png"] = _comparison_png
    return files


def as_json(report: Analysis | Result | Sensitivities | list[Cell]) -> str:
    content = [cell.to_dict() for cell in report] if isinstance(report, list) else report
    # A report's own fields will do; `to_dict` would first copy a large model's million entries.
    return json.dumps(content, indent=2, allow_nan=False, default=lambda each: each.entries())


def write_atomically(path: Path, content: str | bytes) -> None:
    unfinished = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        unfinished.write_bytes(
            content.encode(errors="backslashreplace") if isinstance(content, str) else content
        )
        unfinished.replace(path)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None
    finally:
        with suppress(OSError):
            unfinished.unlink()


def _design(outcome: Outcome, folder: Path) -> str:
    result, solved = outcome.result, outcome.solved
    heading = f"# Sized by {result.method}: {result.status}. Each variable starts at its chosen value.\n"
    return heading + design_yaml(solved.model, solved.values, folder)


def _history_csv(result: Result) -> str:
    text = io.StringIO()
    writer = csv.DictWriter(text, ["iteration", *result.history[0]], lineterminator="\n")
    writer.writeheader()
    writer.writerows({"iteration": iteration, **row} for iteration, row in enumerate(result.history))
    return text.getvalue()


# Importing matplotlib takes longer than a small run, so it waits until a picture is wanted.


def _history_png(result: Result) -> bytes:
    from structopt.report.figures import as_png
    from structopt.report.history_plot import draw_history

    return as_png(draw_history(result))


def _comparison_png(cells: list[Cell]) -> bytes:
    from structopt.report.comparison_plot import draw_comparison
    from structopt.report.figures import as_png

    return as_png(draw_comparison(cells))


def _diagrams_png(solved: Solved, case: int) -> bytes:
    from structopt.report.diagrams import draw_diagrams
    from structopt.report.figures import as_png

    return as_png(draw_diagrams(solved, case))


def _modes_png(solved: Solved) -> bytes:
    from structopt.report.figures import as_png
    from structopt.report.mode_plot import draw_modes

    return as_png(draw_modes(solved))


def _structure_png(solved: Solved, verdict: str) -> bytes:
    from structopt.report.figures import as_png
    from structopt.report.structure_plot import draw_structure

    return as_png(draw_structure(solved, verdict))
