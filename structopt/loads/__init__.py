"""The kinds of load."""
