"""`structopt schema`."""

import json

import click

from structopt.cli.common.console import show
from structopt.reading.json_schema import json_schema


@click.command()
def schema() -> None:
    """Print the model file's JSON Schema, for completion in editors."""
    show(json.dumps(json_schema(), indent=2))
