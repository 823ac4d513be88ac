"""The time to design three steel frames, beside the usual practice and, if its folder is named, a release.

git worktree add ../release 12df6dc && python -m benchmarks.discrete_speed ../release
"""

import json
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.discrete_problems import building_of_3000_members, frame_of_35_members
from benchmarks.usual_practice import usual_practice

HERE = Path(__file__).parents[1]
TIMED = """
import json, resource, sys, time, warnings
import structopt
warnings.simplefilter("ignore")
design, started = structopt.optimize, time.perf_counter()
result = design(sys.argv[1])
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
print(json.dumps([result.objective, result.analyses, time.perf_counter() - started, megabytes]))
"""


def timed(checkout: Path, model: Path, repeats: int) -> str:
    """The fastest of some runs, each in a new process, by the package in this folder."""
    command = [sys.executable, "-c", TIMED, str(model)]
    runs = [json.loads(subprocess.check_output(command, cwd=checkout)) for _ in range(repeats)]
    weight, analyses, seconds, megabytes = min(runs, key=lambda run: run[2])
    return f"{weight:,.0f} lb, {analyses} analyses, {seconds:.1f} s, {megabytes:,.0f} MB"


def main() -> None:
    release = Path(sys.argv[1]).resolve() if sys.argv[1:] else None
    with TemporaryDirectory() as folder:
        frame, building = Path(folder, "frame.json"), Path(folder, "building.json")
        frame.write_text(json.dumps(frame_of_35_members()))
        building.write_text(json.dumps(building_of_3000_members()))
        # Each checkout designs its own office building. The release would take hours on the large one.
        models = {
            "35 members, 11 groups": (frame, 3),
            "`office_building`": (Path("models", "office_building.yaml"), 2),
            "3,012 members, 204 groups": (building, 1),
        }
        rows = {
            label: [
                timed(HERE, model, repeats),
                timed(release, model, repeats) if release and model != building else "",
            ]
            for label, (model, repeats) in models.items()
        }
        print("| frame | `auto` | the release | usual practice |\n|---|--:|--:|--:|")
        for label, (model, _) in models.items():
            weight, analyses = usual_practice(HERE / model)
            print(
                f"| {label} | {' | '.join(rows[label])} | {weight:,.0f} lb, {analyses} analyses |", flush=True
            )


if __name__ == "__main__":
    main()
