"""What limits and design codes share: rows of utilizations, and the analysed design."""
