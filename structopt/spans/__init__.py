"""Finds the spans and storeys that limits are measured on."""
