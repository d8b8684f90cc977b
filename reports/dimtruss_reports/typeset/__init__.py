"""Sets workings, prose and tables as boxes of placed text and strokes, which any painter can draw."""

from dimtruss_reports.typeset.boxes import Box, Face, Ink, Measure, Pen, Run, Shade, Stroke
from dimtruss_reports.typeset.workings import working_rows

__all__ = ["Box", "Face", "Ink", "Measure", "Pen", "Run", "Shade", "Stroke", "working_rows"]
