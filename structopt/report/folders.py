"""Writes files so that none is ever left half written, or put over the input."""

import os
import tempfile
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Generic, TypeVar

from structopt.errors import InputError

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
        """Returns a message that says what was written, and which of `others` an earlier run left there."""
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
        tempfile.TemporaryFile(dir=nearest).close()
        for target in (self._path / name for name in self._files):
            if target.is_dir():
                raise InputError(f"{target} is a folder, so it cannot be written; choose another --out")
            if target.exists() and any(map(target.samefile, sources)):
                raise InputError(
                    f"{target} is the model itself or its table, and would be lost; choose another --out"
                )


def write_atomically(path: Path, content: str | bytes) -> None:
    unfinished = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with unfinished.open("wb") as file:
            file.write(content.encode(errors="backslashreplace") if isinstance(content, str) else content)
            file.flush()
            os.fsync(file.fileno())
        unfinished.replace(path)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None
    finally:
        with suppress(OSError):
            unfinished.unlink()
