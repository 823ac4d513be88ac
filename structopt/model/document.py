"""A model as written: nested mappings and lists of text that remember their lines.

Every scalar stays text until the schema says what it is. That is why `29e3` is a number, `010` is ten,
and `no` and `1.10` are ordinary ids.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from structopt.errors import InputError

KeyPath: TypeAlias = tuple[str | int, ...]

MAX_DEPTH = 32
_MOST_FAULTS_LISTED = 20


class Block(dict[str, Any]):
    """A mapping with the line of each key."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: dict[str | int, int] = {}


class Items(list[Any]):
    """A list with the line of each item."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: dict[str | int, int] = {}


@dataclass(frozen=True)
class Document:
    name: str
    root: Any

    def describe(self, path: KeyPath, cause: str) -> str:
        """`file:line: keys: cause`, with the line of the deepest key on the path that was written."""
        line = self.line(path)
        place = self.name if line is None else f"{self.name}:{line}"
        return ": ".join(filter(None, [place, _spell(path), cause]))

    def line(self, path: KeyPath) -> int | None:
        node = self.root
        line = min(node.lines.values(), default=1) if isinstance(node, Block) else None
        for key in path:
            if key not in getattr(node, "lines", ()):
                break
            line, node = node.lines[key], node[key]
        return line


class Faults:
    """Collects what is wrong with a document, so that the user hears of it all at once."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._found: dict[tuple[KeyPath, str], None] = {}

    def add(self, path: KeyPath, cause: str) -> None:
        self._found[path, cause] = None

    def error(self) -> InputError:
        in_order = sorted(self._found, key=lambda fault: self._document.line(fault[0]) or 0)
        lines = [self._document.describe(*fault) for fault in in_order[:_MOST_FAULTS_LISTED]]
        if len(in_order) > len(lines):
            lines.append(f"and {len(in_order) - len(lines)} more")
        return InputError("\n".join(lines))

    def raise_if_any(self) -> None:
        if self._found:
            raise self.error()


def from_mapping(mapping: Mapping[Any, Any]) -> Document:
    """The document that a file of the same shape would give."""
    return Document("model", _as_text(mapping, ()))


def _as_text(value: Any, path: KeyPath) -> Any:
    if type(value) in (str, int, float):
        return str(value)  # most values, without the slow checks below
    if len(path) > MAX_DEPTH:
        raise InputError(f"model: nested more than {MAX_DEPTH} deep")
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        block = {}
        for key, item in value.items():
            if str(key) in block:
                raise InputError(f"model: {_spell((*path, str(key)))}: given twice; ids are compared as text")
            block[str(key)] = _as_text(item, (*path, str(key)))
        return block
    if isinstance(value, Sequence) and not isinstance(value, str):
        return [_as_text(item, (*path, index)) for index, item in enumerate(value)]
    if isinstance(value, bool):
        return str(value).lower()
    return None if value is None else str(value)


def _spell(path: KeyPath) -> str:
    return ".".join(key for key in path if isinstance(key, str))
