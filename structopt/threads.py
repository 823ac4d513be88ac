"""NumPy and SciPy each bring a pool of BLAS threads, and on matrices of this size the two only fight."""

from contextlib import AbstractContextManager
from functools import cache

from threadpoolctl import ThreadpoolController


def one_blas_thread() -> AbstractContextManager[object]:
    return _controller().limit(limits=1, user_api="blas")


@cache
def _controller() -> ThreadpoolController:
    """Finding the libraries takes longer than a small analysis."""
    return ThreadpoolController()
