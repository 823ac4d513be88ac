"""The methods that solve a sequence of approximations: `slp`, `sqp` and `dual`."""
