"""Warns of a design code that is given loads or a steel which it cannot have been meant for."""

from structopt.codes.base.strength_code import StrengthCode
from structopt.model.groups import Group
from structopt.model.schema.resolver import Resolver
from structopt.model.units.quantities import STRESS, size_in
from structopt.model.units.system import METRES, NEWTONS, Units

_KSI = NEWTONS["kip"] / METRES["in"] ** 2
# By catalogue: its usual ASTM grade, and the yield stresses of that and of its strongest, in ksi.
_GRADES = {
    "aisc_w": ("A992", 50, 80),
    "aisc_w_7th": ("A36", 36, 80),
    "aisc_hss": ("A500 C", 50, 50),
    "aisc_hss_round": ("A500 C", 46, 50),
    "aisc_pipe": ("A53 B", 35, 35),
}
_WEAKEST = 30  # ksi
_METRIC_ROUNDING = 1.04  # so that 355 MPa passes for 50 ksi


def warn_of_uncombined_cases(resolver: Resolver, groups: tuple[Group, ...]) -> None:
    """Warns if several load cases are checked alone. A check that names one is taken to have it factored."""
    is_uncombined = any(
        isinstance(group.check, StrengthCode)
        and group.check.expects_combinations
        and len(group.checked_cases) > 1
        for group in groups
    )
    if is_uncombined and not resolver.spec.combinations:
        cause = "there are no combinations, so the design code checks each load case alone and unfactored"
        resolver.warn(("loads",), f"{cause}; add combinations")


def warn_of_unmade_grades(resolver: Resolver, groups: tuple[Group, ...], units: Units) -> None:
    ksi = _KSI / size_in(units, STRESS)  # in the model's units
    doubted: dict[tuple[str, float], Group] = {}
    for group in groups:
        label = group.section.catalog.label if group.section.catalog else ""
        if group.has_strength_code and group.yield_stress and label in _GRADES:
            grade = group.yield_stress / ksi
            if not _WEAKEST / _METRIC_ROUNDING <= grade <= _GRADES[label][2] * _METRIC_ROUNDING:
                doubted.setdefault((label, grade), group)
    for (label, grade), group in doubted.items():
        name, usual, _ = _GRADES[label]
        cause = f"{label} is checked at Fy = {grade:.3g} ksi, a yield stress that it is not made in"
        converted = f" or {usual * ksi:.4g} {units.force}/{units.length}²" * (abs(ksi - 1) > 1e-9)
        resolver.warn(group.section.path, f"{cause}; its usual grade, {name}, has {usual} ksi{converted}")
