"""Writes a document as YAML. PyYAML's own writer takes ten times as long on a large model."""

import re
import sys
from collections.abc import Iterator
from typing import Any

import yaml

_PLAIN = re.compile(r"-?\.?\d[\d.]*(e[-+]?\d+)?|[A-Za-z][\w.+/ -]*(?<! )", re.ASCII)
_NOT_TEXT = ("null", "yes", "no", "on", "off")
_WIDTH = 110
_MOST_ON_A_LINE = 8


def yaml_text(root: dict[str, Any]) -> str:
    return "\n".join([*_lines(root), ""])


def _lines(block: dict[str, Any], indent: str = "") -> Iterator[str]:
    """Yields each entry on one line where it fits, and otherwise as an indented block."""
    for key, value in block.items():
        lead = f"{indent}{_text(key)}:"
        is_long = isinstance(value, dict) and len(value) > _MOST_ON_A_LINE
        if not is_long and (len(line := f"{lead} {_flow(value)}") <= _WIDTH or not isinstance(value, dict)):
            yield line
        else:
            yield lead
            yield from _lines(value, indent + "  ")


def _flow(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_text(key)}: {_flow(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_flow, value)) + "]"
    if isinstance(value, float):
        return re.sub(r"^(-?\d)e", r"\1.0e", repr(value))  # as other YAML readers need it
    return "null" if value is None else _text(str(value))


def _text(text: str) -> str:
    """Returns the text, quoted if need be. Numbers, which a document holds as text, stay unquoted."""
    if _PLAIN.fullmatch(text) and text.lower() not in _NOT_TEXT:
        return text
    if text.isprintable() and not {'"', "\\"} & set(text):
        return f'"{text}"'
    return yaml.safe_dump(text, default_style='"', allow_unicode=True, width=sys.maxsize).strip()
