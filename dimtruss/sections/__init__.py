"""Lipped channels: shapes, catalogue, gross and effective properties, finite strips."""
