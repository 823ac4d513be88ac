"""A file format needs only its own file and a line in the table."""

import tomllib

import pytest

from structopt import InputError, analyze, load
from structopt.formats.document import from_mapping
from structopt.formats.table import READERS
from structopt.formats.text_files import read_text
from tests.frames import beam

BAR = """
units = {length = "m", force = "kN"}
materials.steel = {E = "200 GPa", density = 7850}
nodes = {a = [0, 0], b = [2, 0]}
supports = {a = "pinned", b = ["y"]}
members.bar = ["a", "b"]
defaults.section.area = 0.001
loads.pull.nodes.b.fx = 100
"""


def read_toml(path):
    return from_mapping(tomllib.loads(read_text(path)), path)


def test_a_new_format_is_loaded_like_any_other(save, command, monkeypatch):
    """The closed form is PL/EA."""
    monkeypatch.setitem(READERS, ".toml", f"{__name__}:read_toml")
    path = save(BAR, "bar.TOML")
    assert analyze(path).cases["pull"]["displacements"]["b"]["x"] == pytest.approx(100 * 2 / (2e8 * 0.001))
    assert load(path).files == [path]
    assert command("analyze", path).exit_code == 0
    with pytest.raises(InputError, match=r"bad\.toml: members\.bar: "):
        load(save(BAR.replace('["a", "b"]', '["a", "c"]'), "bad.toml"))


@pytest.mark.parametrize("name", ["beam.yml", "beam.json", "beam.txt", "beam"])
def test_any_other_suffix_means_yaml(save, name):
    assert load(save(beam({"wy": -1}), name)).title == "beam"
