"""Beams, columns and bars in a plane or in space, in first or second order."""
