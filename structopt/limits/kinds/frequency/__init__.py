"""The lower limit on a natural frequency."""
