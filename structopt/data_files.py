"""Where the example models and the catalogues are."""

from pathlib import Path


def data_folder(name: str) -> Path:
    """A wheel holds them inside the package; a checkout, beside it."""
    package = Path(__file__).parent
    packaged = package / "data" / name
    return packaged if packaged.is_dir() else package.parent / name
