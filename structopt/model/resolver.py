"""Turns the names in a model into indices, noting each one that leads nowhere."""

from collections.abc import Iterable

from structopt.errors import suggestion
from structopt.model.document import Document, Faults, KeyPath
from structopt.model.model import AXES
from structopt.model.schema import ModelSpec


class Resolver:
    """Shared by the steps that build a model. A failed look-up records a fault and gives index 0,
    so that the step can go on to find the next one."""

    def __init__(self, document: Document, spec: ModelSpec) -> None:
        self.document = document
        self.spec = spec
        self.faults = Faults(document)
        # Held back until the model is known to have no faults, since a fault breeds false doubts.
        self.doubts: list[str] = []
        self.dimension = len(next(iter(spec.nodes.values())))
        self._indices = {
            "node": _numbered(spec.nodes),
            "member": _numbered(spec.members),
            "material": _numbered(spec.materials),
            "variable": _numbered(spec.variables),
            "load case": _numbered(spec.loads),
            "combination": _numbered(spec.combinations),
        }

    def index(self, kind: str, name: str, path: KeyPath) -> int:
        known = self._indices[kind]
        if name not in known:
            self.faults.add(path, f"{kind} '{name}' is not defined{suggestion(name, known)}")
        return known.get(name, 0)

    def indices(self, kind: str, names: Iterable[str], path: KeyPath) -> list[int]:
        return [self.index(kind, name, (*path, place)) for place, name in enumerate(names)]

    def axis(self, name: str, path: KeyPath) -> int:
        if name in AXES[: self.dimension]:
            return AXES.index(name)
        self.faults.add(path, f"a plane model has no {name} direction")
        return 0

    def warn(self, path: KeyPath, cause: str) -> None:
        self.doubts.append(self.document.describe(path, cause))


def _numbered(names: Iterable[str]) -> dict[str, int]:
    return {name: index for index, name in enumerate(names)}
