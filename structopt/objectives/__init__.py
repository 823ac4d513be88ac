"""What a design may be optimized for: a file for each objective."""
