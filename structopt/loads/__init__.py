"""The kinds of load that a load case can hold: one file each, listed in table.py."""
