"""The route of `auto` for problems too large for dense matrices."""
