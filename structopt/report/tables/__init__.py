"""Tables, which the terminal and the page share."""
