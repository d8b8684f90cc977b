"""The panels that show a design's results."""
