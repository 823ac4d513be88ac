"""Independent jobs give the same results in this process, on local processes and on a Dask cluster."""

import json
import os
import signal
import socket
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from distributed import Client, LocalCluster

from structopt import optimize
from structopt.runs import starts
from tests.trusses import ROOT, TEN_BAR, bracket

pytestmark = [
    pytest.mark.xdist_group("cluster"),
    pytest.mark.filterwarnings("ignore::ResourceWarning", "ignore::pytest.PytestUnraisableExceptionWarning"),
]


@pytest.fixture(scope="module")
def cluster():
    """A scheduler on loopback, and two workers that are processes of our own."""
    with (
        LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address=None, processes=True) as scheduler,
        Client(scheduler, set_as_default=False) as client,
    ):
        arguments = [sys.executable, "-m", "distributed.cli.dask_worker", scheduler.scheduler_address]
        arguments += ["--nthreads", "1", "--no-nanny", "--no-dashboard", "--host", "127.0.0.1"]
        workers = [subprocess.Popen(arguments, stderr=subprocess.DEVNULL) for _ in range(2)]
        try:
            client.wait_for_workers(2, timeout=60)
            yield client, scheduler.scheduler_address
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()


def without_times(text):
    found = json.loads(text)
    return [cell | {"seconds": 0} for cell in found] if isinstance(found, list) else found


@pytest.mark.parametrize(
    "arguments",
    [
        ["run", TEN_BAR, "--starts", 3],
        ["compare", TEN_BAR, "--methods", "auto,sqp"],
        ["run", ROOT / "models/portal_frame.yaml", "--method", "multilevel", "--option", "max_iterations=3"],
    ],
    ids=["starts", "compare", "subsystems"],
)
@pytest.mark.slow
def test_results_are_the_same_all_three_ways(command, cluster, arguments):
    ways = [[], ["--jobs", 2], ["--scheduler", cluster[1]]]
    here, *others = (without_times(command(*arguments, *way, "--json", "--no-plot").stdout) for way in ways)
    assert others == [here, here]


@pytest.mark.slow
def test_killing_a_worker_mid_run_changes_nothing(command, cluster):
    client, address = cluster
    arguments, ids = ["run", TEN_BAR, "--starts", 12, "--json", "--no-plot"], client.run(os.getpid)

    def kill_one_that_is_busy():
        deadline = time.monotonic() + 60
        while not (busy := [name for name, jobs in client.processing().items() if jobs]):
            if time.monotonic() > deadline:
                return
        os.kill(ids[busy[0]], signal.SIGKILL)

    killer = threading.Thread(target=kill_one_that_is_busy)
    killer.start()
    run = command(*arguments, "--scheduler", address)
    killer.join()
    assert len(client.nthreads()) == 1
    assert json.loads(run.stdout) == json.loads(command(*arguments).stdout)


def test_scheduler_that_does_not_answer_is_a_clear_error(command):
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        run = command("run", TEN_BAR, "--starts", 2, "--scheduler", address)
    assert run.exit_code == 2
    assert f"no Dask scheduler answers at {address}" in run.stderr


@pytest.mark.parametrize("executor", [None, ThreadPoolExecutor(1)])
def test_job_that_fails_is_reported_and_the_others_are_kept(monkeypatch, executor):
    run_from = starts.run_from
    monkeypatch.setattr(
        starts, "run_from", lambda job, start: 1 / 0 if start is None else run_from(job, start)
    )
    with pytest.warns(UserWarning, match="start 1 failed: ZeroDivisionError"):
        result = optimize(bracket(), starts=3, executor=executor)
    assert (result.status, result.optima[0]["starts"], list(result.failed_starts)) == (
        "optimal",
        [2, 3],
        ["1"],
    )
