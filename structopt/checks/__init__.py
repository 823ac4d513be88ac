"""Member checks, as pure functions of arrays. Knows nothing of assembly."""
