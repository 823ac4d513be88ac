"""A model as a frame that can be weighed, solved and checked at any values of its variables."""

from functools import cached_property

import numpy as np

from structopt.arrays import Floats, Indices, Mask
from structopt.checks.steel import Steel
from structopt.design.frames.bracing import Bracing
from structopt.design.frames.code_checks import Checked, group_steel
from structopt.design.frames.codes import code_checks
from structopt.design.frames.direct import with_direct_cases, yielding_of
from structopt.design.frames.families import Family
from structopt.design.frames.movement_limits import NodalMovements, movement_families
from structopt.design.frames.stress_limits import Proportions, member_checks, normal_checks, stress_families
from structopt.design.sections import PROPERTIES, Sections
from structopt.design.solved import NONE, Record, Rows, Solved, unstable
from structopt.design.telling import highest
from structopt.errors import InputError, UnstableStructureError
from structopt.fem.factorization import SingularStiffnessError
from structopt.fem.frames.beam_columns import FIELDS
from structopt.fem.frames.frame import Frame, Members, Nodes
from structopt.fem.frames.loading import Loading, SpanLoads
from structopt.fem.frames.peaks import member_extremes
from structopt.fem.frames.sensitivity import SECTION_PROPERTIES
from structopt.fem.frames.statics import BucklingError, FrameSolution
from structopt.fem.frames.stations import interpolation
from structopt.model.model import Model

# A moment this nearly square to the axes about which its joint is free is not about them.
_ROUNDING = 1e-4
_NOISE = 1e-9


class FrameStructure:
    def __init__(self, model: Model) -> None:
        model = with_direct_cases(model)
        self.model, geometry, cases = model, model.geometry, model.cases
        self.sections, self.groups = Sections(model), model.group_of_member
        is_settling = np.any(cases.settlements, axis=2)
        nodes = Nodes(geometry.coordinates, geometry.restrained, geometry.springs, is_settling, geometry.up)
        moduli = model.by_member("modulus"), model.by_member("shear_modulus")
        self.frame = Frame(
            nodes, Members(geometry.ends, ~geometry.is_frame, geometry.releases, geometry.roll, *moduli)
        )
        self._refuse_moments_on_hinges()
        self.weight_per_area = model.by_member("density") * self.frame.lengths
        bracing = Bracing(model, self.frame)
        self.loading = Loading(
            self.frame,
            nodal=cases.nodal.reshape(-1, len(cases.names)),
            settlements=cases.settlements.reshape(-1, len(cases.names)),
            spans=SpanLoads(**vars(cases.member_loads)),
            unit_weight=model.by_member("density") * model.units.gravity,
            weight_factors=cases.self_weight,
            lean=cases.lean,
            cuts=bracing.cuts(),
        )
        checks, written = member_checks(model, self.frame), np.flatnonzero(cases.is_written)
        self.families: list[Family] = [
            *stress_families(model, self.loading, self.sections.width, checks, written),
            *movement_families(model, self.loading),
            Proportions(model, self.sections.width),
        ]
        self.codes = list(code_checks(model, self.loading.stations, bracing))
        parts = [each.rows for each in self.families] + [each.rows for each in self.codes]
        self.rows = Rows(*map(np.concatenate, zip(*parts, strict=True)))
        self.first_rows = np.cumsum([0, *(len(part.kind) for part in parts)])

    def solve(self, values: Floats) -> "SolvedFrame":
        table, steel, cases = self._table(values), group_steel(self.model, values), self.model.cases
        try:
            sections = table[self.groups, :SECTION_PROPERTIES]
            yielding = yielding_of(self.model, steel)
            solution = FrameSolution(self.loading, sections, cases.is_second_order, cases.stiffness, yielding)
        except SingularStiffnessError as error:
            where = (
                self.frame.node_of_equation[error.equation],
                self.frame.freedom_of_equation[error.equation],
            )
            raise unstable(self.model, error, *where) from None
        except BucklingError as error:
            raise self._buckled(error) from None
        return SolvedFrame(self, values, table, steel, solution)

    def _table(self, values: Floats) -> Floats:
        table = self.sections.table(self.sections.sizes(values))
        for group in np.flatnonzero(~(np.isfinite(table) & (table > 0)).all(axis=1)):
            section = self.model.groups[group].section
            needs = " and ".join(fit.text for fit in section.shape.fit) or "sizes nearer to each other"
            raise InputError(
                self.model.document.describe(
                    section.path, f"shape {section.shape.name} needs {needs}; give it starts that do"
                )
            )
        return table

    def _buckled(self, error: BucklingError) -> UnstableStructureError:
        model, name = self.model, self.model.cases.names[error.case]
        what = "the structure buckles"
        if error.member is not None:
            what = f"member {model.geometry.member_ids[error.member]} buckles between its nodes"
        path = ("combinations" if model.document.root.get("combinations") else "loads", name)
        return UnstableStructureError(model.document.describe(path, f"the load is past buckling: {what}"))

    def _refuse_moments_on_hinges(self) -> None:
        moments, model = self.model.cases.nodal[:, 3:], self.model
        uncarried = np.linalg.norm(self.frame.loose_axes.swapaxes(1, 2) @ moments, axis=1)
        for node, case in np.argwhere(uncarried > _ROUNDING * np.linalg.norm(moments, axis=1)):
            name = model.geometry.node_ids[node]
            cause = (
                f"a pin joint cannot carry a moment, but {model.cases.names[case]} puts one on node {name}"
            )
            raise InputError(
                model.document.describe(("nodes", name), f"{cause}, where every member is free to turn")
            )


