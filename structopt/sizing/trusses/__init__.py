"""A plain truss as a sizing problem, by a faster route."""
