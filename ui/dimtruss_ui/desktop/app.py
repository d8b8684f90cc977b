"""Starts the window."""

from pathlib import Path

from PySide6.QtWidgets import QApplication

from dimtruss_ui.desktop.theme import theme


def application() -> QApplication:
    """The one application, dressed in its theme."""
    existing = QApplication.instance()
    app = existing if isinstance(existing, QApplication) else QApplication(["DimTruss"])
    theme().set_mode(theme().mode)
    return app


def run(path: Path | None) -> int:
    from dimtruss_ui.desktop.window import MainWindow

    app = application()
    window = MainWindow()
    window.show()
    return app.exec()