class SolvedFrame(Solved):
    def __init__(
        self, structure: FrameStructure, values: Floats, table: Floats, steel: Steel, solution: FrameSolution
    ) -> None:
        self.structure, self.table, self.solution = structure, table, solution
        utilizations, self.positions = zip(
            *(each.measure(solution, table) for each in structure.families), strict=True
        )
        self.checked = [Checked(code, solution, steel) for code in structure.codes]
        utilizations += tuple(each.utilizations for each in self.checked)
        areas = table[structure.groups, PROPERTIES.index("area")]
        super().__init__(
            structure, values, areas, float(structure.weight_per_area @ areas), np.concatenate(utilizations)
        )

    @property
    def displacements(self) -> Floats:
        is_loose = self.structure.frame.is_loose
        by_node = self.solution.displacements.reshape(*is_loose.shape, -1)
        return np.where(is_loose[..., None], np.nan, by_node)[:, self.model.geometry.freedoms]

    @property
    def reactions(self) -> Floats:
        return self.solution.reactions[:, self.model.geometry.freedoms]

    @cached_property
    def fields(self) -> list[str]:
        strong, weak = np.any(self.structure.frame.bends, axis=0)
        present = {"axial": True, "torsion": strong and len(self.model.geometry.axes) == 3}
        return [
            name for name in FIELDS if present.get(name, weak if name.startswith("weak") else strong or weak)
        ]

    @cached_property
    def extremes(self) -> tuple[Floats, Floats]:
        values, shares = member_extremes(self.structure.loading.stations, self._own_fields)
        return values, shares * self.structure.frame.lengths[:, None, None]

    @cached_property
    def stress_range(self) -> Floats:
        structure, model = self.structure, self.model
        sections = [group.section for group in model.groups]
        has_moduli = np.array([[each.gives(key) for key in ("Sx", "Sy")] for each in sections])
        unit = np.where((has_moduli[structure.groups] | ~structure.frame.bends).all(axis=1), 1.0, np.nan)
        checks = normal_checks(model, structure.frame, unit, unit)
        peaks = np.full((2, len(unit), len(model.cases.names)), np.nan)
        for family in stress_families(
            model, structure.loading, structure.sections.width, checks, np.arange(peaks.shape[2])
        ):
            places = (family.rows.kind == "compression").astype(int), family.rows.member, family.rows.case
            np.fmax.at(peaks, places, family.measure(self.solution, self.table)[0])
        return peaks * [[[1]], [[-1]]]

    def along(self, shares: Floats, case: int) -> Floats:
        return self.structure.loading.stations.sample(self._own_fields[:, case], shares)

    def pieces(self, case: int) -> tuple[Indices, Floats, Floats]:
        stations, positions = self.structure.loading.stations, np.linspace(0, 1, 8)
        shares = stations.start[:, None] + stations.width[:, None] * positions
        return stations.member, shares, self._own_fields[:, case] @ interpolation(positions).T

    def movements(self, shares: Floats, case: int) -> Floats:
        deflections = self.solution.fields[:, case, FIELDS.index("deflection") :]
        across = self.member_axes[:, 1:, : len(self.model.geometry.axes)]
        bowed = across.swapaxes(1, 2) @ self.structure.loading.stations.sample(deflections, shares)
        return super().movements(shares, case) + bowed

    @property
    def is_second_order(self) -> Mask:
        is_asked = self.model.cases.is_second_order
        return is_asked & ~np.isin(np.arange(len(is_asked)), self.solution.buckled)

    def code_checks(self) -> dict[str, Record]:
        found = {}
        for checked, first in zip(
            self.checked, self.structure.first_rows[-len(self.checked) - 1 :], strict=False
        ):
            owners = checked.code.rows.owner
            for row in highest(checked.utilizations, owners).tolist():
                place = {**self.place(first + row), "utilization": float(checked.utilizations[row])}
                found[owners[row]] = {"code": checked.code.title, **place, **checked.workings(row)}
        return {self.model.groups[owner].name: found[owner] for owner in sorted(found)}

    def nearly_buckled(self, factor: float) -> list[int]:
        return self.solution.buckling_cases(factor)

    def tautness(self) -> Floats:
        frame, is_second_order = self.structure.frame, self.is_second_order
        pull = (self.extremes[0][0, ..., :1].clip(0) * is_second_order[:, None]) * frame.lengths[
            :, None, None
        ]
        moments = np.abs(self.solution.fields[:, :, FIELDS.index("moment") : FIELDS.index("deflection")]).max(
            axis=3
        )
        is_bent = self.structure.loading.stations.by_member(moments) > _NOISE * pull
        rigidities = frame.rigidities(self.table[self.structure.groups, :SECTION_PROPERTIES])[:, None, 1:3]
        return np.sqrt(is_bent * pull / rigidities).max(axis=(1, 2))

    def place(self, row: int) -> Record:
        structure, model = self.structure, self.model
        which = int(np.searchsorted(structure.first_rows, row, side="right")) - 1
        own = row - structure.first_rows[which]
        if which >= len(structure.families):
            clause, segment, position = self.checked[which - len(structure.families)].explain(own)
            return {**super().place(row), **self._at(segment, position), "clause": clause}
        family = structure.families[which]
        if isinstance(family, Proportions):
            owners = family.rows.owner
            proportions = model.groups[owners[own]].section.proportions
            return {"proportion": proportions[own - np.searchsorted(owners, owners[own])].text}
        place = super().place(row)
        if isinstance(family, NodalMovements) and self.rows.kind[row] == "drift":
            place["below"] = model.geometry.node_ids[family.base[own]]
        if (segment := family.segment[own]) != NONE:
            place |= self._at(segment, self.positions[which][own])
        return place

    def _at(self, segment: int, position: float) -> Record:
        """The distance along a frame member; nothing for a bar."""
        stations = self.structure.loading.stations
        member, share = stations.member[segment], stations.start[segment] + stations.width[segment] * position
        is_frame = self.model.geometry.is_frame[member]
        return {"at": float(share * self.structure.frame.lengths[member])} if is_frame else {}

    @cached_property
    def _own_fields(self) -> Floats:
        return self.solution.fields[:, :, list(map(FIELDS.index, self.fields))]
