"""A plain truss as a sizing problem, with exact second derivatives."""
