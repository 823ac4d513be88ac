"""The example models that ship with the package."""

from collections.abc import Sequence
from pathlib import Path

from structopt.data_files import data_folder
from structopt.errors import InputError, suggestion
from structopt.formats.yaml_reader import read_yaml
from structopt.report.folders import write_atomically


def example_titles() -> dict[str, str]:
    return {name: read_yaml(path).root["title"] for name, path in _examples().items()}


def copy_examples(names: Sequence[str], folder: Path) -> list[Path]:
    """Copies those named, or all. A file of the user's that differs from its example is never replaced."""
    examples = _examples()
    copies = {}
    for name in [name.removesuffix(".yaml") for name in names] or examples:
        if name not in examples:
            raise InputError(f"there is no example '{name}'{suggestion(name, examples)}")
        copy, content = folder / examples[name].name, examples[name].read_bytes()
        if copy.exists() and not (copy.is_file() and copy.read_bytes() == content):
            raise InputError(f"{copy} exists and differs from the example; move it, or choose another --out")
        copies[copy] = content
    for copy, content in copies.items():
        write_atomically(copy, content)
    return list(copies)


def _examples() -> dict[str, Path]:
    return {path.stem: path for path in sorted(data_folder("models").glob("*.yaml"))}
