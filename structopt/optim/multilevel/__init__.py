"""Optimization in two levels."""
