"""The rows of each design code."""

from collections.abc import Iterator

import numpy as np

from structopt.arrays import Floats, Indices
from structopt.checks import aisc360, asd7
from structopt.checks.steel import Steel
from structopt.design.frames.bracing import Bracing, MomentGradients
from structopt.design.frames.code_checks import CodeCheck, Demands, Forces
from structopt.design.frames.families import in_each_case, joined
from structopt.design.solved import Record
from structopt.errors import InputError
from structopt.fem.frames.beam_columns import FIELDS
from structopt.fem.frames.peaks import find_peaks
from structopt.fem.frames.stations import STATIONS, Stations, interpolation
from structopt.model.model import Aisc360, Asd7, Model

# The utilization of a section that no clause covers.
_UNCOVERED = 1e3


def code_checks(model: Model, stations: Stations, bracing: Bracing) -> Iterator[CodeCheck]:
    if any(isinstance(group.code, Aisc360) for group in model.groups):
        yield Aisc360Check(model, stations, bracing)
    if any(isinstance(group.code, Asd7) for group in model.groups):
        yield Asd7Check(model, stations, bracing.lengths)


class Aisc360Check(CodeCheck):
    """A row for each third of a member, with the largest of each force on it taken together."""

    _FIELDS = np.array(
        list(map(FIELDS.index, ["axial", "axial", "moment", "weak_moment", "shear", "weak_shear"]))
    )

    def __init__(self, model: Model, stations: Stations, bracing: Bracing) -> None:
        cases, blocks = model.cases, []
        is_used = ~cases.is_written if model.is_direct else cases.is_written
        for owner, group in enumerate(model.groups):
            if isinstance(code := group.code, Aisc360):
                self._is_asd = code.is_asd
                _, segment = stations.segments_of(np.array(group.members))
                checked = np.flatnonzero(is_used & np.isin(cases.source, code.cases))
                columns = {
                    "kind": "aisc360",
                    "owner": owner,
                    "member": stations.member[segment],
                    "segment": segment,
                }
                blocks.append(in_each_case(checked, len(segment), **columns))
        super().__init__(model, joined(blocks))
        self._bracing, self._gradients = bracing, MomentGradients(bracing, stations)
        self._is_bar = ~model.geometry.is_frame[self.rows.member]
        self.title = f"AISC 360-16 {'ASD' if self._is_asd else 'LRFD'}"
        self._refuse_uncovered(model)

    def demands(self, solution: Forces) -> Demands:
        curves = solution.fields[:, :, self._FIELDS[1:]]
        found = find_peaks(np.array([curves, -curves]).reshape(-1, 1, STATIONS))
        peaks, positions = (part.reshape(2, *curves.shape[:-1]) for part in found)
        factors = self._gradients.factors(curves[:, :, 1], peaks[..., 1].max(axis=0))[
            self.segment, self.rows.case
        ]
        kinds = np.array([0, 0, 1, 2, 3, 4])[:, None]
        place = self.segment, self.rows.case, kinds
        sides = (peaks[1][place] > peaks[0][place]).astype(np.intp)
        sides[0], sides[1] = 0, 1  # tension, and compression
        segments = np.broadcast_to(self.segment, sides.shape)
        return Demands(
            peaks[sides, *place], self._FIELDS, segments, positions[sides, *place], 1.0 - 2 * sides, factors
        )

    def capacities(self, steel: Steel, rows: Indices, demands: Demands) -> Floats:
        values = np.array(
            [each.value for each in self._strengths(steel, rows, demands.gradient_factors[rows])]
        )
        values[2:, self._is_bar[rows]] = np.inf
        return values

    def ratio(self, demands: Floats, capacities: Floats) -> Floats:
        axial = np.maximum(demands[:2] / capacities[:2], 0).max(axis=0)
        others = np.abs(demands[2:]) / capacities[2:]
        combined = aisc360.interaction(axial, others[0] + others[1])
        # H1-1b halves the axial ratio, which is no measure of a member that does not bend.
        ratio = np.maximum(np.maximum(combined, axial), others[2:].max(axis=0))
        return np.nan_to_num(ratio, nan=_UNCOVERED)

    def explain(self, steel: Steel, row: int, demands: Demands) -> tuple[str, int]:
        rows = np.array([row])
        clauses = [
            each.clause.item() for each in self._strengths(steel, rows, demands.gradient_factors[rows])
        ]
        ratios = demands.values[:, row] / self.capacities(steel, rows, demands)[:, 0]
        if np.isnan(ratios).any():
            return "not covered", 2
        axial, bending, largest = ratios[:2].max(), ratios[2:4].sum(), int(ratios.argmax())
        combined = float(aisc360.interaction(axial, bending))
        parts = [clauses[kind] for kind in range(4) if ratios[kind] > 0.01 * combined]
        if ratios[largest] >= combined or len(parts) < 2:
            return clauses[largest], largest
        return f"H1-1{'a' if axial >= 0.2 else 'b'} with {', '.join(parts)}", 2 + int(ratios[2:4].argmax())

    def workings(self, steel: Steel, row: int, demands: Demands) -> Record:
        available = self.capacities(steel, np.array([row]), demands)[:, 0]
        required = np.maximum(demands.values[:, row], 0)
        bracing, member = self._bracing, self.rows.member[row]
        lengths = {"Lcx": bracing.strong[member], "Lcy": bracing.weak[member], "Lb": bracing.lateral[member]}
        return {
            "required": self._by_name(required, available),
            "available": self._by_name(available, available),
            **{key: float(length) for key, length in lengths.items()},
            "Cb": float(demands.gradient_factors[row]),
        }

    def _by_name(self, values: Floats, available: Floats) -> dict[str, float]:
        names = ["tension", "compression", *(FIELDS[field] for field in self._FIELDS[2:])]
        return {names[kind]: float(values[kind]) for kind in np.flatnonzero(np.isfinite(available))}

    def _refuse_uncovered(self, model: Model) -> None:
        for owner, row in zip(*np.unique(self.rows.owner, return_index=True), strict=True):
            section = model.groups[owner].section
            assert section.catalog
            rows = np.full(len(section.catalog.names), row)
            strengths = self._strengths(Steel(**section.catalog.columns), rows, np.ones(len(rows)))
            used = [each.value for each in strengths[: 2 if self._is_bar[row] else None]]
            if np.isnan(used).any(axis=0).all():
                which = section.catalog.names[0] if len(rows) == 1 else "any of these sections"
                cause = f"aisc360 does not cover {which} at this Fy: the web or wall is too slender"
                raise InputError(model.document.describe(section.path, cause))

    def _strengths(self, steel: Steel, rows: Indices, factors: Floats) -> list[aisc360.Strength]:
        bracing, member = self._bracing, self.rows.member[rows]
        lengths = bracing.strong[member], bracing.weak[member], bracing.lateral[member]
        material, is_asd = (self._modulus[rows], self._yield_stress[rows]), np.full(len(rows), self._is_asd)
        return aisc360.strengths(
            steel, aisc360.Member(*material, *lengths, factors, bracing.run[member], is_asd)
        )


