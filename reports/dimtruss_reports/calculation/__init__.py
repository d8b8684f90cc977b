"""The calculation report of a truss, as a PDF."""

from dimtruss_reports.calculation.report import Report, build_report, write_report
from dimtruss_reports.calculation.subject import LENGTHS, Length

__all__ = ["LENGTHS", "Length", "Report", "build_report", "write_report"]
