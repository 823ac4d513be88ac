import gc

import pytest
import yaml
from click.testing import CliRunner

from structopt.cli.main import main
from structopt.optim.registry import CONTINUOUS
from structopt.threads import one_blas_thread


@pytest.fixture(scope="session", autouse=True)
def _lean_process():
    """Each worker has one core, and need not scan the collected tests for garbage again and again."""
    gc.freeze()
    with one_blas_thread():
        yield


@pytest.fixture(params=CONTINUOUS)
def method(request):
    return request.param


@pytest.fixture
def near(method):
    """`pytest.approx`, to within what the method's own stopping rules can promise."""
    least = {"auto": 0, "sqp": 0, "mfd": 3e-3}.get(method, 2e-4)
    return lambda expected, rel: pytest.approx(expected, rel=max(rel, least))


@pytest.fixture
def save(tmp_path):
    """Writes a mapping, text or bytes as a model file."""

    def write(content, name="model.yaml"):
        if isinstance(content, dict):
            content = yaml.safe_dump(content, sort_keys=False)
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def command(tmp_path, monkeypatch):
    """Runs `structopt` in an empty folder. A traceback fails the test."""
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
