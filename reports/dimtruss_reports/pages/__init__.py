"""A4 calculation sheets as PDF: title block, contents, prose, tables, figures and workings."""

from dimtruss_reports.pages.document import Manuscript, Pdf
from dimtruss_reports.pages.figures import figure
from dimtruss_reports.pages.frame import WIDTH, TitleBlock
from dimtruss_reports.pages.sign_off import (
    COMPARED,
    NO_APPROVAL,
    signatures,
    utilisation_cell,
    verdict_banner,
)
from dimtruss_reports.scene.primitives import fixed

__all__ = [
    "COMPARED", "NO_APPROVAL", "WIDTH", "Manuscript", "Pdf", "TitleBlock", "figure", "fixed", "signatures",
    "utilisation_cell", "verdict_banner",
]  # fmt: skip
