"""Builds the groups, with their sections and checks."""
