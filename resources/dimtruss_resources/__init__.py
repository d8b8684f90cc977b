"""Catalogue, national parameters, examples, fonts and icons."""
