"""A method's options, from the model file, the command line and Python."""

import json

import pytest

from structopt import InputError, optimize
from tests.trusses import example

SHORT = {"method": "mfd", "options": {"max_iterations": 2, "line_search": "interpolation"}}


def test_all_three_ways_give_the_same_run(command, save):
    from_python = optimize(example("ten_bar"), "mfd", options=SHORT["options"])
    flags = ["--method", "mfd", "--option", "max-iterations=2", "--option", "line_search=interpolation"]
    from_flags = command("run", save(example("ten_bar")), *flags, "--json", "--no-plot")
    assert from_python.stop_reason == "reached the limit of 2 iterations"
    assert optimize(example("ten_bar", optimize=SHORT)) == from_python
    assert json.loads(from_flags.stdout) == from_python.to_dict()


def test_arguments_override_the_file_one_by_one():
    result = optimize(example("ten_bar", optimize=SHORT), options={"max_iterations": 3})
    assert result == optimize(example("ten_bar"), "mfd", options=SHORT["options"] | {"max_iterations": 3})


def test_files_options_are_for_its_own_method():
    assert optimize(example("ten_bar", optimize=SHORT), "sqp").status == "optimal"


def test_saved_design_keeps_the_options(command, save):
    command("run", save(example("ten_bar", optimize=SHORT)), "--out", "out", "--no-plot")
    assert optimize("out/design.yaml").stop_reason == "reached the limit of 2 iterations"


@pytest.mark.parametrize(
    ("method", "options", "message"),
    [
        ("mfd", {"pushoff": 1}, "method 'mfd' has no option 'pushoff'; did you mean 'push_off'"),
        ("mfd", {"zzz": 1}, "choose from tolerance, absolute_tolerance"),
        ("mfd", {"push_off": -1}, "option 'push_off' of mfd should be greater than or equal to 0, not -1"),
        ("mfd", {"push_off": "nan"}, "should be a finite number"),
        ("slp", {"max_iterations": 2.5}, "should be a valid integer"),
        ("sumt", {"penalty": "log"}, "should be 'reciprocal', 'log_barrier'"),
        ("mmfd", {"infrequent_gradients": "often"}, "should be a valid boolean, not 'often'"),
    ],
)
def test_bad_option_names_its_cause(method, options, message):
    with pytest.raises(InputError, match=message):
        optimize(example("ten_bar"), method, options=options)


def test_bad_option_in_a_file_gives_its_line(command, save):
    path = save(
        example("ten_bar", optimize={"method": "alm", "options": {"tolerance": 1e-4, "first_penalty": 0}})
    )
    line = path.read_text().splitlines().index("    first_penalty: 0") + 1
    ran = command("run", path)
    assert ran.exit_code == 2
    assert f"model.yaml:{line}: optimize.options.first_penalty: option 'first_penalty' of alm" in ran.stderr


def test_option_without_a_value(command, save):
    ran = command("run", save(example("ten_bar")), "--option", "tolerance")
    assert (ran.exit_code, ran.stderr) == (2, "error: --option takes KEY=VALUE, not 'tolerance'\n")
