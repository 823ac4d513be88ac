"""Measurements behind docs/reference/benchmarks.md. Run them all with `make bench`."""
