"""Finds the lightest truss that carries its loads."""
