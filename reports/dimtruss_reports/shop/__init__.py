"""Drawings and lists for the shop."""
