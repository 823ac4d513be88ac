"""Every method on every problem that it can take. `benchmarks/functions.py` gives the answers' sources."""

import numpy as np
import pytest
import scipy.optimize

from benchmarks.classic_trusses import BEST_KNOWN, MODELS
from benchmarks.functions import PROBLEMS
from benchmarks.methods import VARIANTS
from structopt import InputError, minimize, optimize


@pytest.fixture(params=VARIANTS)
def solve(request):
    method, options = VARIANTS[request.param]

    def run(*arguments, **keywords):
        return minimize(*arguments, **keywords, method=method, options=options)

    run.method, run.variant = method, request.param
    return run


@pytest.mark.parametrize("name", PROBLEMS)
def test_stated_optimum_is_slsqps(name):
    example = PROBLEMS[name]
    found = scipy.optimize.minimize(
        **example.arguments(), method="SLSQP", options={"ftol": 1e-12, "maxiter": 500}
    )
    assert found.fun == pytest.approx(example.optimum, rel=1e-5, abs=1e-9)


@pytest.mark.parametrize("name", PROBLEMS)
@pytest.mark.slow
def test_reaches_the_optimum(solve, name):
    example = PROBLEMS[name]
    if solve.method == "mfd" and example.has_equalities:
        with pytest.raises(InputError, match="'mfd' cannot take an equality constraint; use auto or mmfd"):
            solve(**example.arguments())
        return
    if (solve.variant, name) == ("sumt-polyak_log_barrier", "spring"):
        # This penalty rewards slack without limit, and the spring's shear formula falls to −∞ at a pole.
        options = {"penalty": "polyak_log_barrier", "max_analyses": 500}
        assert minimize(**example.arguments(), method="sumt", options=options).verdict == "infeasible"
        return
    result = solve(**example.arguments())
    # mfd takes steepest steps, and stops when they gain little.
    assert result.fun == pytest.approx(example.optimum, rel=5e-3 if solve.method == "mfd" else 2e-4, abs=1e-8)
    assert result.maxcv <= 1e-4
    assert result.success, result.message
    if solve.method == "mfd" and name in ("hs35", "hs100"):
        # The report's rules alone stop 0.4% and 0.001% above these.
        assert (result.verdict, result.fun) == ("optimal", pytest.approx(example.optimum, rel=1e-6, abs=1e-5))


@pytest.mark.parametrize("name", ["rosen_suzuki", "spring", "cantilever"])
@pytest.mark.slow
def test_papers_problems_by_finite_differences(method, name):
    result = minimize(**PROBLEMS[name].arguments(with_gradients=False), method=method)
    assert result.fun == pytest.approx(PROBLEMS[name].optimum, rel=1e-3)
    assert result.success, result.message


@pytest.mark.parametrize("name", ["twenty_five_bar", "seventy_two_bar"])
@pytest.mark.slow
def test_space_trusses(method, near, name):
    result = optimize(MODELS / f"{name}.yaml", method)
    assert result.status != "infeasible"
    assert result.objective == near(BEST_KNOWN[name], rel=1e-4)


def disc(radius=1.0, unit=1.0):
    return {"type": "ineq", "fun": lambda x: unit * (radius**2 - x @ x)}


def slope(x):
    """On the unit disc its least is −5, at (−0.6, −0.8)."""
    return 3 * x[0] + 4 * x[1]


def test_constraints_that_no_point_can_meet(solve):
    result = solve(slope, [0.5, 0.5], constraints=[disc(), {"type": "ineq", "fun": lambda x: x[0] - 2}])
    assert (result.success, result.verdict, result.status) == (False, "infeasible", 2)
    assert result.maxcv == pytest.approx(max(result.x @ result.x - 1, 2 - result.x[0]))


@pytest.mark.parametrize(("length", "cost", "limit"), [(1e4, 1e-8, 1e-3), (1e-3, 1e9, 1e-4)])
def test_same_optimum_in_other_units(solve, length, cost, limit):
    result = solve(
        lambda x: cost * slope(x / length),
        [0.5 * length] * 2,
        bounds=[(-2 * length, 2 * length)] * 2,
        constraints={"type": "ineq", "fun": lambda x: limit * (1 - x @ x / length**2)},
    )
    assert result.success
    assert result.fun / cost == pytest.approx(-5, rel=1e-3)


def test_start_outside_the_bounds_is_clipped_and_no_call_leaves_them(solve):
    seen = []
    with pytest.warns(UserWarning, match="clipped"):
        result = solve(
            lambda x: seen.append(x) or slope(x), [9, -9], bounds=[(-0.28, 0.5), (-1, 1)], constraints=disc()
        )
    assert np.all((np.array(seen) >= [-0.28, -1]) & (np.array(seen) <= [0.5, 1]))
    assert result.fun == pytest.approx(slope([-0.28, -0.96]), rel=1e-3)
    assert result.nfev == len(seen)


def test_duplicate_and_constant_constraints(solve):
    result = solve(
        slope, [2, 1], constraints=[disc(), disc(), disc(unit=3), {"type": "ineq", "fun": lambda x: 1.0}]
    )
    assert (result.success, result.fun) == (True, pytest.approx(-5, rel=1e-3))


def test_dependent_equalities(solve):
    line = scipy.optimize.LinearConstraint([[1, 1, 0], [2, 2, 0], [0, 1, -1]], [2, 4, 0], [2, 4, 0])
    if solve.method != "mfd":
        result = solve(lambda x: x @ x, [3, 0, 1], constraints=line)
        assert result.x == pytest.approx([4 / 3, 2 / 3, 2 / 3], abs=2e-3)


def test_steps_back_from_nan(solve):
    """x − log x is least at 1. It has no value just below that, so every method oversteps."""
    seen = []

    def objective(x):
        seen.append(x[0])
        return x[0] - np.log(x[0]) if x[0] > 0.999 else np.nan

    result = solve(objective, [1.5])
    assert min(seen) <= 0.999
    assert result.x == pytest.approx([1], abs=5e-3)
    assert result.success


def test_exception_surfaces_unchanged(solve):
    failure, calls = KeyError("no mesh"), iter(range(5))

    def objective(x):
        if next(calls, None) is None:
            raise failure
        return slope(x)

    with pytest.raises(KeyError) as raised:
        solve(objective, [0.1, 0.1], constraints=disc())
    assert (raised.value, failure.__context__, failure.__cause__) == (failure, None, None)


def test_start_at_the_optimum(solve):
    assert solve(slope, [-0.6, -0.8], constraints=disc()).success
    assert solve(lambda x: (x - 1) @ (x - 1), [1, 1]).success


@pytest.mark.slow
def test_unbounded_objective_is_no_success(method):
    result = minimize(slope, [1, 1], method=method, options={"max_analyses": 300})
    assert (result.success, result.verdict) == (False, "feasible")
    assert result.analyses <= 300
