"""Reads a YAML file into a document, from the parser's events.

PyYAML's own constructor is left out: it drops line numbers, lets a duplicate key win, and guesses types.
"""

import codecs
import re
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NoReturn

import yaml

from structopt.errors import InputError
from structopt.model.document import MAX_DEPTH, Block, Document, Items

NULLS = ("", "~", "null", "Null", "NULL")
MAX_ALIASED_VALUES = 5_000_000
_MERGE_KEY = "<<"
# Slips that the parser's own messages do not name.
_TYPING_SLIPS = {
    r"^ *\t": "indented with a tab; use spaces",
    r"(^ *|:)\xa0": "has a no-break space, as in text copied from a web page; retype it as a plain space",
    r"^```": "a Markdown code fence; delete this line",
}
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def read_yaml(path: Path) -> Document:
    text = read_text(path)
    try:
        return Document(str(path), _TreeBuilder(path, yaml.parse(text, _LOADER)).only_document())
    except yaml.MarkedYAMLError as error:
        raise InputError(_describe_syntax_error(path, text, error)) from None
    except yaml.reader.ReaderError as error:
        character = chr(int(error.character))
        line = text.partition(character)[0].count("\n") + 1
        raise InputError(f"{path}:{line}: YAML does not allow the character {character!r}") from None


def read_text(path: Path) -> str:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    is_utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return data.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
    try:
        text = data.decode("cp1252")
    except UnicodeDecodeError:
        raise InputError(f"{path}:{line}: not UTF-8 text; save the file as UTF-8") from None
    warnings.warn(f"{path}:{line}: not UTF-8; read as Windows-1252", stacklevel=2)
    return text


def _describe_syntax_error(path: Path, text: str, error: yaml.MarkedYAMLError) -> str:
    last = error.problem_mark.line if error.problem_mark else 0
    first = error.context_mark.line if error.context_mark else last
    lines = dict(enumerate(text.split("\n")))
    # A slip may only trip the parser on the next line.
    for index in (last, first, last - 1):
        for pattern, cause in _TYPING_SLIPS.items():
            if re.search(pattern, lines.get(index, "")):
                return f"{path}:{index + 1}: not valid YAML: {cause}"
    context = f", {error.context} that starts on line {first + 1}" if first != last else ""
    return f"{path}:{last + 1}: not valid YAML: {error.problem}{context}"


class _TreeBuilder:
    def __init__(self, path: Path, events: Iterator[Any]) -> None:
        self._path = path
        self._events = events
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._written = 0
        self._aliased = 0

    def only_document(self) -> Any:
        roots = []
        for event in self._events:
            if isinstance(event, yaml.DocumentStartEvent):
                root = self._value(next(self._events), depth=0)
                if root is not None:
                    roots.append(root)
                if len(roots) > 1:
                    self._refuse(event, "a second YAML document starts here; a file holds one model")
        if not roots:
            raise InputError(f"{self._path}:1: the file is empty")
        return roots[0]

    def _value(self, event: Any, depth: int) -> Any:
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event)
        if depth > MAX_DEPTH:
            self._refuse(event, f"nested more than {MAX_DEPTH} deep")
        count_before = self._written + self._aliased
        self._written += 1
        value: Any
        if isinstance(event, yaml.ScalarEvent):
            value = None if not event.style and event.value in NULLS else event.value
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self._items(depth + 1)
        else:
            value = self._block(depth + 1)
        if event.anchor:
            self._anchors[event.anchor] = value, self._written + self._aliased - count_before
        return value

    def _alias(self, event: Any) -> Any:
        if event.anchor not in self._anchors:
            self._refuse(event, f"no complete anchor &{event.anchor} comes before this alias")
        value, size = self._anchors[event.anchor]
        self._aliased += size
        if self._aliased > MAX_ALIASED_VALUES:
            self._refuse(event, f"aliases expand to more than {MAX_ALIASED_VALUES:,} values")
        return value

    def _items(self, depth: int) -> Items:
        items = Items()
        while not isinstance(event := next(self._events), yaml.SequenceEndEvent):
            items.lines[len(items)] = _line(event)
            items.append(self._value(event, depth))
        return items

    def _block(self, depth: int) -> Block:
        block, merges = Block(), False
        while not isinstance(event := next(self._events), yaml.MappingEndEvent):
            key = self._value(event, depth)
            if not isinstance(key, str):
                self._refuse(event, "a key must be a name or a number")
            if key in block:
                self._refuse(event, f"duplicate key '{key}', first given on line {block.lines[key]}")
            merges |= key == _MERGE_KEY and not getattr(event, "style", None)
            block.lines[key] = _line(event)
            block[key] = self._value(next(self._events), depth)
        if merges:
            self._merge(block)
        return block

    def _merge(self, block: Block) -> None:
        merged, line = block.pop(_MERGE_KEY), block.lines.pop(_MERGE_KEY)
        for source in merged if isinstance(merged, list) else [merged]:
            if not isinstance(source, Block):
                raise InputError(f"{self._path}:{line}: '{_MERGE_KEY}' merges mappings only")
            for key, value in source.items():
                if key not in block:
                    block[key], block.lines[key] = value, source.lines[key]

    def _refuse(self, event: Any, cause: str) -> NoReturn:
        raise InputError(f"{self._path}:{_line(event)}: {cause}")


def _line(event: Any) -> int:
    return int(event.start_mark.line) + 1
