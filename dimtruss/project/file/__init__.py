"""The project's file: opening, saving, and the fingerprint of what would be saved."""
