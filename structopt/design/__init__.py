"""Turns a model into analyses and into an optimization problem. Knows no one method."""
