"""A compression member on show: its sketch, its resistance beside the tests, and its short report."""
