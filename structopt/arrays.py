"""The array types that every layer uses."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]
Indices: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]

# So small that f(x + i·step).imag / step is the derivative, with no error but rounding.
COMPLEX_STEP = 1e-30


def read_only(values: Floats) -> Floats:
    view = values.view()
    view.flags.writeable = False
    return view
