"""The immutable project, its geometry, its edits and its file."""
