"""Runs independent jobs in this process, or on any `concurrent.futures` executor, with the same results."""

import warnings
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from typing import Generic, TypeVar

from structopt.errors import InputError
from structopt.threads import one_blas_thread

Value = TypeVar("Value")


@dataclass(frozen=True)
class Done(Generic[Value]):
    """It has a `value` or a `failure`. A worker has nobody to warn, so its warnings come back as text."""

    value: Value | None
    failure: str = ""
    warnings: tuple[str, ...] = ()

    def warn(self) -> None:
        for message in self.warnings:
            warnings.warn(message, stacklevel=2)


def run_jobs(jobs: Iterable[Callable[[], Value]], executor: Executor | None) -> Iterator[Done[Value]]:
    """In the order given. A job that fails, or whose worker is lost for good, leaves the others be."""
    if executor is None:
        yield from map(_attempt, jobs)
        return
    if not callable(getattr(executor, "submit", None)):
        raise InputError(f"executor must be a concurrent.futures.Executor, not {type(executor).__name__}")
    futures = [executor.submit(partial(_attempt, job)) for job in jobs]
    try:
        for future in futures:
            try:
                yield future.result()
            except Exception as error:
                yield Done(None, _cause(error))
    finally:
        for future in futures:
            future.cancel()


def _attempt(job: Callable[[], Value]) -> Done[Value]:
    with one_blas_thread(), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        try:
            value = job()
        except Exception as error:
            return Done(None, _cause(error))
    return Done(value, warnings=tuple(dict.fromkeys(str(each.message) for each in caught)))


def _cause(error: Exception) -> str:
    return str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
