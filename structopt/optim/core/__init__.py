"""What every method is given: the problem, its points, and the evaluator that counts them."""
