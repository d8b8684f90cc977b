"""Checks, results, sizing and layout search."""
