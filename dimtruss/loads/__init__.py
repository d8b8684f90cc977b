"""Load cases and combinations."""
