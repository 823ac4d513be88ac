"""What the commands do: analyse, optimize and compare, and describe the result."""
