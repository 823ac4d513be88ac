"""Where the example models and the catalogues are."""

from pathlib import Path


def data_folder(name: str) -> Path:
    """Returns the data folder of this name: inside the package in a wheel, and beside it in a checkout."""
    package = Path(__file__).parent
    packaged = package / "data" / name
    return packaged if packaged.is_dir() else package.parent / name
