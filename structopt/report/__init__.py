"""Tables, pictures and files. Knows nothing of how anything is solved."""
