"""Runs a copy of the package to which one file, and one line of a table, have been added."""

import os
import shutil
import subprocess
import sys

from tests.trusses import ROOT


def extended_package(folder, table, entry, name, source):
    """Returns a function that runs Python code beside the copy, and gives what it prints.

    `source` becomes the module `name` beside the `table`, whose list gains the `entry`.
    """
    for part in ("structopt", "sections"):
        shutil.copytree(ROOT / part, folder / part)
    table = folder / "structopt" / table
    table.with_name(f"{name}.py").write_text(source, encoding="utf-8")
    listed = table.read_text(encoding="utf-8").replace(",\n]", f',\n    "{entry}",\n]', 1)
    table.write_text(listed, encoding="utf-8")

    def run(script):
        environment = os.environ | {"PYTHONPATH": str(folder), "PYTHONUTF8": "1"}
        done = subprocess.run(
            [sys.executable, "-c", script], cwd=folder, env=environment, capture_output=True, encoding="utf-8"
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run
