"""Roof trusses of cold-formed C-sections to Eurocode 3."""
