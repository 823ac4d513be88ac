import pytest
import yaml
from click.testing import CliRunner

from structopt.cli.main import main


@pytest.fixture(params=["auto", "sqp"])
def method(request):
    return request.param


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
