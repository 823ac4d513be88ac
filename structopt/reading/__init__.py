"""Turns a document into a model."""
