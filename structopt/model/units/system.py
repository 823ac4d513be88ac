"""A model's units. Numbers stay in them; only the weight of a mass needs converting."""

from dataclasses import dataclass

STANDARD_GRAVITY = 9.80665  # m/s²
KILOGRAMS = {"lb": 0.45359237, "kg": 1.0, "t": 1000.0}
_POUND_FORCE = KILOGRAMS["lb"] * STANDARD_GRAVITY
METRES = {"in": 0.0254, "ft": 0.3048, "mm": 0.001, "cm": 0.01, "m": 1.0}
NEWTONS = {"lb": _POUND_FORCE, "kip": 1000 * _POUND_FORCE, "N": 1.0, "kN": 1000.0}


@dataclass(frozen=True)
class Units:
    length: str
    force: str
    mass: str

    @property
    def gravity(self) -> float:
        """Returns the weight of one unit of mass, in the force unit."""
        return KILOGRAMS[self.mass] * STANDARD_GRAVITY / NEWTONS[self.force]

    @property
    def inertia(self) -> float:
        """Returns one unit of mass in force · s² / length."""
        return KILOGRAMS[self.mass] * METRES[self.length] / NEWTONS[self.force]


def default_mass_unit(force: str) -> str:
    return "lb" if force in ("lb", "kip") else "kg"
