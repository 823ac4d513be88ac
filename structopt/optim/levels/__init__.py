"""Two-level optimization by linear decomposition, after Sobieszczanski-Sobieski, NASA TM-104036."""
