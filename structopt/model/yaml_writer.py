"""Writes a model back as YAML, with a design as its start."""

import os
import re
from contextlib import suppress
from functools import reduce
from operator import getitem
from pathlib import Path
from typing import Any

import yaml

from structopt.arrays import Floats
from structopt.model.catalogs import BUILT_IN
from structopt.model.document import Block, Items
from structopt.model.model import Model, Section

_NUMBER_OR_FLAG = re.compile(r"[-+]?\.?\d[\d.eE+-]*|true|false")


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

    root.update({key: block for key, block in [("variables", named), ("groups", groups)] if block})
    return yaml.dump(
        {"format": 1, "title": None, **root} | {"title": model.title},
        Dumper=_Dumper,
        sort_keys=False,
        default_flow_style=None,
        allow_unicode=True,
        width=110,
    )


def _chosen(model: Model, section: Section, written: Any, values: Floats, folder: Path) -> dict[str, Any]:
    if isinstance(written, str):
        return {}
    if catalog := section.catalog:
        label = catalog.label if catalog.label in BUILT_IN else _from_folder(catalog.label, folder)
        return {"catalog": label, "start": catalog.name_at(section.sizes["area"].at(values))}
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


# The C emitter is several times faster, but not every build of PyYAML has it.
class _Dumper(getattr(yaml, "CSafeDumper", yaml.SafeDumper)):  # type: ignore[misc]
    def ignore_aliases(self, data: Any) -> bool:
        return True

    def represent_text(self, text: str) -> yaml.ScalarNode:
        """A document holds its numbers as text; write them unquoted, as they were read."""
        if _NUMBER_OR_FLAG.fullmatch(text):
            return self.represent_scalar(self.resolve(yaml.ScalarNode, text, (True, False)), text)
        # Only double quotes can hold any character.
        return self.represent_scalar("tag:yaml.org,2002:str", text, None if text.isprintable() else '"')


_Dumper.add_representer(str, _Dumper.represent_text)
_Dumper.add_representer(Block, _Dumper.represent_dict)
_Dumper.add_representer(Items, _Dumper.represent_list)
