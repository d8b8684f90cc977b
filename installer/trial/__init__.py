"""Installs the build under Wine, works with it as a designer would, and compares the results with Linux."""
