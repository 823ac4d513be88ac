"""Unbraced lengths, with where each came from."""
