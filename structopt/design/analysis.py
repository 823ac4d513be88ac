"""Analyses a model as it stands, with its variables at their start."""

from dataclasses import asdict
from typing import Any

import numpy as np

from structopt.arrays import Floats
from structopt.design.doubts import warn_of_unchecked_signs
from structopt.design.governing import violated_limits
from structopt.design.results import Analysis
from structopt.design.trusses.structure import SolvedStructure, Structure
from structopt.model.model import Model


def solve_at_start(model: Model) -> SolvedStructure:
    solved = Structure(model).solve(model.start)
    warn_of_unchecked_signs(solved)
    return solved


def describe_analysis(solved: SolvedStructure) -> Analysis:
    model = solved.structure.model
    constraints = solved.utilizations - 1
    return Analysis(
        title=model.title,
        units=asdict(model.units),
        weight=solved.weight,
        max_violation=float(constraints.max(initial=0.0)),
        violated=violated_limits(solved.structure, constraints),
        cases=dict(zip(model.cases.names, _describe_cases(solved), strict=True)),
    )


def plain(values: Floats) -> Any:
    """As JSON can hold them: None for NaN, and no negative zero."""
    return np.where(np.isnan(values), np.array(None), values + 0.0).tolist()


def _describe_cases(solved: SolvedStructure) -> list[dict[str, Any]]:
    geometry, statics = solved.structure.model.geometry, solved.statics
    supported = geometry.held.any(axis=1)
    support_ids = tuple(np.array(geometry.node_ids, dtype=object)[supported])
    # A pin-jointed bar has no moment.
    moments = np.zeros_like(statics.stresses)
    members = np.stack([statics.axial_forces, statics.stresses, moments, solved.member_utilizations], axis=1)

    def by_case(ids: tuple[str, ...], keys: tuple[str, ...], values: Floats) -> list[dict[str, Any]]:
        tables = plain(np.moveaxis(values, -1, 0))
        return [
            {name: dict(zip(keys, row, strict=True)) for name, row in zip(ids, table, strict=True)}
            for table in tables
        ]

    parts = zip(
        by_case(geometry.node_ids, geometry.axes, statics.nodal_displacements),
        by_case(support_ids, tuple(f"f{axis}" for axis in geometry.axes), statics.reactions[supported]),
        by_case(geometry.member_ids, ("axial", "stress", "max_moment", "utilization"), members),
        strict=True,
    )
    return [dict(zip(("displacements", "reactions", "members"), case, strict=True)) for case in parts]
