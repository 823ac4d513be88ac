"""The kinds of limit."""
