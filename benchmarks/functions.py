"""Small constrained problems with known answers, in SciPy's conventions.

Each is written as x -> (objective, [g ≤ 0], [h = 0]). The `hs` problems are numbered as in Hock and
Schittkowski's collection. An optimum given in decimals was found by SciPy's SLSQP, and a test repeats that.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import NonlinearConstraint

PROBLEMS = {}


@dataclass(frozen=True)
class Example:
    formula: Callable
    start: list
    optimum: float
    bounds: list | None

    @property
    def has_equalities(self) -> bool:
        return len(self.formula(np.array(self.start, dtype=float))[2]) > 0

    def arguments(self, with_gradients: bool = True) -> dict:
        """For `minimize`. The gradients are by complex step, which is exact."""

        def part(index):
            def value(x):
                return np.array(self.formula(x)[index])

            def slopes(x):
                return np.stack([value(x + 1e-30j * axis).imag / 1e-30 for axis in np.eye(len(x))], axis=-1)

            return value, slopes if with_gradients else "2-point"

        start, (fun, jac) = np.array(self.start, dtype=float), part(0)
        constraints = [
            NonlinearConstraint(value, least, 0, jac=slopes)
            for least, (value, slopes) in [(-np.inf, part(1)), (0, part(2))]
            if value(start).size
        ]
        return {"fun": fun, "x0": start, "jac": jac, "bounds": self.bounds, "constraints": constraints}


def problem(start, optimum, bounds=None):
    def register(formula):
        PROBLEMS[formula.__name__] = Example(formula, start, optimum, bounds)
        return formula

    return register


@problem([1, 2, 3, 4], 53.6347, [(-10, 10)] * 4)
def rosen_suzuki(x):
    """NASA TM-4552, appendix B, with −x4² as printed. hs43 is the usual form."""
    objective, limits, _ = hs43(x)
    return objective - 2 * x[3] ** 2 + 100, limits, []


@problem([1, 2, 3], 0.0126787, [(0.05, 1), (0.1, 5), (1, 50)])
def spring(x):
    """NASA TM-4552, appendix C. Its third constraint drops a factor that its printed gradient has."""
    wire, coil, turns = x
    shear = (4 * coil**2 - wire * coil) / (12566 * (coil * wire**3 - wire**4)) + 1 / (5108 * wire**2)
    limits = [
        1 - coil**3 * turns / (71875 * wire**4),
        shear - 1,
        1 - 140.45 * wire / (coil**2 * turns),
        (wire + coil) / 1.5 - 1,
    ]
    return (turns + 2) * wire**2 * coil, limits, []


@problem([5] * 5 + [40] * 5, 65419.66, [(1, 15)] * 5 + [(2, 150)] * 5)
def cantilever(x, allowable=14000):
    """Five segments of 100 cm under 50 kN, with the tip limit of 2.5 cm from NASA/CR-2002-211768."""
    width, height, arm = x[:5], x[5:], np.arange(500.0, 0, -100)
    stress = 6 * 50000 * arm / (width * height**2)
    tip = np.sum(50000 * (arm**3 - (arm - 100) ** 3) / (3 * 2e7 * width * height**3 / 12))
    return 100 * width @ height, [*(stress / allowable - 1), *(height / (20 * width) - 1), tip / 2.5 - 1], []


@problem([-1.2, 1], 0)
def hs6(x):
    return (1 - x[0]) ** 2, [], [10 * (x[1] - x[0] ** 2)]


@problem([2, 2], -(3**0.5))
def hs7(x):
    return np.log(1 + x[0] ** 2) - x[1], [], [(1 + x[0] ** 2) ** 2 + x[1] ** 2 - 4]


@problem([-10, 10], -1)
def hs10(x):
    return x[0] - x[1], [3 * x[0] ** 2 - 2 * x[0] * x[1] + x[1] ** 2 - 1], []


@problem([0, 0], -30)
def hs12(x):
    a, b = x
    return a**2 / 2 + b**2 - a * b - 7 * a - 7 * b, [4 * a**2 + b**2 - 25], []


@problem([2, 2], 9 - 2.875 * 7**0.5)
def hs14(x):
    a, b = x
    return (a - 2) ** 2 + (b - 1) ** 2, [a**2 / 4 + b**2 - 1], [a - 2 * b + 1]


@problem([2, -1], -99.96, [(2, 50), (-50, 50)])
def hs21(x):
    """The collection's start, (−1, −1), moved into the bounds."""
    return x[0] ** 2 / 100 + x[1] ** 2 - 100, [10 - 10 * x[0] + x[1]], []


