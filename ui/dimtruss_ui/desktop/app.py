"""Starts the window."""

from __future__ import annotations

import gc
import sys
from pathlib import Path
from typing import Any

from PySide6.QtCore import QLibraryInfo, QLocale, QTranslator
from PySide6.QtWidgets import QApplication

from dimtruss.storage import user_folder
from dimtruss.version import __version__
from dimtruss_ui.desktop.dialogs import settings
from dimtruss_ui.desktop.faults import FaultHandler
from dimtruss_ui.desktop.theme import MODES, theme
from dimtruss_ui.process import tune_process


class _Translator(QTranslator):
    """Qt's extractor files text under a class only where it reads `self.tr`, and the rest under none."""

    def translate(self, context: str, source: str, /, disambiguation: str | None = None, n: int = -1) -> Any:
        found = super().translate(context, source, disambiguation, n)
        return found or super().translate("", source, disambiguation, n) or None


def application() -> QApplication:
    """The one application, in the user's theme and language."""
    existing = QApplication.instance()
    app = existing if isinstance(existing, QApplication) else QApplication(["DimTruss"])
    app.setApplicationName("DimTruss")
    app.setApplicationVersion(__version__)
    stored = settings().value("theme")
    theme().set_mode(next((mode for mode in MODES if mode == stored), "system"))
    if _translate(app, "dimtruss", str(user_folder() / "translations")):
        # Qt's own buttons change language only with the rest.
        _translate(app, "qtbase", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath))
    return app


def _translate(app: QApplication, name: str, folder: str) -> bool:
    translator = _Translator(app)
    return translator.load(QLocale(), name, "_", folder) and app.installTranslator(translator)


def run(path: Path | None) -> int:
    tune_process()
    app = application()
    from dimtruss_ui.desktop.window import MainWindow

    window = MainWindow(path)
    sys.excepthook = FaultHandler(window, window.files.autosave).caught
    window.show()
    gc.freeze()
    return app.exec()
