"""Members, their loads, and what happens between their nodes."""
