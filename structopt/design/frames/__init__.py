"""Any other structure as a sizing problem: frames, springs, settlements and second-order cases."""
