"""Stiffness analysis and its sensitivities, on arrays. Knows nothing of files or optimizers."""
