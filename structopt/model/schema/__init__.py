"""What the parts of a model file are described and read with."""
