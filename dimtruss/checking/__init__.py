"""Member, joint and splice checks, and their results."""
