"""The design codes: all that can stand under a group's `check`. `table.py` lists them."""
