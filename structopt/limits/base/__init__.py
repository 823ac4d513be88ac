"""What the kinds of limit are built from."""
