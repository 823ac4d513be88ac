"""A section family is one file and one line of the table. Expected values are from closed forms."""

import json

import pytest

from tests.extended import extended_package

SQUARE = """
from structopt.model.sections.families.family import CatalogType, Family, Shape, symmetric_properties


def _properties(side):
    area, inertia, modulus = side**2, side**4 / 12, side**3 / 6
    torsion, shear_area, twist_modulus = 0.1406 * side**4, area / 1.5, 0.208 * side**3
    return symmetric_properties(
        area, inertia, inertia, torsion, modulus, modulus, shear_area, shear_area, twist_modulus
    )


def _shear_moduli(steel):
    return steel["A"] / 1.5, steel["A"] / 1.5, 0.208 * steel["side"] ** 3


def _implied(steel):
    return {"Ix": steel["side"] ** 4 / 12, "Sx": steel["side"] ** 3 / 6}


FAMILY = Family(
    shapes=(Shape("square", ("side",), _properties),),
    catalog_type=CatalogType("square", _shear_moduli, implied=_implied, own_columns={"side": 1}),
)
"""
BARS = "name,type,A (in2),side (in)\n" + "".join(f"SQ{n},square,{n * n},{n}\n" for n in range(1, 7))
SCRIPT = """
import json, structopt

def cantilever(**defaults):
    return {
        "units": {"length": "in", "force": "kip"},
        "materials": {"steel": {"E": 29000, "density": 0.283, "Fy": 50}},
        "nodes": {1: [0, 0], 2: [100, 0]},
        "supports": {1: "fixed"},
        "members": {"beam": [1, 2]},
        "defaults": {"type": "frame", "allowable": 20} | defaults,
        "loads": {"P": {"nodes": {2: {"fy": -1}}}},
    }

free = structopt.optimize(cantilever(section={"shape": "square", "side": {"min": "25.4 mm", "max": "1 ft"}}))
listed = structopt.optimize(cantilever(section={"catalog": "bars.csv"}))
try:
    structopt.load(cantilever(section={"catalog": "bars.csv"}, check={"code": "aisc360"}))
except structopt.InputError as error:
    print(json.dumps([free.design["beam"], listed.design["beam"], str(error)]))
"""


def test_new_family_is_sized_by_its_dimension_and_from_a_catalogue(tmp_path):
    run = extended_package(tmp_path, "model/sections/families/table.py", "square", "square", SQUARE)
    (tmp_path / "bars.csv").write_text(BARS)
    free, listed, refusal = json.loads(run(SCRIPT))
    # The stress is 6·P·L/side³.
    assert free["side"] == pytest.approx((6 * 100 / 20) ** (1 / 3), rel=1e-4)
    assert listed["section"] == "SQ4"
    assert "aisc360 cannot check SQ1: it has no formulas for type square" in refusal
