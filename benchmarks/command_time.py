"""Wall time of the whole ten-bar command, from a cold interpreter."""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.classic_trusses import MODELS

RUNS = 15


def seconds(*options: str) -> float:
    command = [Path(sys.executable).with_name("structopt"), "run", MODELS / "ten_bar.yaml", *options]
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        subprocess.run(command, cwd=folder, check=True, capture_output=True)
        return time.perf_counter() - start


def main() -> None:
    seconds()  # compiles byte code and fills matplotlib's font cache
    print(f"| ten-bar command | median of {RUNS}, s | slowest, s |\n|---|--:|--:|")
    for label, options in (("`--no-plot`", ["--no-plot"]), ("with pictures and the report", [])):
        times = [seconds(*options) for _ in range(RUNS)]
        print(f"| {label} | {statistics.median(times):.2f} | {max(times):.2f} |")


if __name__ == "__main__":
    main()
