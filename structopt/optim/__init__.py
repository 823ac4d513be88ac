"""Constrained minimization: the problem, one driver, the verdict and the methods. Knows no structures."""
