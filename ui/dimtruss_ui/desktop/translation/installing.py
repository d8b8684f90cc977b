"""Loads the user's translation, if there is one for the system's language."""

from __future__ import annotations

from typing import Any

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from dimtruss.files import user_folder
from dimtruss_ui.desktop.translation.engine import use_phrases
from dimtruss_ui.desktop.translation.phrases import CONTEXT, engine_phrases


class _Translator(QTranslator):
    """Qt's extractor files text under a class only where it reads `self.tr`, and the rest under none."""

    def translate(self, context: str, source: str, /, disambiguation: str | None = None, n: int = -1) -> Any:
        found = super().translate(context, source, disambiguation, n)
        return found or super().translate("", source, disambiguation, n) or None


def install_translation(app: QCoreApplication) -> None:
    own, qt = _Translator(app), _Translator(app)
    if not own.load(QLocale(), "dimtruss", "_", str(user_folder() / "translations")):
        return
    use_translator(own)
    # Qt's own buttons change language only with the rest.
    if qt.load(QLocale(), "qtbase", "_", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)):
        app.installTranslator(qt)


def use_translator(translator: QTranslator) -> None:
    QCoreApplication.installTranslator(translator)
    phrases = {phrase: QCoreApplication.translate(CONTEXT, phrase) for phrase in engine_phrases()}
    use_phrases({phrase: other for phrase, other in phrases.items() if other != phrase})
