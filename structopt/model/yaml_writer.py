"""Writes a model back as YAML, with a design as its start."""

import re
from functools import reduce
from operator import getitem
from typing import Any

import yaml

from structopt.arrays import Floats
from structopt.model.document import Block, Items
from structopt.model.model import Model, Variable

_NUMBER_OR_FLAG = re.compile(r"[-+]?\.?\d[\d.eE+-]*|true|false")


def design_yaml(model: Model, values: Floats) -> str:
    """The model as written, with each variable starting at its value, ready for `analyze` or `run`."""
    root = dict(model.document.root)
    named = dict(root.get("variables") or {})
    for variable, value in zip(model.variables, values, strict=True):
        if variable.name is not None:
            named[variable.name] = _starting_at(value, variable)

    written, groups = root.get("groups") or {}, {}
    for group in model.groups:
        sizes = {
            key: _starting_at(values[size.variable], model.variables[size.variable])
            for key, size in group.section.sizes.items()
            if size.variable is not None and model.variables[size.variable].name is None
        }
        if sizes:
            section = reduce(getitem, group.section.path, root) | sizes
            groups[group.name] = {**written.get(group.name, {"members": [group.name]}), "section": section}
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


def _starting_at(value: float, variable: Variable) -> dict[str, float]:
    return {"start": float(value), "min": variable.lower, "max": variable.upper}


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True

    def represent_text(self, text: str) -> yaml.ScalarNode:
        """A document holds its numbers as text; write them unquoted, as they were read."""
        if _NUMBER_OR_FLAG.fullmatch(text):
            return self.represent_scalar(self.resolve(yaml.ScalarNode, text, (True, False)), text)  # type: ignore[no-untyped-call]
        # Only double quotes can hold any character.
        return self.represent_scalar("tag:yaml.org,2002:str", text, None if text.isprintable() else '"')


_Dumper.add_representer(str, _Dumper.represent_text)
_Dumper.add_representer(Block, _Dumper.represent_dict)
_Dumper.add_representer(Items, _Dumper.represent_list)
