"""The examples in the README and the docs work as shown."""

import re
import shlex
from dataclasses import asdict
from functools import reduce
from operator import getitem

import pytest
import yaml

from structopt import analyze, optimize
from structopt.optim.driver import drive
from structopt.optim.registry import BUILT_IN, find_method
from structopt.reading.schema.model_spec import ModelSpec
from tests.trusses import ROOT, sizing_of

PAGES = {page.name: page for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]}


def text(page):
    return PAGES[page].read_text(encoding="utf-8")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text(page), re.MULTILINE | re.DOTALL)


def test_readme_commands_give_the_verdict_shown(command):
    lines = [line for block in blocks("README.md", "sh") for line in block.splitlines()]
    runs = [command(*shlex.split(line, comments=True)[1:]) for line in lines if line.startswith("structopt")]
    assert [run.exit_code for run in runs] == [0] * 5
    assert blocks("README.md", "text")[0] in runs[1].stdout


@pytest.mark.parametrize("page", ["README.md", "results.md", "minimize.md"])
def test_python_example_finds_an_optimum(page, monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    exec(blocks(page, "python")[0], {})
    assert "optimal" in capsys.readouterr().out


def test_worked_model_runs_and_its_typo_gives_the_error_shown(command, save):
    (model,) = blocks("model-file.md", "yaml")
    save(model, "roof.yaml")
    assert "Optimal" in command("run", "roof.yaml", "--no-plot").stdout
    save(model.replace("[left, ridge]", "[left, rige]"), "roof.yaml")
    assert [command("run", "roof.yaml").stderr] == blocks("model-file.md", "text")


def test_steel_tutorial_ends_with_the_tables_it_names(command, save):
    save(blocks("steel.md", "yaml")[0], "portal.yaml")
    run = command("run", "portal.yaml", "--no-plot", "--option", "patience=5")
    assert run.exit_code == 0
    assert "Governing checks" in run.stdout
    assert "Not checked" in run.stdout


def test_roof_beam_has_the_ratios_shown():
    (model,) = blocks("bracing.md", "yaml")
    for written in (model, model.replace("{top: 60}", "60")):
        assert f" {analyze(yaml.safe_load(written)).checks['beam']['utilization']:.2f}" in text("bracing.md")


@pytest.mark.parametrize("page", ["large-problems.md", "shape-and-modes.md"])
def test_example_model_is_solved(page):
    assert optimize(yaml.safe_load(blocks(page, "yaml")[0])).status == "optimal"


def test_pumps_share_the_flow_equally():
    """Each runs at the speed of 2.5 that wear allows, so each has a size of 2."""
    names = {}
    exec(blocks("multilevel.md", "python")[0], names)
    assert names["result"].verdict != "infeasible"
    assert names["result"].fun == pytest.approx(8, rel=1e-3)


def test_worked_beam_has_the_signs_shown():
    case = analyze(yaml.safe_load(blocks("frames.md", "yaml")[0])).cases["example"]
    shown = re.findall(r"^\| `(\w+\.[\w.]+)` \| (\S+) \|", text("frames.md"), re.MULTILINE)
    assert len(shown) > 10
    for keys, value in shown:
        found = reduce(getitem, keys.split("."), case)
        assert found == pytest.approx(float(value.replace("−", "-")), rel=1e-3), keys


def test_example_method_scales_the_worked_model_to_its_limits():
    names = {}
    exec(blocks("methods.md", "python")[0], names)
    problem = sizing_of(yaml.safe_load(blocks("model-file.md", "yaml")[0])).problem
    assert drive(problem, names["Scaling"]()).best.constraints.max() == pytest.approx(0, abs=1e-3)


def test_every_key_of_a_model_is_documented():
    assert [key for key in ModelSpec.model_fields if f"`{key}`" not in text("model-file.md")] == []


@pytest.mark.parametrize("name", BUILT_IN)
def test_every_option_is_documented_with_its_default(name):
    sections = re.split(
        "^## ", text("methods.md") + text("paper-methods.md") + text("multilevel.md"), flags=re.MULTILINE
    )
    (section,) = [section for section in sections if f"`{name}`" in section.partition("\n")[0]]
    for option, default in asdict(find_method(name)).items():
        assert re.search(rf"`{option}` [|(][^|)]*{re.escape(str(default))}\b", section), option


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for target, _, anchor in (link.partition("#") for link in re.findall(r"]\((.*?)\)", text(page))):
        content = (PAGES[page].parent / target).read_text("utf-8", errors="replace")
        headings = re.findall(r"^#+ (.*)", content, re.MULTILINE)
        assert anchor in ["", *(re.sub("['`,]", "", each.lower().replace(" ", "-")) for each in headings)]
