"""Single and built-up members, and resistance from tests."""
