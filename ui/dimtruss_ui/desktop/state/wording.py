"""The engine names a value by its key in the file; the window, by the label that the user sees."""

from __future__ import annotations

import re

from PySide6.QtCore import QCoreApplication

from dimtruss.checking import Check
from dimtruss.errors import DimTrussError
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.translation import translated
from dimtruss_ui.desktop.widgets.fields import in_words

translate = QCoreApplication.translate
_KEY = re.compile(r"\b(?:building|loads|layout|design|sections|selection)\.\w+")
_OWN = re.compile(r"\b(load_cases|combinations)\[(\d+)\](?:\.(\w+)\[(\d+)\])?(?:\.\w+)?")


def labelled(document: Document, text: str) -> str:
    def label(key: re.Match[str]) -> str:
        return f"“{document.labels[key[0]]}”" if key[0] in document.labels else key[0]

    def own(key: re.Match[str]) -> str:
        entries = getattr(document.project, key[1])
        if int(key[2]) >= len(entries):
            return key[0]
        rows = {
            "points": translate("Wording", "{}, point load {}"),
            "lines": translate("Wording", "{}, line load {}"),
            "areas": translate("Wording", "{}, area load {}"),
        }
        name = f"“{entries[int(key[2])].name}”"
        row = rows.get(key[3], translate("Wording", "{}, row {}"))
        return row.format(name, int(key[4]) + 1) if key[3] else name

    return _OWN.sub(own, _KEY.sub(label, translated(text)))


def check_title(check: Check, part: str) -> str:
    """It names the joint, where the check is shown with a brace that ends there."""
    if check.part == part:
        return check.title
    return translate("Wording", "{} at {}").format(translated(check.title), check.part)


def explained(document: Document, error: DimTrussError) -> str:
    # A key of the file's geometry means nothing to someone who is looking at the drawing.
    return labelled(document, in_words(error) if error.place.startswith("geometry") else str(error))
