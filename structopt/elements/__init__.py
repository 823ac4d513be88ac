"""The elements that a group's `type` can name: one file each, listed in table.py."""
