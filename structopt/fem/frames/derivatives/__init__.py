"""Derivatives of a frame's responses."""
