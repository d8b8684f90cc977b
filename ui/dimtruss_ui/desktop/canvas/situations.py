"""The chooser of the load case, combination or envelope on view."""

from __future__ import annotations

from PySide6.QtCore import QEvent, QObject, QPoint, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QApplication,
    QFrame,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QSizePolicy,
    QVBoxLayout,
)

from dimtruss.messages import shown
from dimtruss_ui.desktop.canvas.stage import Stage
from dimtruss_ui.desktop.canvas.views import ShownSituation, governing_situation
from dimtruss_ui.desktop.translation import filled, searchable
from dimtruss_ui.desktop.widgets.fields import ComboBox, plain_tip

_LIST_KEYS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)
_POPUP_PX = (520, 340)


class SituationChooser(ComboBox):
    """Holds only the present title. The long list is made when it opens, and can be searched."""

    def __init__(self, stage: Stage) -> None:
        super().__init__()
        self._stage = stage
        self._rows: list[tuple[ShownSituation, str, str]] = []
        self.addItem("")
        self.setAccessibleName(self.tr("Load case or combination"))
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.popup = QFrame(self, Qt.WindowType.Popup)
        self.popup.setFrameShape(QFrame.Shape.StyledPanel)
        self.search, self.list = QLineEdit(), QListWidget()
        self.search.setPlaceholderText(self.tr("Search, such as: uls snow wind"))
        self.search.installEventFilter(self)
        self.search.textChanged.connect(self._filter)
        self.list.setUniformItemSizes(True)
        self.list.setSpacing(2)
        self.list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.itemClicked.connect(self._choose)
        column = QVBoxLayout(self.popup)
        column.setContentsMargins(4, 4, 4, 4)
        column.addWidget(self.search)
        column.addWidget(self.list)
        stage.display_changed.connect(self._refresh)
        stage.document.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        situation, display = self._stage.drawing.situation, self._stage.display
        title = shown(situation.title) if situation else ""
        if situation and display.choice.kind == "governing":
            title = filled(self.tr("Governing – {}"), title)
        elif display.view == "utilisation" and self._stage.document.result:
            title = self.tr("All combinations")
        self.setEnabled(situation is not None)
        self.setItemText(0, title)
        self.setToolTip(plain_tip(f"{title}\n{self.tr('Page Up and Page Down step through the list.')}"))

    def rows(self) -> list[tuple[ShownSituation, str, str]]:
        """Each choice with its title and its explanation."""
        document = self._stage.document
        if document.result is None:
            return []
        loading, rows = document.result.loading, []
        table, releases = loading.combinations, document.result.analysis.releases
        service = set(table.service.tolist())

        def remarks(index: int) -> list[str]:
            """On columns an ultimate combination always leans, and a service one never."""
            own = [release.remark for release in releases]
            if not any(release.is_ultimate for release in releases):
                return ["", *own]
            return [""] if index in service else own

        formulas = {
            name + remark: table.describe(index)
            for index, name in enumerate(table.names)
            for remark in remarks(index)
        }
        if self._stage.display.view != "loads":
            rows.append((ShownSituation("envelope", "ultimate"), self.tr("ULS envelope"), ""))
            rows.append((ShownSituation("envelope", "service"), self.tr("SLS envelope"), ""))
        if governing := governing_situation(document.result, document.selection):
            chosen = any(item in document.result.parts for item in document.selection)
            title = self.tr("Governs the selection – {}") if chosen else self.tr("Governs the truss – {}")
            rows.append(
                (
                    ShownSituation("governing"),
                    filled(title, governing.title),
                    formulas.get(governing.title, ""),
                )
            )
        rows += [(ShownSituation("case", case.name), case.name, case.description) for case in loading.cases]
        return rows + [
            (ShownSituation("combination", name), name, formula) for name, formula in formulas.items()
        ]

    def _present(self, rows: list[tuple[ShownSituation, str, str]]) -> int:
        choices, situation = [choice for choice, _, _ in rows], self._stage.drawing.situation
        if self._stage.display.choice in choices:
            return choices.index(self._stage.display.choice)
        return next((i for i, row in enumerate(rows) if situation and row[1] == situation.title), 0)

    def step(self, by: int) -> None:
        if self.isEnabled() and (rows := self.rows()):
            self._stage.set_display(choice=rows[(self._present(rows) + by) % len(rows)][0])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _LIST_KEYS and not event.modifiers() & Qt.KeyboardModifier.AltModifier:
            self.step(1 if event.key() in (Qt.Key.Key_Down, Qt.Key.Key_PageDown) else -1)
        else:
            super().keyPressEvent(event)

    def showPopup(self) -> None:
        self._rows = self.rows()
        self.search.clear()
        self.list.clear()
        for _, title, explanation in self._rows:
            QListWidgetItem(shown(title), self.list).setToolTip(plain_tip(explanation))
        room, corner = self.screen().availableGeometry(), self.mapToGlobal(QPoint(0, self.height()))
        width, height = max(self.width(), _POPUP_PX[0]), _POPUP_PX[1]
        x, y = min(corner.x(), room.right() - width), min(corner.y(), room.bottom() - height)
        self.popup.setGeometry(max(x, room.left()), y, width, height)
        self.popup.show()
        self.list.setCurrentRow(self._present(self._rows))
        self.search.setFocus()

    def _filter(self, text: str) -> None:
        """Every word must be there; a number must be a whole word, so that "uls 12" is not ULS 120."""
        words, found = searchable(text).split(), []
        for row, (_, title, _) in enumerate(self._rows[: self.list.count()]):
            title = searchable(title)
            fits = all(w in (title.replace(":", " ").split() if w.isdigit() else title) for w in words)
            self.list.setRowHidden(row, not fits)
            found += [row] if fits else []
        self.list.setCurrentRow(found[0] if found else -1)

    def _choose(self, item: QListWidgetItem) -> None:
        self.popup.hide()
        self._stage.set_display(choice=self._rows[self.list.row(item)][0])
        self._stage.setFocus()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if watched is self.search and event.type() == QEvent.Type.KeyPress and isinstance(event, QKeyEvent):
            if event.key() in _LIST_KEYS:
                QApplication.sendEvent(self.list, event)
                return True
            if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
                if self.list.currentRow() >= 0:
                    self._choose(self.list.currentItem())
                return True
        return False
