"""`igd`, and the rounding of large designs."""
