"""`multilevel` beside `auto`: its three couplings on the portal, and one and two workers on a tall frame."""

import time
import warnings

import structopt
from benchmarks.classic_trusses import MODELS
from benchmarks.frame_models import SHAPES, building
from structopt.cli.common.workers import workers


def tall_frame(storeys):
    """Three bays of I-beams, with two groups in each storey."""
    written = building((4, 1), storeys, SHAPES["i_beam"], limits=[{"drift": "height/400"}])
    written["defaults"]["allowable"] = {"tension": 24, "compression": 24, "shear": 14}
    return written


def row(label, model, method, jobs=1, **options):
    started = time.perf_counter()
    with workers(jobs, None) as executor:
        result = structopt.optimize(model, method, options=options, executor=executor)
    local, seconds = (
        sum(cycle["subsystem_evaluations"] for cycle in result.cycles),
        time.perf_counter() - started,
    )
    cells = label, f"{result.objective:,.0f}", result.status, result.analyses, f"{local:,}", f"{seconds:.1f}"
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def main():
    warnings.filterwarnings("ignore", ".*holds only at nodes")
    print("| | weight | status | analyses | subsystem evaluations | time, s |\n|---|--:|---|--:|--:|--:|")
    portal = MODELS / "portal_frame.yaml"
    row("Portal: `auto`", portal, "auto")
    for coupling in ("equality", "ks", "bound"):
        row(f"Portal: `{coupling}`", portal, "multilevel", coupling=coupling)
    row("30 groups: `auto`", tall_frame(15), "auto")
    row("30 groups: `bound`, one worker", tall_frame(15), "multilevel")
    row("30 groups: `bound`, two workers", tall_frame(15), "multilevel", jobs=2)


if __name__ == "__main__":
    main()
