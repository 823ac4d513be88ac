"""A model as a frame that can be weighed, solved and checked at any values of its variables."""

from functools import cached_property

import numpy as np

from structopt.arrays import Floats, Indices
from structopt.design.frames.families import Family
from structopt.design.frames.movement_limits import NodalMovements, movement_families
from structopt.design.frames.stress_limits import Proportions, member_checks, normal_checks, stress_families
from structopt.design.sections import PROPERTIES, Sections
from structopt.design.solved import NONE, Record, Rows, Solved, unstable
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
from structopt.model.shapes import GIVEN

# A moment this nearly square to the axes about which its joint is free is not about them.
_ROUNDING = 1e-4
_NOISE = 1e-9


class FrameStructure:
    def __init__(self, model: Model) -> None:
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
        self.loading = Loading(
            self.frame,
            nodal=cases.nodal.reshape(-1, len(cases.names)),
            settlements=cases.settlements.reshape(-1, len(cases.names)),
            spans=SpanLoads(**vars(cases.member_loads)),
            unit_weight=model.by_member("density") * model.units.gravity,
            weight_factors=cases.self_weight,
        )
        self.families: list[Family] = [
            *stress_families(model, self.loading, self.sections.width, member_checks(model, self.frame)),
            *movement_families(model, self.loading),
            Proportions(model, self.sections.width),
        ]
        self.rows = Rows(*map(np.concatenate, zip(*(family.rows for family in self.families), strict=True)))
        self.first_rows = np.cumsum([0, *(len(family.segment) for family in self.families)])

    def solve(self, values: Floats) -> "SolvedFrame":
        table = self._table(values)
        try:
            sections = table[self.groups, :SECTION_PROPERTIES]
            solution = FrameSolution(self.loading, sections, self.model.cases.is_second_order)
        except SingularStiffnessError as error:
            where = (
                self.frame.node_of_equation[error.equation],
                self.frame.freedom_of_equation[error.equation],
            )
            raise unstable(self.model, error, *where) from None
        except BucklingError as error:
            raise self._buckled(error) from None
        return SolvedFrame(self, values, table, solution)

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
        self, structure: FrameStructure, values: Floats, table: Floats, solution: FrameSolution
    ) -> None:
        self.structure, self.table, self.solution = structure, table, solution
        utilizations, self.positions = zip(
            *(each.measure(solution, table) for each in structure.families), strict=True
        )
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
        has_moduli = np.array(
            [[each.shape is not GIVEN or key in each.sizes for key in ("Sx", "Sy")] for each in sections]
        )
        unit = np.where((has_moduli[structure.groups] | ~structure.frame.bends).all(axis=1), 1.0, np.nan)
        checks = normal_checks(model, structure.frame, unit, unit)
        peaks = np.full((2, len(unit), len(model.cases.names)), np.nan)
        for family in stress_families(model, structure.loading, structure.sections.width, checks):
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

    def nearly_buckled(self, factor: float) -> list[int]:
        return self.solution.buckling_cases(factor)

    def tautness(self) -> Floats:
        frame, is_second_order = self.structure.frame, self.model.cases.is_second_order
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
        family, own = structure.families[which], row - structure.first_rows[which]
        if isinstance(family, Proportions):
            owners = family.rows.owner
            proportions = model.groups[owners[own]].section.proportions
            return {"proportion": proportions[own - np.searchsorted(owners, owners[own])].text}
        place = super().place(row)
        if isinstance(family, NodalMovements) and self.rows.kind[row] == "drift":
            place["below"] = model.geometry.node_ids[family.base[own]]
        if (segment := family.segment[own]) != NONE and model.geometry.is_frame[self.rows.member[row]]:
            stations = structure.loading.stations
            share = stations.start[segment] + stations.width[segment] * self.positions[which][own]
            place["at"] = float(share * structure.frame.lengths[self.rows.member[row]])
        return place

    @cached_property
    def _own_fields(self) -> Floats:
        return self.solution.fields[:, :, list(map(FIELDS.index, self.fields))]
