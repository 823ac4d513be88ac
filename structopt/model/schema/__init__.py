"""The shape of a model file."""
