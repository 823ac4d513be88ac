"""Runs the command in a new process with a line added to a table, since the schema is built on import."""

import subprocess
import sys

from tests.trusses import ROOT


def run_with(table_line, *arguments):
    script = f"{table_line}\nfrom structopt.cli.main import main\nmain()"
    return subprocess.run(
        [sys.executable, "-c", script, *map(str, arguments)], cwd=ROOT, capture_output=True, text=True
    )
