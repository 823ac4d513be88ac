"""The table of the file formats that a model can be read from."""

from pathlib import Path
from pkgutil import resolve_name

from structopt.formats.document import Document

# By suffix, in lower case: a function from a `Path` to a `Document`. Each is imported when it is first used.
READERS = {
    ".yaml": "structopt.formats.yaml_reader:read_yaml",
}


def read_document(path: Path) -> Document:
    """Returns the file's document. Any suffix that is not in the table, such as .yml or .json, means YAML."""
    return resolve_name(READERS.get(path.suffix.lower(), READERS[".yaml"]))(path)
