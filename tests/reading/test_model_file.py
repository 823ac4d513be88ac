"""Reading a model: what is accepted, and what each fault is called."""

import numpy as np
import pytest

from structopt import InputError, analyze, load, optimize
from structopt.report.design_file import design_yaml
from tests.trusses import ROOT, bracket, irregular

TEXT = """\
units: {length: in, force: kip}
materials:
  steel: {E: 29000, density: 0.284}
nodes:
  1: [0, 90]
  2: [0, 0]
  3: [120, 0]
supports:
  1: pinned
  2: [x, y]
members:
  a: [1, 3]
  b: {nodes: [2, 3]}
defaults:
  section: {area: {start: 2, min: 0.1, max: 50}}
  allowable: 20
loads:
  hang:
    nodes:
      3: {fy: -30}
"""


def edited(old, new):
    """TEXT with one change; an empty `old` appends, from line 21."""
    assert old in TEXT
    return TEXT.replace(old, new, 1) if old else TEXT + new


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("allowable", "alowable", 16, "unknown key 'alowable'; did you mean 'allowable'?"),
        ("supports", "suports", 8, "did you mean 'supports'?"),
        ("a: [1, 3]", "a: [1, 7]", 12, "node '7' is not defined"),
        ("3: {fy", "9: {fy", 20, "node '9' is not defined"),
        ("1: pinned", "8: pinned", 9, "node '8' is not defined"),
        ("3: [120, 0]", "3: [0, 0]", 13, "has zero length"),
        ("a: [1, 3]", "a: [3, 3]", 12, "has zero length"),
        ("29000", ".nan", 3, "expected a finite number"),
        ("-30", "-.inf", 20, "expected a finite number"),
        ("120", "1e999", 7, "expected a finite number"),
        ("120", "1:2", 7, "expected a number, not '1:2'"),
        ("120", "true", 7, "expected a number"),
        ("29000", "-5", 3, "expected a positive number"),
        (", density: 0.284", "", 3, "density: required, but missing"),
        ("[120, 0]", "[120, 0, 0]", 7, "has 3 coordinates, but the first node has 2"),
        ("length: in", "length: yd", 1, "not 'yd'"),
        ("pinned", "roller", 9, "expected fixed, pinned or a list"),
        ("fy: -30", "fz: -30", 20, "a plane model has no z direction"),
        ("fy: -30", "mz: 4", 20, "a pin joint cannot carry a moment"),
        ("min: 0.1", "min: 60", 15, "min (60) is above max (50)"),
        ("min: 0.1", "min: 0", 15, "must be positive"),
        ("  2: [0, 0]", "  1: [0, 0]", 6, "duplicate key '1', first given on line 5"),
        ("  2: [0, 0]", '  "1": [0, 0]', 6, "duplicate key '1'"),
        ("  2: [0, 0]", "\t2: [0, 0]", 6, "indented with a tab"),
        ("allowable: 20", "allowable:\N{NO-BREAK SPACE}20\n  type: truss", 16, "no-break space"),
        ("fy: -30", "fy:-30", 20, "put a space after the colon"),
        (
            "",
            "combinations: {c: {hang: 1}}\nlimits: [{displacement: 1, cases: [hang]}]",
            22,
            "is a load case",
        ),
        ("units:", "format:\N{NO-BREAK SPACE}1\nunits:", 1, "no-break space"),
        ("", "```", 21, "a Markdown code fence"),
        ("[0, 90]", "[0, 90", 6, "that starts on line 5"),
        ("[0, 90]", "*elsewhere", 5, "anchor"),
        ("allowable: 20", "type: frame", 15, "needs Ix for a frame member"),
        ("allowable: 20", "material: steal", 16, "did you mean 'steel'?"),
        ("", "format: 2", 21, "this version reads format 1"),
        ("", "---\nunits: {}", 21, "a second YAML document"),
        ("", "title: \x07", 21, "does not allow the character"),
        ("", "combinations:\n  c: {wind: 1}", 22, "load case 'wind' is not defined"),
        ("", "limits:\n- {displacement: 1}\n- {displacement: 1, cases: [x]}", 23, "'x' is not defined"),
        ("", "limits:\n- {frequency: 7, nodes: [1]}", 22, "a frequency limit takes mode, not nodes"),
        ("", "groups:\n  g: {members: [a]}\n  h: {members: [a]}", 23, "already in group 'g'"),
        ("", "groups:\n  a: {members: [b]}", 22, "rename the group"),
        ("", "groups:\n  g: {members: [a], section: {area: {variable: v}}}", 22, "'v' is not defined"),
    ],
)
def test_fault_is_given_with_file_line_and_cause(save, old, new, line, cause):
    path = save(edited(old, new))
    with pytest.raises(InputError) as raised:
        load(path)
    assert str(raised.value).startswith(f"{path}:{line}: ")
    assert cause in str(raised.value)


