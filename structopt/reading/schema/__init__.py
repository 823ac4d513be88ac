"""The shape of a whole model file, put together from the parts that each kind defines."""