@problem([-4, 1, 1], 0)
def hs28(x):
    a, b, c = x
    return (a + b) ** 2 + (b + c) ** 2, [], [a + 2 * b + 3 * c - 1]


@problem([1, 1, 1], -16 * 2**0.5)
def hs29(x):
    return -x.prod(), [x**2 @ [1, 2, 4] - 48], []


@problem([0.5] * 3, 1 / 9, [(0, None)] * 3)
def hs35(x):
    a, b, c = x
    objective = 9 - 8 * a - 6 * b - 4 * c + 2 * a**2 + 2 * b**2 + c**2 + 2 * a * b + 2 * a * c
    return objective, [a + b + 2 * c - 3], []


@problem([2] * 4, -1)
def hs39(x):
    a, b, c, d = x
    return -a, [], [b - a**3 - c**2, a**2 - b - d**2]


@problem([0.8] * 4, -0.25)
def hs40(x):
    a, b, c, d = x
    return -x.prod(), [], [a**3 + b**2 - 1, a**2 * d - c, d**2 - b]


@problem([0] * 4, -44)
def hs43(x):
    limits = [
        x**2 @ [1, 1, 1, 1] + x @ [1, -1, 1, -1] - 8,
        x**2 @ [1, 2, 1, 2] + x @ [-1, 0, 0, -1] - 10,
        x**2 @ [2, 1, 1, 0] + x @ [2, -1, 0, -1] - 5,
    ]
    return x**2 @ [1, 1, 2, 1] + x @ [-5, -5, -21, 7], limits, []


@problem([-4.5, 4.5, 0], 0.9535289, [(-4.5, 4.5), (-4.5, 4.5), (-5, 5)])
def hs65(x):
    """The collection's start, (−5, 5, 0), moved into the bounds."""
    a, b, c = x
    return (a - b) ** 2 + (a + b - 10) ** 2 / 9 + (c - 5) ** 2, [x @ x - 48], []


@problem([1, 5, 5, 1], 17.0140173, [(1, 5)] * 4)
def hs71(x):
    return x[0] * x[3] * x[:3].sum() + x[2], [25 - x.prod()], [x @ x - 40]


@problem([0.5] * 4, -103 / 22, [(0, None)] * 4)
def hs76(x):
    a, b, c, d = x
    objective = a**2 + b**2 / 2 + c**2 + d**2 / 2 - a * c + c * d - a - 3 * b + c - d
    return objective, [a + 2 * b + c + d - 5, 3 * a + b + 2 * c - d - 4, 1.5 - b - 4 * c], []


@problem([1, 2, 0, 4, 0, 1, 1], 680.630057)
def hs100(x):
    a, b, c, d, e, f, g = x
    objective = (a - 10) ** 2 + 5 * (b - 12) ** 2 + c**4 + 3 * (d - 11) ** 2 + 10 * e**6
    objective += 7 * f**2 + g**4 - 4 * f * g - 10 * f - 8 * g
    limits = [
        2 * a**2 + 3 * b**4 + c + 4 * d**2 + 5 * e - 127,
        7 * a + 3 * b + 10 * c**2 + d - e - 282,
        23 * a + b**2 + 6 * f**2 - 8 * g - 196,
        4 * a**2 + b**2 - 3 * a * b + 2 * c**2 + 5 * f - 11 * g,
    ]
    return objective, limits, []
