"""The shapes of all the families, and the sizes that a model file may give them."""

from structopt.model.sections.families.family import Shape, symmetric_properties
from structopt.model.sections.families.table import FAMILIES

_GIVEN_POWERS = {"area": 2, "Ix": 4, "Iy": 4, "J": 4, "Sx": 3, "Sy": 3, "Ay": 2, "Az": 2, "St": 3}
# A section that has no shape, and is given by its properties.
GIVEN = Shape("properties", tuple(_GIVEN_POWERS), symmetric_properties)

# Messages list the simplest first, and the table has them last.
SHAPES = tuple(shape for family in reversed(FAMILIES) for shape in family.shapes)
DIMENSIONS = tuple(dict.fromkeys(key for shape in SHAPES for key in shape.keys))
LENGTH_POWERS = dict.fromkeys(DIMENSIONS, 1) | _GIVEN_POWERS
