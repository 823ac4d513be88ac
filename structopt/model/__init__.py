"""Reads a model file into an immutable value. Knows nothing of analysis."""
