"""What the last sizing changed."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QVBoxLayout, QWidget

from dimtruss.checking import DesignResult
from dimtruss.designing import roof_of
from dimtruss.messages import joined
from dimtruss.trace import format_utilisation
from dimtruss_ui.desktop.panels.results import TablePanel
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.state.grids import marks_of
from dimtruss_ui.desktop.translation import filled
from dimtruss_ui.desktop.widgets.data_table import Column, DataTable, Row
from dimtruss_ui.desktop.widgets.fields import plain_label, restyle

if TYPE_CHECKING:
    from dimtruss.sizing import Sizing


def _figures(result: DesignResult) -> tuple[str, str]:
    if roof := roof_of(result):
        return roof.in_words, format_utilisation(roof.utilisation)
    return result.quantities.in_words(result.project.prices), format_utilisation(result.utilisation)


class ChangesPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.message = plain_label(wrap=True)
        columns = [Column(self.tr("Before"), 32), Column(self.tr("After"), 32), Column(self.tr("Parts"), 24)]
        self.table = DataTable(self.tr("Changes made by sizing"), columns)
        self.table.picked.connect(self._picked)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(TablePanel(self.table, [self.message], stretch=False))

    def show_sizing(self, sizing: Sizing, before: DesignResult | None) -> None:
        """Parts that changed alike share a row."""
        states = (
            (self.tr("Now: {}; utilisation {}."), sizing.result),
            (self.tr("Before: {}; utilisation {}."), before),
        )
        figures = (filled(text, *_figures(own)) for text, own in states if own)
        self.message.setText(filled("{}\n{}", sizing.message, " ".join(figures)))
        restyle(self.message, "role", "" if sizing.passes else "warning" if sizing.found else "fails")
        alike: dict[tuple[str, str, str], list[str]] = {}
        for change in sizing.changes:
            mark = change.part.rpartition(": ")[0]
            alike.setdefault((mark, change.before, change.after), []).append(change.part)
        rows = (Row(", ".join(parts), (*change[1:], joined(", ", parts))) for change, parts in alike.items())
        self.table.set_rows(rows, self.tr("Nothing was changed."))

    def _picked(self, keys: list[str]) -> None:
        """In a roof a part is called `A: T1`, and the first row's type is put on view."""
        document = self._document
        named = [part.rpartition(": ")[::2] for key in keys for part in key.split(", ")]
        mark = named[0][0] if named else ""
        if (roof := document.roof) and mark in marks_of(document.project):
            document.look_at(roof.type_of(mark).governing_grid)
        if result := document.result:
            document.select(part for own, part in named if own == mark and part in result.parts)
