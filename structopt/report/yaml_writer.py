"""Writes a model back as YAML, with a design as its start."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import reduce
from operator import getitem
from pathlib import Path
from typing import Any

import yaml

from structopt.arrays import Floats
from structopt.model.groups import Section
from structopt.model.model import Model
from structopt.model.sections.catalogs import BUILT_IN

_PLAIN = re.compile(r"-?\.?\d[\d.]*(e[-+]?\d+)?|[A-Za-z][\w.+/ -]*(?<! )", re.ASCII)
_NOT_TEXT = ("null", "yes", "no", "on", "off")
_WIDTH = 110
_MOST_ON_A_LINE = 8


def design_yaml(model: Model, values: Floats, folder: Path) -> str:
    """The model as written, with each variable starting at its value, to be saved in `folder`."""
    root = dict(model.document.root)
    named = dict(root.get("variables") or {})
    for variable, value in zip(model.variables, values, strict=True):
        if variable.name is not None:
            named[variable.name] = _starting_at(value, named[variable.name])

    written, groups = root.get("groups") or {}, {}
    for group in model.groups:
        section = reduce(getitem, group.section.path, root)
        if changes := _chosen(model, group.section, section, values, folder):
            own = written.get(group.name, {"members": [group.name]})
            groups[group.name] = {**own, "section": section | changes}
        elif group.name in written:
            groups[group.name] = written[group.name]

    nodes, geometry, motion = dict(root["nodes"]), model.geometry, model.geometry.motion.tocoo()
    for place, variable in zip(motion.row.tolist(), motion.col.tolist(), strict=True):
        if model.variables[variable].name is None:
            node, axis = divmod(place, len(geometry.axes))
            point = nodes[geometry.node_ids[node]] = list(nodes[geometry.node_ids[node]])
            point[axis] = _starting_at(values[variable], point[axis])
    blocks = {"variables": named, "nodes": nodes, "groups": groups}
    root.update({key: block for key, block in blocks.items() if block})
    return "\n".join([*_lines({"format": 1, "title": None, **root} | {"title": model.title}), ""])


def _chosen(model: Model, section: Section, written: Any, values: Floats, folder: Path) -> dict[str, Any]:
    if isinstance(written, str):
        return {}
    if catalog := section.catalog:
        label = catalog.label if catalog.label in BUILT_IN else _from_folder(catalog.label, folder)
        return {"catalog": label, "start": section.name(values)}
    return {
        key: _starting_at(values[size.variable], written[key])
        for key, size in section.sizes.items()
        if size.variable is not None and model.variables[size.variable].name is None
    }


def _from_folder(path: str, folder: Path) -> str:
    """Relative where it can be, so that the model, its catalogue and its results can move together."""
    with suppress(ValueError):  # on another drive
        path = os.path.relpath(path, folder.resolve())
    return Path(path).as_posix()


def _starting_at(value: float, written: dict[str, Any]) -> dict[str, Any]:
    return {"start": None, **written} | {"start": float(value)}


def _lines(block: dict[str, Any], indent: str = "") -> Iterator[str]:
    """Each entry on one line, where it fits. PyYAML's own writer takes ten times as long on a large model."""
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
    """A document holds its numbers as text; they are written unquoted, as they were read."""
    if _PLAIN.fullmatch(text) and text.lower() not in _NOT_TEXT:
        return text
    if text.isprintable() and not {'"', "\\"} & set(text):
        return f'"{text}"'
    return yaml.safe_dump(text, default_style='"', allow_unicode=True, width=sys.maxsize).strip()
