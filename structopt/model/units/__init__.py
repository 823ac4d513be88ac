"""Systems of units, and numbers that carry a unit."""
