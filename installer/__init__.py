"""Builds the Windows installer and portable zip on Linux, and tries them under Wine: docs/windows.md."""
