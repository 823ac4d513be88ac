"""Builds the groups, with their defaults filled in, and the variables that size them."""

from typing import Any

from structopt.model.document import KeyPath
from structopt.model.model import Group, Size, Variable
from structopt.model.resolver import Resolver
from structopt.model.schema import LARGEST, AllowableSpec, GroupSpec, LinkSpec, MaterialSpec, VariableSpec


def build_groups(resolver: Resolver) -> tuple[tuple[Group, ...], tuple[Variable, ...]]:
    """The groups in order of their first member, and the variables, named ones first."""
    builder = _GroupBuilder(resolver)
    memberships = sorted(_memberships(resolver).items(), key=lambda item: min(item[1]))
    groups = tuple(builder.group(name, members) for name, members in memberships)
    used = {group.area.variable for group in groups}
    for index, name in enumerate(resolver.spec.variables):
        if index not in used:
            resolver.warn(("variables", name), "no section uses this variable")
    return groups, tuple(builder.variables)


def _memberships(resolver: Resolver) -> dict[str, list[int]]:
    spec = resolver.spec
    memberships: dict[str, list[int]] = {}
    owner: dict[str, str] = {}
    for name, group in spec.groups.items():
        path = ("groups", name, "members")
        memberships[name] = resolver.indices("member", group.members, path)
        for place, member in enumerate(group.members):
            if member in owner:
                resolver.faults.add((*path, place), f"member {member} is already in group '{owner[member]}'")
            owner.setdefault(member, name)
    for index, member in enumerate(spec.members):
        if member in owner:
            continue
        if member in memberships:
            cause = f"member {member} is in no group, so it needs this name for its own; rename the group"
            resolver.faults.add(("groups", member), cause)
        memberships.setdefault(member, [index])
    return memberships


class _GroupBuilder:
    def __init__(self, resolver: Resolver) -> None:
        self._resolver = resolver
        self._spec = resolver.spec
        self.variables = [
            self._variable(name, variable, ("variables", name))
            for name, variable in self._spec.variables.items()
        ]

    def group(self, name: str, members: list[int]) -> Group:
        material = self._material(name)
        allowable, _ = self._setting(name, "allowable")
        check, _ = self._setting(name, "check")
        by_sign = isinstance(allowable, AllowableSpec)
        return Group(
            name=name,
            members=tuple(members),
            modulus=material.E,
            density=material.density,
            area=self._area(name),
            tension=allowable.tension if by_sign else allowable,
            compression=allowable.compression if by_sign else allowable,
            euler_coefficient=check.coefficient if check else None,
        )

    def _setting(self, group: str, key: str) -> tuple[Any, KeyPath]:
        """A group's own setting, or else the default, with where it was written."""
        own: GroupSpec | None = self._spec.groups.get(group)
        if own and key in own.model_fields_set:
            return getattr(own, key), ("groups", group, key)
        return getattr(self._spec.defaults, key), ("defaults", key)

    def _note_missing(self, group: str, key: str) -> None:
        place = "groups" if group in self._spec.groups else "members"
        self._resolver.faults.add((place, group), f"has no {key}; give one in its group or under defaults")

    def _material(self, group: str) -> MaterialSpec:
        materials = list(self._spec.materials.values())
        name, path = self._setting(group, "material")
        if name is not None:
            return materials[self._resolver.index("material", name, path)]
        if len(materials) > 1:
            self._note_missing(group, "material")
        return materials[0]

    def _area(self, group: str) -> Size:
        section, path = self._setting(group, "section")
        if section is None:
            self._note_missing(group, "section")
            return Size(None, 0.0, 1.0)
        area, path = section.area, (*path, "area")
        if isinstance(area, LinkSpec):
            return self._linked_area(area, path)
        if isinstance(area, VariableSpec):
            self._require_positive(area.min, (*path, "min"))
            self.variables.append(self._variable(None, area, path))
            return Size(len(self.variables) - 1, 1.0, 0.0)
        return Size(None, 0.0, area)

    def _linked_area(self, link: LinkSpec, path: KeyPath) -> Size:
        index = self._resolver.index("variable", link.variable, (*path, "variable"))
        if variable := self._spec.variables.get(link.variable):
            smallest = min(link.factor * bound + link.offset for bound in (variable.min, variable.max))
            if smallest < 1 / LARGEST:
                cause = (
                    f"falls to {smallest:g} within the bounds of '{link.variable}'; an area must be positive"
                )
                self._resolver.faults.add(path, cause)
        return Size(index, link.factor, link.offset)

    def _require_positive(self, lower: float, path: KeyPath) -> None:
        if lower < 1 / LARGEST:
            self._resolver.faults.add(path, f"must be positive, since it sizes an area, not {lower:g}")

    def _variable(self, name: str | None, spec: VariableSpec, path: KeyPath) -> Variable:
        given = (spec.min + spec.max) / 2 if spec.start is None else spec.start
        start = min(max(given, spec.min), spec.max)
        if start != given:
            cause = f"{given:g} is outside [{spec.min:g}, {spec.max:g}]; clipped to {start:g}"
            self._resolver.warn((*path, "start"), cause)
        return Variable(name, start, spec.min, spec.max)
