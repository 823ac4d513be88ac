"""Analyses one design, and measures it against its limits."""
