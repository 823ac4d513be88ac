"""Any structure as a sizing problem."""
