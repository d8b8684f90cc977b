"""The open project and its result, which every panel reads and edits."""
