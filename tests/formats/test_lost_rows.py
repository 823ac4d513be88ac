"""Every row of a table is read, refused or warned of. Expected reactions are the sums of the loads."""

import pytest

from structopt import InputError, analyze, load

MODEL = """\
units: {length: m, force: kN}
materials: {steel: {E: 200e6, density: 7850}}
nodes: {a: [0, 0], b: [4, 0], c: [2, 2]}
supports: {a: pinned, b: pinned}
members: {1: [a, c], 2: [b, c]}
defaults: {section: {area: 0.001}}
loads: table.csv
"""
LOADS = "case,node,fy,notes\n"


def totals(path):
    return {name: round(2 * case["reactions"]["a"]["fy"]) for name, case in analyze(path).cases.items()}


@pytest.mark.parametrize(
    ("table", "fault"),
    [
        (LOADS + 'D,c,-10,"dead\nL,c,-500,live\n', "2: a quote is never closed"),
        (LOADS + 'D,c,-10,dead\nL,c,-500,"', "3: a quote is never closed"),
        (LOADS + 'D,c,-10,"\nL,c,-500,"\n', "2: a quote takes in the row on line 3"),
        (LOADS + 'D,c,-10,"dead\rL,c,-500,6" slab\r', "2: a quote takes in the row on line 3"),
        (LOADS + 'D,c,-10\n",a,-1\n",b,-2\n', "3: a quote takes in the row on line 4"),
        ('notes;case;node;fy\n";D;c;-10\n";L;c;-2,5\n', "2: a quote takes in the row on line 3"),
        ('case,node,fy,"notes\nD,c,-10,6" slab\nL,c,-5\n', "1: a quote takes in the row on line 2"),
        (LOADS + '"D\nL",c,-10\n', "2: case: a quote runs on"),
    ],
)
def test_stray_quote_is_refused(save, table, fault):
    save(table, "table.csv")
    with pytest.raises(InputError, match=f"table.csv:{fault}"):
        load(save(MODEL))


@pytest.mark.parametrize(
    ("old", "new", "table"),
    [
        ("{1: [a, c], 2: [b, c]}", "table.csv", 'id,start,end,note\n1,a,c,"\n2,b,c,"\n'),
        ("{a: [0, 0], b: [4, 0], c: [2, 2]}", "table.csv", 'id,x,y,note\na,0,0,"\nb,4,0,"\nc,2,2\n'),
        ("{area: 0.001}", "{catalog: table.csv}", 'name,A (cm2),note\nsmall,1,"\nlarge,9,"\n'),
    ],
    ids=["members", "nodes", "catalogue"],
)
def test_ditto_marks_are_refused_in_every_table(save, old, new, table):
    save(table, "table.csv")
    with pytest.raises(InputError, match=r"table\.csv:2: a quote takes in the row on line 3"):
        load(save(MODEL.replace("table.csv", "{D: {self_weight: true}}").replace(old, new)))


@pytest.mark.parametrize(
    "table",
    [
        LOADS + 'D,c,-10,"slab, finishes\nand ceiling, ducts, lights"\nL,c,-500,6" slab',
        LOADS + '"D","c","-10","a ""dead"" load"\r\n"L","c","-500",""\r\n\r\n',
        '"Job 12\nloads"\nnotes,case,node,"fy\n(kN)"\n"two\nlines",D,c,-10\n,L,c,-500\n',
    ],
)
def test_quoted_cells_are_read(save, table):
    save(table, "table.csv")
    assert totals(save(MODEL)) == {"D": 10, "L": 500}


@pytest.mark.parametrize(
    ("loads", "table", "doubt"),
    [
        ("table.csv", f"L,c,-500\n{LOADS}D,c,-10\n", "1: is above the headings"),
        ("{D: {table: table.csv}}", f"{LOADS}D,c,-10\nL,c,-500\n", "3: the rows of case 'L' are passed over"),
        ("table.csv", f"{LOADS}D,c,-10\nD,a,,-500\n", "3: this row gives no load"),
        ("table.csv", "case,node,,fy\nD,c,-500,-10\n", "2: column 3 has no heading"),
    ],
)
def test_what_is_passed_over_gets_a_warning(save, loads, table, doubt):
    save(table, "table.csv")
    with pytest.warns(UserWarning, match=f"table.csv:{doubt}"):
        assert totals(save(MODEL.replace("table.csv", loads))) == {"D": 10}


def test_cases_may_share_a_table(save):
    save(f"{LOADS}D,c,-10\nL,c,-500\n", "table.csv")
    shared = MODEL.replace("table.csv", "{D: {table: table.csv}, L: {table: ./table.csv}}")
    assert totals(save(shared)) == {"D": 10, "L": 500}


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("200e6", "!!float 200e6", "2: the YAML tag !!float"),
        ("table.csv", "!include table.csv", "7: the YAML tag !include"),
        ("[0, 0]", "!!python/tuple [0, 0]", "3: the YAML tag !!python/tuple"),
        ("{area", "!mm {area", "6: the YAML tag !mm"),
        ("units", "!key units", "1: the YAML tag !key"),
    ],
)
def test_yaml_tag_is_refused(save, old, new, fault):
    with pytest.raises(InputError, match=f"model.yaml:{fault}"):
        load(save(MODEL.replace(old, new)))