def test_faults_come_together_in_the_order_of_the_file(save):
    with pytest.raises(InputError) as raised:
        load(save(edited("3: {fy", "9: {fy").replace("a: [1, 3]", "a: [1, 7]")))
    assert [line.split(":")[1] for line in str(raised.value).splitlines()] == ["12", "20"]


ALIAS_BOMB = "a0: &a0 [1, 1]\n" + "".join(f"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n" for i in range(1, 40))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "the file is empty"),
        ("- 1\n- 2", "expected a model"),
        (b"\x89PNG\x81\x00", "not UTF-8"),
        ("[" * 100 + "]" * 100, "nested more than"),
        (ALIAS_BOMB, "aliases expand"),
    ],
    ids=["empty", "list", "binary", "deep", "aliases"],
)
def test_file_that_is_no_model(save, content, cause):
    with pytest.raises(InputError, match=cause):
        load(save(content))


@pytest.mark.parametrize(
    "content",
    [
        edited("29000", "29e3"),
        edited("29000", "2.9e4"),
        edited("120", "0120"),
        edited("a: [1, 3]", "a: ['1', \"3\"]"),
        edited("pinned", "fixed"),
        edited("", "limits:\n"),
        edited("  steel: {E: 29000,", "  other: &base {E: 29000, density: 1}\n  steel: {<<: *base,").replace(
            "defaults:", "defaults:\n  material: steel"
        ),
        TEXT.replace("\n", "\r\n"),
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
    ],
    ids=range(10),
)
def test_other_spellings_give_the_same_analysis(save, content):
    assert analyze(save(content)) == analyze(save(TEXT))


@pytest.mark.parametrize("name", ["no", "on", "1.10", "010", "1:2", "2026-01-01"])
def test_ids_stay_as_written_through_to_the_saved_design(save, name):
    model = load(save(edited("  a: ", f"  {name}: ")))
    assert name in optimize(model).design
    assert name in analyze(save(design_yaml(model, model.start, ROOT))).cases["hang"]["members"]


def test_saved_design_is_the_whole_model_at_other_sizes(save):
    model = load(irregular(3))
    values = model.start * 1.2345678901234567
    saved = load(save(design_yaml(model, values, ROOT)))
    assert saved.start.tolist() == values.tolist()
    assert saved.groups == model.groups
    assert [(v.lower, v.upper) for v in saved.variables] == [(v.lower, v.upper) for v in model.variables]
    assert analyze(save(design_yaml(model, model.start, ROOT))) == analyze(model)


@pytest.mark.parametrize("name", ["<<", "a\x85b"])
def test_saved_design_keeps_the_title_and_an_awkward_id(save, name):
    model = load(bracket(members={name: ["top", "tip"], "strut": ["foot", "tip"]}))
    assert analyze(save(design_yaml(model, model.start, ROOT), "design.yaml")) == analyze(model)


def test_mapping_may_hold_arrays_and_is_left_unchanged():
    model = bracket()
    model["nodes"]["tip"] = np.array([120.0, 0.0])
    assert analyze(model) == analyze(bracket())
    assert model["defaults"] == bracket()["defaults"]


def test_fault_in_a_mapping_names_its_keys():
    with pytest.raises(InputError, match=r"^model: members\.tie: node 'nowhere' is not defined"):
        load(bracket(members={"tie": ["top", "nowhere"]}))


def test_group_setting_replaces_the_default_whole():
    model = bracket(groups={"g": {"members": ["strut"], "allowable": {"tension": 1}}})
    with pytest.warns(UserWarning, match="nothing limits the compression in group g"):
        assert analyze(model).cases["hang"]["members"]["strut"]["utilization"] is None


def test_start_defaults_to_the_middle_of_the_bounds():
    assert load(bracket(defaults={"section": {"area": {"min": 1, "max": 4}}})).start.tolist() == [2.5, 2.5]


@pytest.mark.parametrize(
    ("old", "new", "warning"),
    [
        ("supports:", "  4: [120, 0]\nsupports:", "8: nodes.4: nodes 3 and 4 are at the same point"),
        ("supports:", "  4: [60, 45]\nsupports:", "8: nodes.4: node 4 lies on member a but is not joined"),
        ("start: 2", "start: 0.01", "15: .* clipped to 0.1"),
        ("", "variables: {v: {min: 1, max: 2}}", "21: variables.v: no section or node uses this variable"),
        ("", "  idle: {}\ncombinations: {c: {hang: 1}}", "21: loads.idle: is in no combination"),
        ("", "limits: [{displacement: 1, nodes: [1]}]", "21: limits: has no effect"),
    ],
)
def test_doubtful_input_gets_a_warning(save, old, new, warning):
    with pytest.warns(UserWarning, match=f"model.yaml:{warning}"):
        load(save(edited(old, new)))
