"""Modules that are copied into the bundle, and run only there."""
