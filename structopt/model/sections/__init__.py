"""Section families, catalogues and their properties."""
