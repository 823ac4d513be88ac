"""Least weight. Every analysis gives the weight, so the sizing problems supply its value and derivatives."""

from collections.abc import Sequence

from structopt.limits.base.limit import Limit
from structopt.model.schema.resolver import Resolver
from structopt.objectives.objective import Objective


class Weight(Objective):
    name = "weight"
    unit = "{mass}"
    is_weight = True

    def check_limits(self, resolver: Resolver, limits: Sequence[Limit]) -> None:
        if limit := next((limit for limit in limits if limit.bounds_weight), None):
            cause = "a limit on weight needs optimize: {objective: compliance}"
            resolver.faults.add(("limits", limit.index), cause)
