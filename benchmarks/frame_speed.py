"""A space frame of 6 × 6 columns and 20 storeys, analysed by structopt and by PyNite; and steel frames
with code checks, of up to 5,000 members."""

import json
import os
import statistics
import subprocess
import sys
import time
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

import structopt
from benchmarks.discrete_problems import steel_frame
from benchmarks.frame_models import building
from benchmarks.pynite_peer import in_pynite
from structopt.data_files import data_folder
from structopt.runs.analysis import solve_at_start
from structopt.runs.routes import structure_of
from structopt.threads import one_blas_thread

SECTION = {"area": 30, "Ix": 1200, "Iy": 400, "J": 8}
PEAKS = [("axial",), ("torque",), *product(["shear"], ["Fy", "Fz"]), *product(["moment"], ["Mz", "My"])]
PEAKS += product(["deflection"], ["dy", "dz"])


def timed(task, repeats=9):
    """The median time."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        task()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def time_pynite(written):
    """To solve it, without and with the stability check, and to do everything; and the solved model."""
    times = []
    for checks in (False, True):
        start = time.perf_counter()
        peer = in_pynite(written, {"all": 1})
        built = time.perf_counter()
        peer.analyze_linear(check_stability=checks)
        times.append(time.perf_counter() - built)
    for member, side in product(peer.members.values(), ("max", "min")):
        for quantity, *direction in PEAKS:
            getattr(member, f"{side}_{quantity}")(*direction, "case")
    return [*times, time.perf_counter() - start], peer


def time_new_sizes(is_second_order):
    sized = {key: {"start": size, "min": size / 2, "max": 2 * size} for key, size in SECTION.items()}
    model = structopt.load(building((6, 6), 20, sized, analysis={"second_order": is_second_order}))
    structure, rng = structure_of(model), np.random.default_rng(0)
    with one_blas_thread():
        return timed(lambda: structure.solve(model.start * rng.uniform(0.9, 1.1, len(model.start))).reactions)


def checked_frame(lines, storeys, combinations):
    """Its members are checked in all of these combinations of dead load and two winds."""
    written = steel_frame(np.random.default_rng(1), lines, storeys, 1, has_drift_limit=False)
    for group in written["groups"].values():
        group["section"] = {"catalog": "aisc_w"}
        del group["check"]["cases"]
    used = {load for factors in combinations.values() for load in factors}
    return written | {
        "loads": {load: written["loads"][load] for load in sorted(used)},
        "combinations": combinations,
    }


def time_command(path, *options):
    """The processor time of `structopt analyze`, and its peak memory in MB."""
    command = [sys.executable, "-m", "structopt", "analyze", str(path), *options]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def print_commands() -> None:
    written = checked_frame((9, 9), 23, {"storm": {"dead": 1.2, "east": 1}})
    print(f"| {len(written['members']):,} members, with code checks | time, s | memory, MB |\n|---|--:|--:|")
    with TemporaryDirectory() as folder:
        path = Path(folder, "building.json")
        path.write_text(json.dumps(written))
        for options in ([], ["--json"]):
            seconds, megabytes = time_command(path, *options)
            print(f"| `{' '.join(['structopt analyze', *options])}` | {seconds:.1f} | {megabytes:.0f} |")


def time_trial(written):
    """To set a model up, and then to solve and check one design."""
    model = structopt.load(written)
    with one_blas_thread():
        structure = structure_of(model)
        return structure, timed(lambda: structure_of(model), 3), timed(lambda: structure.solve(model.start))


def print_trials() -> None:
    mixes = product((0.9, 1.2, 1.4), ("east", "north"), (1, -1))
    storms = {
        f"storm {number}": {"dead": dead, wind: sign} for number, (dead, wind, sign) in enumerate(mixes)
    }
    models = {
        "A plane frame": steel_frame(np.random.default_rng(0), (4, 1), 5, 2, has_drift_limit=True),
        "`office_building`": data_folder("models") / "office_building.yaml",
        "A space frame in 12 second-order combinations": checked_frame((7, 6), 27, storms)
        | {"analysis": {"second_order": True}},
    }
    print(
        "| with code checks | members | cases solved | set-up, s | each design, ms |\n|---|--:|--:|--:|--:|"
    )
    for label, written in models.items():
        structure, set_up, solve = time_trial(written)
        sizes = f"{len(structure.groups):,} | {len(structure.model.cases.names)}"
        print(f"| {label} | {sizes} | {set_up:.2f} | {1000 * solve:.0f} |")


def print_beside_pynite() -> None:
    written = building((6, 6), 20, SECTION)
    times, peers = zip(*(time_pynite(written) for _ in range(3)), strict=True)
    unchecked, checked, whole = np.median(times, axis=0)
    model = structopt.load(written)
    solve = timed(lambda: solve_at_start(model).reactions)
    rows = {
        "Displacements and reactions, from the built model": (solve, checked),
        "The same, with PyNite's stability check off": (solve, unchecked),
        "Again, with new sizes": (time_new_sizes(False), checked),
        "Building the model, solving it, and every member's peaks": (
            timed(lambda: structopt.analyze(written)),
            whole,
        ),
    }
    print(f"| {len(written['members']):,} members | structopt, s | PyNite, s | times faster |")
    print("|---|--:|--:|--:|")
    for label, (ours, theirs) in rows.items():
        print(f"| {label} | {ours:.3f} | {theirs:.2f} | {theirs / ours:.0f} |")
    print(f"\nWith new sizes, in second order: {time_new_sizes(True):.2f} s.")
    moves = structopt.analyze(model).cases["all"]["displacements"]
    sways = [(moves[name]["x"], node.DX["case"]) for name, node in peers[0].nodes.items()]
    print(f"The sways differ by {np.abs(np.diff(sways)).max() / np.abs(sways).max():.0e} of the largest.")


def main() -> None:
    # The commands come first, since a process starts with its parent's peak memory as its own.
    for print_table in (print_commands, print_trials, print_beside_pynite):
        print_table()
        print()


if __name__ == "__main__":
    main()
