"""Shows what was understood of a drawing and what was left out, before it becomes a project."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QHBoxLayout,
    QListWidgetItem,
    QVBoxLayout,
    QWidget,
)

from dimtruss.errors import DimTrussError
from dimtruss.importing import MM_PER_UNIT, ImportedTruss, import_dxf
from dimtruss.messages import shown
from dimtruss_reports.scene import Scene, Shape, Symbol, sketch
from dimtruss_ui.desktop.canvas.pictures import Picture
from dimtruss_ui.desktop.translation import filled, in_words
from dimtruss_ui.desktop.widgets.data_table import wrapping_list
from dimtruss_ui.desktop.widgets.fields import (
    ChoiceField,
    NumbersField,
    ProblemLabel,
    TextField,
    finish_typing,
    plain_label,
)
from dimtruss_ui.desktop.widgets.jobs import run_job
from dimtruss_ui.desktop.widgets.theme import icon

_MOST_LISTED = 500


class _Understood(Picture):
    """The truss, and in red what was left out near it."""

    def __init__(self) -> None:
        super().__init__()
        self.imported: ImportedTruss | None = None

    def show_import(self, imported: ImportedTruss | None, placeholder: str = "") -> None:
        self.imported, self.placeholder = imported, placeholder
        self._refresh()

    def _scene(self) -> Scene | None:
        if self.imported is None:
            return None
        scene = sketch(self.imported.geometry)
        scene.shapes = [shape._replace(role="member") for shape in scene.shapes]
        near = scene.bounds().grown(0.15 * scene.bounds().width)
        for thing in self.imported.left_out[:_MOST_LISTED]:
            points = tuple(map(self.imported.to_geometry, thing.points))
            if not points or not all(map(near.holds, points)):
                continue
            if len(points) > 1:
                scene.shapes.append(Shape(points, "failure", closed=False))
            else:
                scene.symbols.append(Symbol("cross", points[0], "failure"))
        return scene


class ImportDialog(QDialog):
    def __init__(self, path: Path, parent: QWidget) -> None:
        super().__init__(parent)
        tr = self.tr
        self.imported: ImportedTruss | None = None
        self._path = path
        self.setWindowTitle(filled(tr("Import {}"), path.name))
        self.resize(900, 560)
        self.picture = _Understood()
        self.picture.setMinimumHeight(180)
        self.unit = ChoiceField(
            [(None, tr("Work it out")), *((unit, unit) for unit in MM_PER_UNIT)], self._read
        )
        self.layers = TextField(self._read, optional=True, placeholder=tr("all that are visible"))
        self.layers.setToolTip(tr("The layers to read, parted by semicolons"))
        self.supports = NumbersField(self._read, unit="m", placeholder=tr("none"))
        self.supports.setToolTip(tr("Axis lines do not show them. Measure from the left support: 12; 24"))
        options = QHBoxLayout()
        for label, field in (
            (tr("Unit"), self.unit),
            (tr("Layers"), self.layers),
            (tr("Inner supports"), self.supports),
        ):
            field.setAccessibleName(label)
            options.addWidget(plain_label(label))
            options.addWidget(field, 1)
            options.addSpacing(8)
        self.understood, self.left_out = (
            wrapping_list(),
            wrapping_list(),
        )
        self._left_out_title = plain_label(role="heading")
        lists = QGridLayout()
        lists.addWidget(plain_label(tr("Understood"), "heading"), 0, 0)
        lists.addWidget(self._left_out_title, 0, 1)
        lists.addWidget(self.understood, 1, 0)
        lists.addWidget(self.left_out, 1, 1)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.import_button = buttons.addButton(tr("Import"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.import_button.setProperty("primary", True)
        buttons.accepted.connect(self._import)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addWidget(self.picture, 1)
        layout.addLayout(options)
        layout.addWidget(ProblemLabel(self.supports))
        layout.addLayout(lists, 1)
        layout.addWidget(buttons)
        self._show(None, "")
        QTimer.singleShot(0, self, self._read)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter in a field shows its effect, and does not yet import."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter) or not isinstance(
            self.focusWidget(), TextField
        ):
            super().keyPressEvent(event)

    def _import(self) -> None:
        finish_typing()
        if self.imported and not self.supports.problem:
            self.accept()

    def _read(self, _value: object = None) -> None:
        layers = [name.strip() for name in (self.layers.value() or "").split(";") if name.strip()]
        read = partial(import_dxf, self._path, self.unit.value(), layers, self.supports.value() or ())
        try:
            imported = run_job(self, self.tr("Reading the drawing"), lambda _: read())
        except DimTrussError as error:
            self._show(None, in_words(error))
        else:
            self._show(imported, self.tr("The reading was cancelled."))

    def _show(self, imported: ImportedTruss | None, placeholder: str) -> None:
        self.imported = imported
        self.picture.show_import(imported, placeholder)
        self.import_button.setEnabled(imported is not None)
        self.understood.clear()
        self.left_out.clear()
        left_out = imported.left_out if imported else ()
        if imported:
            self.understood.addItems([shown(line) for line in imported.understood()])
            for notice in imported.notices:
                self.understood.addItem(QListWidgetItem(icon("warning", "warning"), shown(str(notice))))
            self.left_out.addItems(
                [shown(str(thing)) for thing in left_out[:_MOST_LISTED]] or [self.tr("Nothing.")]
            )
        if len(left_out) > _MOST_LISTED:
            self.left_out.addItem(filled(self.tr("…and {} more."), len(left_out) - _MOST_LISTED))
        title = self.tr("Left out ({}), in red") if left_out else self.tr("Left out")
        self._left_out_title.setText(filled(title, len(left_out)))
