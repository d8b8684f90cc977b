"""The canvas with its tool bar."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QVBoxLayout, QWidget

from dimtruss_ui.desktop.canvas.pictures import TrussPreview
from dimtruss_ui.desktop.document import Document


class CanvasPanel(QWidget):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self.canvas = TrussPreview(document.result, coloured=True, dimensions=True)
        QVBoxLayout(self).addWidget(self.canvas)
        document.changed.connect(self._refresh)

    def _refresh(self) -> None:
        self.canvas.set_result(self._document.result, str(self._document.error))

    def actions_by_menu(self) -> dict[str, list[QAction | None]]:
        return {"edit": [], "draw": [], "view": []}

    def show_part(self, item: str) -> None:
        self._document.select([item])
