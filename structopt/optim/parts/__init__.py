"""What the methods are made of: directions, line searches, penalties and approximations."""
