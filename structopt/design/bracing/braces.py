"""Finds the braces of one design, from its geometry, its stiffnesses and its forces."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from structopt.arrays import Floats, Mask
from structopt.design.bracing.framing import Framing
from structopt.design.bracing.layout import Layout
from structopt.design.bracing.linkage import Linkage
from structopt.design.bracing.runs import Runs
from structopt.design.bracing.stiffness import BraceLoads, StiffnessTest
from structopt.design.bracing.tracks import Bays, Tracks
from structopt.fem.frames.frame import Frame
from structopt.model.model import Model

_REMEMBERED = 8


@dataclass(frozen=True, eq=False)
class Braces:
    layout: Layout
    bays: Bays
    tips: Mask  # bay × its two ends: those of cantilevers


class BraceFinder:
    """What does not change from one design to the next is worked out once."""

    def __init__(self, model: Model, frame: Frame) -> None:
        self._frame, self.tracks = frame, Tracks(Runs(model.geometry.layout), frame)
        self._linkage = Linkage(frame, self.tracks)
        self._is_loaded, self._is_carrying = _loaded(model, self.tracks.runs)
        self._framing = lru_cache(_REMEMBERED)(self._new_framing)
        self._layout = lru_cache(_REMEMBERED)(self._new_layout)
        self._braces = lru_cache(_REMEMBERED)(self._new_braces)

        # Before any section is known: no spring counts, and every other possible brace does.
        framing = self._framing(frame.nodes.held[:, :3].tobytes())
        floors = framing.floors(np.ones((len(frame.lengths), 4)), np.ones_like(self._is_loaded))
        layout = self._layout(framing, floors.tobytes())
        is_sprung = (frame.nodes.springs[self.tracks.start, :3] > 0).any(axis=1)
        self.nominal = self._braces(layout, (layout.is_certain | (layout.is_possible & ~is_sprung)).tobytes())

    def find(self, sections: Floats, loads: BraceLoads) -> Braces:
        """`sections` has A, the two I and J of each member."""
        frame, rigidities = self._frame, self._frame.rigidities(sections)
        is_held = frame.nodes.held[:, :3] | (frame.nodes.springs[:, :3] > self._least_support(loads))
        framing = self._framing(is_held.tobytes())
        layout = self._layout(framing, framing.floors(rigidities, self._is_loaded).tobytes())
        test = StiffnessTest(frame, self.tracks, self._linkage, layout, rigidities, loads)
        return self._braces(layout, test.is_braced.tobytes())

    def _least_support(self, loads: BraceLoads) -> float:
        """A spring counts as a support if it would do as a point brace for any nominal bay of the model."""
        if not self._frame.nodes.springs.any():
            return 0.0
        bays = self.nominal.bays
        force = np.maximum((loads.compression + loads.flange_force).max(axis=1), loads.least_force)
        return float(8 * loads.safety * (bays.highest(force[self.tracks.member]) / bays.length).max())

    def _new_framing(self, is_held: bytes) -> Framing:
        return Framing(self._frame, self.tracks, _mask(is_held).reshape(-1, 3), self._is_carrying)

    def _new_layout(self, framing: Framing, floors: bytes) -> Layout:
        return Layout(self._frame, self.tracks, self._linkage, framing, _mask(floors).reshape(-1, 2))

    def _new_braces(self, layout: Layout, is_braced: bytes) -> Braces:
        bays = Bays(self.tracks, layout.with_out_of_plane(_mask(is_braced)))
        return Braces(layout, bays, layout.tips(bays))


def _loaded(model: Model, runs: Runs) -> tuple[Mask, Mask]:
    """The nodes at which a load other than self-weight comes in, and the members that carry one to an end."""
    geometry, cases = model.geometry, model.cases
    has_load = np.isin(np.arange(len(geometry.ends)), cases.member_loads.member)
    is_loaded = np.any(cases.nodal[:, geometry.up], axis=1)
    meeting = np.bincount(geometry.ends[~runs.is_loose].ravel(), minlength=len(is_loaded))
    has_column = np.isin(np.arange(len(is_loaded)), geometry.ends[runs.is_column & geometry.is_frame])
    # Between its columns, a run is loaded at a node, or by the members that meet it there.
    takes_load = runs.is_joined & (is_loaded | (meeting > 2))[runs.start] & ~has_column[runs.start]
    is_carrying = has_load.copy()
    is_carrying[runs.member] |= np.isin(runs.run, runs.run[takes_load | has_load[runs.member]])
    is_loaded[geometry.ends[is_carrying & ~runs.is_column & ~runs.is_loose]] = True
    return is_loaded, is_carrying


def _mask(key: bytes) -> Mask:
    return np.frombuffer(key, dtype=bool)
