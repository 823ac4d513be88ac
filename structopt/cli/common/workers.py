"""Where independent jobs run: in this process, on local processes, or on a Dask cluster."""

import signal
from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager

from structopt.errors import InputError

_CONNECT_SECONDS = 4
_WORKER_SECONDS = 30


@contextmanager
def workers(jobs: int, scheduler: str | None) -> Iterator[Executor | None]:
    if scheduler is not None and jobs > 1:
        raise InputError("give --jobs or --scheduler, not both")
    if scheduler is None and jobs == 1:
        yield None
        return
    with _processes(jobs) if scheduler is None else _cluster(scheduler) as executor:
        yield executor


@contextmanager
def _processes(count: int) -> Iterator[Executor]:
    import multiprocessing
    from concurrent.futures import ProcessPoolExecutor

    # Ctrl-C is for this process to handle, so that it can save what is finished.
    ignore_interrupts = signal.signal, (signal.SIGINT, signal.SIG_IGN)
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), *ignore_interrupts)
    try:
        yield pool
    finally:
        for child in set(multiprocessing.active_children()) - others:
            child.terminate()
        pool.shutdown(cancel_futures=True)


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    try:
        from distributed import Client
    except ImportError:
        remedy = 'in a clone of structopt, run: python -m pip install ".[cluster]"'
        raise InputError(f"--scheduler needs Dask; {remedy}") from None
    if not address.strip():
        raise InputError("--scheduler needs an address, such as tcp://127.0.0.1:8786")
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {address}: {error}") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_WORKER_SECONDS)
        except TimeoutError:
            raise InputError(f"the Dask scheduler at {address} has no workers") from None
        yield client.get_executor(pure=False)
