"""Calculation reports, drawings and lists."""
