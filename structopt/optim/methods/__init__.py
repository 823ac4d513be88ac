"""One file for each built-in method."""