class Asd7Check(CodeCheck):
    """A row for each end of a member and for its middle, with the largest axial force of the three."""

    title = "AISC ASD, 7th edition"
    _FIELDS = np.array(list(map(FIELDS.index, ["axial", "moment"])))
    _POINTS = np.array([0, 0.5, 1])

    def __init__(self, model: Model, stations: Stations, lengths: Floats) -> None:
        blocks = []
        for owner, group in enumerate(model.groups):
            if isinstance(code := group.code, Asd7):
                member = np.repeat(group.members, len(self._POINTS))
                segment, position = stations.locate(member, np.resize(self._POINTS, len(member)))
                columns = {"owner": owner, "member": member, "segment": segment, "position": position}
                columns |= {"is_column": code.is_column, "length": code.K * lengths[member]}
                block = in_each_case(code.cases, len(member), kind="aisc_asd7", **columns)
                blocks.append(
                    block | {"increase": np.where(np.isin(block["case"], code.increased), 4 / 3, 1)}
                )
        super().__init__(model, whole := joined(blocks))
        self._is_column, self._length, self._increase = whole["is_column"], whole["length"], whole["increase"]
        self._position = whole["position"]

    def demands(self, solution: Forces) -> Demands:
        curves = solution.fields[self.segment, self.rows.case, self._FIELDS[:, None]]
        values, rows = (curves * interpolation(self._position)).sum(axis=-1), np.arange(len(self.segment))
        largest = rows[:: len(self._POINTS)] + np.abs(values[0]).reshape(-1, len(self._POINTS)).argmax(axis=1)
        sources = np.array([largest.repeat(len(self._POINTS)), rows])
        values = np.take_along_axis(values, sources, axis=1)
        signs = np.sign(values) * [self._is_column, np.ones_like(rows)]
        places = self.segment[sources], self._position[sources]
        return Demands(signs * values, self._FIELDS, *places, signs, np.ones(len(rows)))

    def capacities(self, steel: Steel, rows: Indices, demands: Demands) -> Floats:
        return asd7.capacities(
            steel, self._modulus[rows], self._yield_stress[rows], self._length[rows], self._increase[rows]
        )

    def ratio(self, demands: Floats, capacities: Floats) -> Floats:
        return asd7.ratio(np.abs(demands[0]), np.abs(demands[1]), capacities)

    def explain(self, steel: Steel, row: int, demands: Demands) -> tuple[str, int]:
        allowed = self.capacities(steel, np.array([row]), demands)[:, 0]
        return asd7.clause(demands.values[0, row], allowed, self._is_column[row]), 1

    def workings(self, steel: Steel, row: int, demands: Demands) -> Record:
        allowed = self.capacities(steel, np.array([row]), demands)[[0, 3], 0]
        kinds = slice(0 if self._is_column[row] else 1, None)
        return {
            key: dict(zip(["axial", "moment"][kinds], values[kinds].tolist(), strict=True))
            for key, values in (("required", demands.values[:, row]), ("available", allowed))
        }
