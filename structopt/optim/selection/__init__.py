"""The search among listed sizes and standard sections."""
