"""The limit on how far a span deflects from its chord."""
