"""Turns a model into a problem for the optimizers."""
