"""The families of sections, one to a file. `table.py` lists them."""
