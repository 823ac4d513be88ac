"""Catalogues: the built-in ones, a user's own, and the command that lists them."""

import json

import pytest

from structopt import InputError, analyze, optimize
from tests.steel import simple_beam

OWN = "name,A (cm2),Ix (cm4),Sx (cm3)\nsmall,20,900,100\nmiddle,30,2000,200\nlarge,50,8000,550\n"


def own_beam(load=0.02):
    model = simple_beam(240, load, {"catalog": "own.csv"})
    model["groups"]["steel"] |= {"check": None, "allowable": 20}
    return model


def test_the_tables_have_the_published_counts(command):
    catalogs = [entry["catalog"] for entry in json.loads(command("sections", "--json").stdout)]
    assert (catalogs.count("aisc_w"), catalogs.count("aisc_w_7th")) == (289, 137)
    assert "aisc_pipe" in command("sections").stdout


@pytest.mark.parametrize("name", ["W14X90", "w14x90", "W14×90", "W 14 x 90"])
def test_spellings_of_a_name_are_one_shape(name):
    assert analyze(simple_beam(240, 0.1, name)).design["steel"] == {"section": "W14x90", "area": 26.5}


def test_sections_are_found_by_family_and_depth_in_any_unit(command):
    def found(*arguments):
        return json.loads(command("sections", "--catalog", "aisc_w", "--json", *arguments).stdout)

    assert [entry["name"] for entry in found("W4")] == ["W4x13"]
    assert found("w14×90", "--unit", "mm")[0]["Ix"] == pytest.approx(999 * 25.4**4)
    assert {entry["name"][:2] for entry in found("--max-depth", "5.5")} == {"W4", "W5"}
    assert "W14x90" in command("sections", "W14").stdout
    assert "did you mean 'W14x9" in command("sections", "W14x91").stderr


def test_a_choice_keeps_to_its_filters():
    # wL²/8 needs Zx ≥ 64 in³. AISC's table 3-2 gives W18x35 as the lightest, and W12x45 among the W12s.
    def lightest(**filters):
        model = simple_beam(240, 0.4, {"catalog": "aisc_w", **filters}, {"Lb": 0})
        return optimize(model, options={"patience": 3}).design["steel"]["section"]

    assert (lightest(), lightest(only="W12"), lightest(depth={"max": 12.5})) == ("W18x35", "W12x45", "W12x45")


def test_own_catalogue_in_other_units_is_found_again_from_the_saved_design(command, save, tmp_path):
    save(OWN, "own.csv")
    # wL²/8σ = 7.2 in³ = 118 cm³.
    run = command("run", save(own_beam()), "--json", "--no-plot", "--out", "deep/out")
    assert json.loads(run.stdout)["design"]["steel"] == {
        "section": "middle",
        "area": pytest.approx(30 / 2.54**2),
    }
    again = json.loads(command("analyze", "deep/out/design.yaml", "--json").stdout)
    assert again["design"] == json.loads(run.stdout)["design"]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("A (cm2)", "A", r"own.csv:1: 'A' needs its unit"),
        ("Ix (cm4)", "Ix (cm3)", r"own.csv:1: 'Ix \(cm3\)' needs its unit"),
        ("2000", "-1", "own.csv:3: Ix must be a positive number"),
        ("middle", "SMALL", "own.csv:3: needs a name that no other row has"),
        (",200\n", ",200,1\n", "own.csv:3: has 5 cells"),
        (",200\n", ",\n", "needs Sx for the allowable stress"),
    ],
)
def test_fault_in_a_catalogue_is_named(save, old, new, cause):
    save(OWN.replace(old, new), "own.csv")
    with pytest.raises(InputError, match=cause):
        analyze(save(own_beam()))
