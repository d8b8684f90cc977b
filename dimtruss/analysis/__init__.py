"""From truss to frame, and the frame's solution."""
