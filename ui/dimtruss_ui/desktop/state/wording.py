"""The engine's text about a document, in which an own load case or combination is called by its name."""

from __future__ import annotations

from PySide6.QtCore import QCoreApplication

from dimtruss.checking import Check
from dimtruss.errors import DimTrussError
from dimtruss.messages import shown
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.translation import filled, in_words


def labelled(document: Document, text: str) -> str:
    return shown(text, entry_names=document.entry_names)


def check_title(check: Check, part: str) -> str:
    """It names the joint, where the check is shown with a brace that ends there."""
    if check.part == part:
        return shown(check.title)
    return filled(QCoreApplication.translate("Wording", "{} at {}"), check.title, check.part)


def explained(document: Document, error: DimTrussError) -> str:
    # A key of the file's geometry means nothing to someone who is looking at the drawing.
    if error.place.startswith("geometry"):
        return in_words(error, document.entry_names)
    return labelled(document, str(error))
