"""Turns the names in a model into indices, noting each one that leads nowhere."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, Protocol

from structopt.errors import undefined
from structopt.formats.document import Document, Faults, KeyPath
from structopt.model.geometry import AXES, FREEDOMS


class Outline(Protocol):
    """The keys of a validated model file that the layers below `reading` may look at."""

    @property
    def nodes(self) -> Mapping[str, Any]: ...
    @property
    def members(self) -> Mapping[str, Any]: ...
    @property
    def groups(self) -> Mapping[str, Any]: ...
    @property
    def materials(self) -> Mapping[str, Any]: ...
    @property
    def variables(self) -> Mapping[str, Any]: ...
    @property
    def loads(self) -> Mapping[str, Any]: ...
    @property
    def combinations(self) -> Mapping[str, Any]: ...
    @property
    def units(self) -> Any: ...
    @property
    def defaults(self) -> Any: ...
    @property
    def limits(self) -> Any: ...
    @property
    def analysis(self) -> Any: ...
    @property
    def optimize(self) -> Any: ...


class Resolver:
    """Is shared by the steps that build a model.

    A failed look-up records a fault and returns index 0, so that the step can go on to find the next fault.
    """

    def __init__(self, document: Document, spec: Outline) -> None:
        self.document = document
        self.spec = spec
        self.faults = Faults(document)
        # Issued only once the model is known to have no faults, since a fault causes false warnings.
        self.warnings: list[str] = []
        self.dimension = len(next(iter(spec.nodes.values())))
        self.rotations = FREEDOMS[3 if self.dimension == 3 else 5 :]
        self._indices = {
            "group": _numbered(spec.groups),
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
            self.faults.add(path, undefined(kind, name, known))
        return known.get(name, 0)

    def indices(self, kind: str, names: Iterable[str], path: KeyPath) -> list[int]:
        return [self.index(kind, name, (*path, place)) for place, name in enumerate(names)]

    def freedom(self, name: str, path: KeyPath) -> int:
        if name not in (*AXES[: self.dimension], *self.rotations):
            what = f"{name} direction" if name in AXES else f"rotation about {name[1]}"
            self.faults.add(path, f"a plane model has no {what}")
            return 0
        return FREEDOMS.index(name)

    def by_freedom(
        self, table: Mapping[str, Mapping[Any, float]], path: KeyPath
    ) -> Iterator[tuple[int, int, float, KeyPath]]:
        """Yields the node, freedom, number and path of each entry in a table by node and direction."""
        for name, numbers in table.items():
            node = self.index("node", name, (*path, name))
            for key, number in numbers.items() if name in self.spec.nodes else ():
                yield node, self.freedom(key, (*path, name, key)), number, (*path, name, key)

    def cases(self, names: Sequence[str] | None, path: KeyPath) -> tuple[int, ...]:
        """Returns the indices of the named cases among those analysed, or of all of them for None."""
        spec, found = self.spec, set()
        for place, name in enumerate(spec.combinations or spec.loads if names is None else names):
            if spec.combinations and name in spec.loads.keys() - spec.combinations.keys():
                cause = f"'{name}' is a load case, but only combinations are analysed; add one for it"
                self.faults.add((*path, place), cause)
            else:
                found.add(
                    self.index("combination" if spec.combinations else "load case", name, (*path, place))
                )
        return tuple(sorted(found))

    def chosen_cases(self, setting: str) -> tuple[int, ...]:
        """Returns the indices of the cases that a setting under `analysis` asks for, as true or as a list."""
        wanted = getattr(self.spec.analysis, setting)
        return self.cases(None if wanted is True else wanted or [], ("analysis", setting))

    def warn(self, path: KeyPath, cause: str) -> None:
        self.warnings.append(self.document.describe(path, cause))


def _numbered(names: Iterable[str]) -> dict[str, int]:
    return {name: index for index, name in enumerate(names)}
