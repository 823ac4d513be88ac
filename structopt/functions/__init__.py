"""`minimize`: turns functions in SciPy's conventions into a `Problem`. Knows no structures."""
