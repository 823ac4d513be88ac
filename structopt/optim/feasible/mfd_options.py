"""The options of `mfd`. The names in capitals are those of NASA TM-4552."""

from dataclasses import dataclass
from typing import Literal

from structopt.optim.core.options import Count, NotNegative, Positive, Retries, Share


@dataclass(frozen=True)
class MfdOptions:
    tolerance: Share = 1e-6  # TOLREL
    absolute_tolerance: NotNegative = 1e-6  # TOLABS
    direction_tolerance: Share = 1e-4  # TOLKKT
    max_iterations: Count = 150  # ITLIM
    max_infeasible_iterations: Count = 30  # ITLIMINF
    constraint_thickness: Share = 0.01  # EP
    bound_thickness: Share = 0.01  # EPBD
    thickness_reductions: Retries = 5  # ITEPMAX
    push_off: NotNegative = 1.0  # β₀
    max_push_off: Positive = 50.0  # POMAX
    push_off_raises: Retries = 5  # ITPUSHMAX
    qp_step: Share = 0.98  # ALPQP
    qp_tolerance: Share = 1e-6  # TOLABS1 and TOLREL1
    qp_iterations: Count = 100  # ITMAX
    line_search: Literal["bisection", "interpolation"] = "bisection"
    first_move: Positive = 0.15  # AMLIMIT
    first_gain: Positive = 0.05  # OBJFAC
    least_step: Positive = 0.001  # ALPMIN
    boundary_band: Share = 0.001  # GLOW
    interval_tolerance: Share = 0.001  # TOLINT
    divided_differences: bool = False  # IGRAD
    difference_step: Share = 0.01  # EPSPCT
    least_difference_step: Positive = 0.001  # EPSMIN
