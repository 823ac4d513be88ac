"""The lower limit on the linear buckling factor."""
