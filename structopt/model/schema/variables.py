"""Builds the variables, which sections and coordinates share."""

import numpy as np

from structopt.arrays import even_steps
from structopt.formats.document import KeyPath
from structopt.model.groups import Size, Variable
from structopt.model.schema.resolver import Resolver
from structopt.model.schema.variable_spec import LinkSpec, VariableSpec


class Variables(list[Variable]):
    """The model's variables: the named ones, and then one for each range written in place of a number."""

    def __init__(self, resolver: Resolver) -> None:
        self._resolver = resolver
        named = resolver.spec.variables.items()
        super().__init__(self._variable(name, spec, ("variables", name)) for name, spec in named)

    def size(self, spec: float | VariableSpec | LinkSpec, path: KeyPath) -> Size:
        """Returns a number, a range or a link as a `Size`. A link to an unknown variable gives a fixed 1."""
        if isinstance(spec, VariableSpec):
            self.append(self._variable(None, spec, path))
            return Size(len(self) - 1, 1.0, 0.0)
        if not isinstance(spec, LinkSpec):
            return Size(None, 0.0, spec)
        index = self._resolver.index("variable", spec.variable, (*path, "variable"))
        is_known = spec.variable in self._resolver.spec.variables
        return Size(index, spec.factor, spec.offset) if is_known else Size(None, 0.0, 1.0)

    def range_of(self, size: Size) -> list[float]:
        if size.variable is None:
            return [size.offset] * 2
        variable = self[size.variable]
        return sorted(size.factor * bound + size.offset for bound in (variable.lower, variable.upper))

    def _variable(self, name: str | None, spec: VariableSpec, path: KeyPath) -> Variable:
        lower, upper = spec.bounds
        given = (lower + upper) / 2 if spec.start is None else spec.start
        start, values = min(max(given, lower), upper), None
        if start != given:
            cause = f"{given:g} is outside [{lower:g}, {upper:g}]; clipped to {start:g}"
            self._resolver.warn((*path, "start"), cause)
        if spec.values or spec.step:
            values = even_steps(lower, upper, spec.step) if spec.step else np.unique(spec.values or [])
            start, upper = float(values[np.abs(values - start).argmin()]), float(values[-1])
            if (
                spec.start is not None
                and lower <= given <= spec.bounds[1]
                and not np.isclose(start, given, 1e-9, 0)
            ):
                self._resolver.warn(
                    (*path, "start"), f"{given:g} is not one of the values; moved to {start:g}"
                )
        return Variable(name, start, lower, upper, values)
