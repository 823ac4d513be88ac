"""Keeps the possible braces that are stiff enough by AISC 360 Appendix 6, all tested at once.

With a hinge at each, a bay under a compression P is a strut that pushes its ends apart sideways by P/L per
unit of drift. The bracing must stay stable under twice those pushes over φ, which is eq. A-6-2 for panel
bracing. Point bracing gets the rest of eq. A-6-4's factor of 8, and a beam's flange acts as a strut by A-6-8.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from structopt.arrays import Floats, Mask
from structopt.bracing.geometry.layout import Layout
from structopt.bracing.geometry.linkage import (
    Hinges,
    Linkage,
    along,
    amplitude,
    bowing,
    reading,
    trial_motions,
)
from structopt.bracing.geometry.tracks import Bays, Tracks
from structopt.fem.factorization import definite_solver
from structopt.fem.frames.members.frame import Frame

# The share of their bending that hinges keep, so that a mechanism can still be solved for.
_HINGE_FRICTION = 1e-6
_MOST_POWER_STEPS = 80
_CLEAR_GROWTH = 1e4
# As shares of the largest movement in a buckling mode.
_MOVING = 0.25
_BOWED = 0.02
# A beam whose twist is held needs no more, up to this share of its Euler load between braces.
_SLIGHT_AXIAL = 0.1


class BraceLoads(NamedTuple):
    """What the members ask of their braces, by member and then by case."""

    compression: Floats  # negative for the least tension
    flange_force: Floats  # 10/8 of Cd·Mr/ho
    equivalent_moment: Floats  # Mr/Cb, in the worst case
    least_force: Floats  # so that an idle member is not braced by next to nothing
    safety: float  # 1/φ, or Ω
    has_given_braces: Mask  # against weak-axis buckling, and on both flanges


class StiffnessTest:
    """For one design. `is_braced` is by piece."""

    def __init__(
        self,
        frame: Frame,
        tracks: Tracks,
        linkage: Linkage,
        layout: Layout,
        rigidities: Floats,
        loads: BraceLoads,
    ) -> None:
        self._frame, self._tracks, self._linkage, self._layout = frame, tracks, linkage, layout
        self._rigidities, self._loads = rigidities, loads
        self._is_certain = layout.is_certain
        self._is_tested = layout.is_possible | layout.leaning_on_far_stiffer_runs(rigidities)
        self._is_excused = np.zeros(len(frame.coordinates), dtype=bool)  # nodes whose sway bows no brace
        self._stiffness: sparse.csc_array | None = None
        if self._is_tested.any():
            self._holds_twist = self._settle_beams_on_columns()
        if self._is_tested.any():
            self._run()
        self.is_braced: Mask = self._is_certain | self._is_tested

    def _run(self) -> None:
        """The worst forces of all the cases together nearly always pass, which saves trying each."""
        compression, flange_force = self._loads.compression, self._loads.flange_force
        worst = compression.max(axis=1), flange_force.max(axis=1)
        for case in np.argsort(-compression.clip(0).sum(axis=0), kind="stable"):
            if not self._is_tested.any() or self._is_stable(self._pushes(*worst)):
                return
            self._give_up_soft_braces(compression[:, case], flange_force[:, case])

    def _settle_beams_on_columns(self) -> Mask:
        """A column that holds a beam's twist stiffly enough, by eq. A-6-11, braces it. Returns where."""
        tracks, framing, loads = self._tracks, self._layout.framing, self._loads
        bays = Bays(tracks, self._is_certain | self._is_tested)

        def either_side(by_bay: Floats) -> Floats:
            return np.maximum(by_bay, np.roll(by_bay, 1))[bays.of_piece]

        flexural = -bays.highest(-self._rigidities[tracks.member, 1 + tracks.plane] * tracks.length)
        moment = bays.highest(loads.equivalent_moment[tracks.member])
        needed = loads.safety * 2.4 * 2 * either_side(bays.length * moment**2 / flexural)
        direction, columns = tracks.bracing_direction, framing.column_rigidities(self._rigidities)
        provided = 3 * np.einsum("pa,pab,pb->p", direction, columns[tracks.start], direction)
        twists = self._frame.twists[tracks.member]
        is_on_column = ~tracks.is_column & framing.is_propped[tracks.start]
        # Between two beams with braces of their own, no length depends on the answer.
        is_given = loads.has_given_braces[tracks.member] & (tracks.plane == 1)
        self._settle(self._is_tested & is_on_column & is_given & np.roll(is_given, 1))
        is_beam_held = is_on_column & (provided > needed)
        is_beam_held &= twists & np.roll(twists, 1)

        compression = bays.highest(loads.compression.max(axis=1)[tracks.member])
        euler_share = either_side(compression * bays.length**2 / (np.pi**2 * flexural))
        self._settle(self._is_tested & is_beam_held & (euler_share < _SLIGHT_AXIAL))
        # The beams that bend a column also hold its twist.
        is_bent = framing.is_joint[tracks.start] | self._layout.is_floor[tracks.twin]
        return is_beam_held | (tracks.is_column & is_bent)

    def _give_up_soft_braces(self, compression: Floats, flange_force: Floats) -> None:
        tracks, layout, is_excused = self._tracks, self._layout, self._is_excused
        while self._is_tested.any():
            if self._is_stable(self._pushes(compression, flange_force)):
                return
            # Tension steadies the structure, but would mislead the search for its softest mode.
            mode = self._buckling_mode(self._pushes(compression.clip(0), flange_force))
            sideways, offsets = bowing(tracks, Bays(tracks, self._is_certain | self._is_tested), mode)
            by_node = np.zeros(len(is_excused))
            for nodes in (tracks.start, tracks.end):
                np.maximum.at(by_node, nodes, amplitude(along(mode[nodes], tracks.direction)))
            largest = by_node[~is_excused].max()
            is_moving = self._is_tested & (sideways >= _MOVING * largest)
            is_bowed = is_moving & (offsets >= _BOWED * largest)

            # A sway that bows no run at a brace is for the second-order analysis to judge.
            is_swaying = ~is_excused & (by_node >= _MOVING * largest)
            is_swaying[tracks.start[self._is_tested & (sideways >= _MOVING * by_node[tracks.start])]] = False
            if not is_bowed.any() and is_swaying.any():
                is_excused |= is_swaying
                continue
            is_soft = next(each for each in (is_bowed, is_moving, self._is_tested) if each.any())
            is_storey = is_soft & layout.is_floor & layout.framing.sways_with_all_above(mode, _MOVING)
            if is_storey.any():
                self._settle(is_storey)
            else:
                is_stirring = (
                    self._is_tested & (sideways >= _MOVING / 2 * largest) & (offsets >= _BOWED / 2 * largest)
                )
                self._is_tested, self._stiffness = (
                    self._is_tested & ~layout.first_to_go(is_soft, is_stirring),
                    None,
                )

    def _settle(self, points: Mask) -> None:
        self._is_certain, self._is_tested = self._is_certain | points, self._is_tested & ~points
        self._stiffness = None

    def _hinged_stiffness(self) -> sparse.csc_array:
        if self._stiffness is None:
            springs, nowhere = self._frame.nodes.springs, np.zeros_like(self._is_tested)
            hinged, whole = (
                self._linkage.stiffness(
                    Hinges(self._tracks, self._is_certain, is_tested), self._rigidities, springs
                )
                for is_tested in (self._is_tested, nowhere)
            )
            self._stiffness = hinged + _HINGE_FRICTION * whole
        return self._stiffness

    def _is_stable(self, pushes: sparse.csc_array) -> bool:
        return definite_solver(sparse.csc_array(self._hinged_stiffness() - pushes)) is not None

    def _buckling_mode(self, pushes: sparse.csc_array) -> Floats:
        """node × axis × trial, by power iteration, in which the unstable modes alone grow."""
        motions, growth = trial_motions(pushes.shape[0]), 1.0
        solve = definite_solver(self._hinged_stiffness()) or (lambda loads: loads)
        for step in range(_MOST_POWER_STEPS):
            motions = solve(pushes @ motions)
            size = float(np.linalg.norm(motions)) or 1.0
            motions, growth = motions / size, growth * size if step else 1.0
            if growth > _CLEAR_GROWTH:
                break
        return self._linkage.movements(motions)

    def _pushes(self, compression: Floats, flange_force: Floats) -> sparse.csc_array:
        """The stiffness that the struts take away: each hinged bay as one, and every other piece alone."""
        tracks, loads, is_tested, is_excused = self._tracks, self._loads, self._is_tested, self._is_excused
        hinges = Hinges(tracks, self._is_certain, is_tested)
        bays, is_hinged = hinges.bays, hinges.is_hinged[hinges.bays.of_piece]
        is_twisting = (is_tested & ~self._holds_twist)[bays.first]
        # What holds a plane model's member in the plane is assumed to hold its flanges, so must be as stiff.
        is_lateral = (tracks.plane == 1) | tracks.is_out_of_plane[tracks.twin]
        is_twisting = (is_twisting | np.roll(is_twisting, -1))[bays.of_piece] & is_lateral

        force = compression[tracks.member] + flange_force[tracks.member] * is_twisting
        least = loads.least_force[tracks.member] * is_hinged
        force = np.where(force < 0, force + least, np.maximum(force, least)) * ~tracks.is_out_of_plane
        # n equal point braces in a row need 2 + 2·cos(π/(n + 1)) times P/L, where the Appendix takes 4.
        stretch = np.cumsum(self._is_certain | ~tracks.is_joined) - 1
        count = np.bincount(stretch, is_tested)[stretch].clip(1)
        force = force * np.where(is_hinged & (force > 0), 4 / (2 + 2 * np.cos(np.pi / (count + 1))), 1)

        struts = Bays(tracks, bays.is_first | ~is_hinged)
        softening = 2 * loads.safety * struts.highest(force) / struts.length
        nodes = np.column_stack([struts.start, struts.end])
        weights = np.array([-1.0, 1.0]) * ~is_excused[nodes]  # an excused node counts as still
        drifts = reading(nodes, weights, struts.direction, len(is_excused)) @ self._linkage.translations
        return sparse.csc_array(drifts.T @ (drifts * softening[:, None]))
