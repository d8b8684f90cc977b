"""The program's version, and the libraries that it uses with their licences."""

from __future__ import annotations

from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from PySide6.QtCore import QSize, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QHBoxLayout, QLabel, QVBoxLayout, QWidget

from dimtruss.files import bundled_licences
from dimtruss.version import __version__
from dimtruss_ui.desktop.translation import filled
from dimtruss_ui.desktop.widgets.data_table import Column, DataTable, Row
from dimtruss_ui.desktop.widgets.fields import plain_label
from dimtruss_ui.desktop.widgets.theme import icon

LICENCES = {
    "anastruct": "GPL-3.0-or-later",
    "babel": "BSD-3-Clause",
    "ezdxf": "MIT",
    "markdown-it-py": "MIT",
    "numpy": "BSD-3-Clause",
    "openpyxl": "MIT",
    "pydantic": "MIT",
    "pyqtgraph": "MIT",
    "PySide6-Essentials": "LGPL-3.0",
    "PySide6-Pdf": "LGPL-3.0",
    "reportlab": "BSD-3-Clause",
    "rich": "MIT",
    "scipy": "BSD-3-Clause",
    "tomli-w": "MIT",
    "typer": "MIT",
}


class AboutDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        tr = self.tr
        self.setWindowTitle(tr("About DimTruss"))
        self.resize(520, 580)
        logo = QLabel()
        logo.setPixmap(icon("app").pixmap(QSize(44, 44), self.devicePixelRatioF()))
        title = QHBoxLayout()
        title.setSpacing(12)
        title.addWidget(logo)
        title.addWidget(plain_label(f"DimTruss {__version__}", "title"), 1)
        columns = [Column(tr("Library"), 22), Column(tr("Version"), 14), Column(tr("Licence"), 16)]
        self.libraries = DataTable(tr("Libraries"), columns)
        rows = [Row(name, (name, self._version(name), licence)) for name, licence in LICENCES.items()]
        self.libraries.set_rows([*rows, Row("font", ("DejaVu Sans", "", "Bitstream Vera"))])
        purpose = tr(
            "Lays out, sizes and documents roof trusses of cold-formed C-sections to Eurocode 3. "
            "The engineer who signs a design remains responsible for it."
        )
        optional = tr("anaStruct is optional, and serves only the independent check of the analysis.")
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        if licences := bundled_licences():
            optional = tr(
                "This edition does not include anaStruct. It uses Qt and PySide6, © The Qt Company Ltd. and "
                "others, under the GNU LGPL version 3."
            )
            self.licences = buttons.addButton(tr("Licence texts"), QDialogButtonBox.ButtonRole.ActionRole)
            self.licences.setAutoDefault(False)
            self.licences.clicked.connect(lambda: self._open(licences))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(18, 16, 18, 14)
        layout.setSpacing(10)
        layout.addLayout(title)
        layout.addWidget(plain_label(purpose, wrap=True))
        layout.addWidget(self.libraries, 1)
        self.note = plain_label(optional, "muted", wrap=True)
        layout.addWidget(self.note)
        layout.addWidget(buttons)

    def _open(self, file: Path) -> None:
        if not QDesktopServices.openUrl(QUrl.fromLocalFile(file)):
            self.note.setText(filled(self.tr("No program opened the licence texts. They are in {}"), file))

    def _version(self, name: str) -> str:
        try:
            return version(name)
        except PackageNotFoundError:
            return self.tr("not installed")
