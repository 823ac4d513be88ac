"""The default method, with a route for each kind of problem."""
