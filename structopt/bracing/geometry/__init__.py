"""The braces that the geometry alone allows."""
