"""The entries that a model may have under `limits`: a file or a folder for each."""
