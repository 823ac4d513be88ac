"""Limits BLAS to one thread. NumPy and SciPy each have a pool, and on small matrices the two compete."""

from contextlib import AbstractContextManager
from functools import cache

from threadpoolctl import ThreadpoolController


def one_blas_thread() -> AbstractContextManager[object]:
    return _controller().limit(limits=1, user_api="blas")


@cache
def _controller() -> ThreadpoolController:
    """Returns the one shared controller, since finding the libraries takes longer than a small analysis."""
    return ThreadpoolController()
