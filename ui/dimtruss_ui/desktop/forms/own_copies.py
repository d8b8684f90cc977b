"""The project's own copies of sections, steels and annexes."""

from __future__ import annotations

from PySide6.QtWidgets import QDialog, QTabWidget, QVBoxLayout, QWidget

from dimtruss.project import RESISTANCE_FACTORS, Annex, OwnSection, OwnSteel
from dimtruss_ui.desktop.forms.entries import EntriesTable, Key, unused_name
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.widgets.buttons import close_box
from dimtruss_ui.desktop.widgets.fields import plain_label


class OwnCopiesDialog(QDialog):
    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        tr = self.tr
        self._document = document
        self.setWindowTitle(tr("Carried by the project"))
        self.resize(680, 400)
        name = Key("name")
        sizes = [Key(f"{size}_mm") for size in ("h", "b1", "b2", "c", "t", "r")]
        strengths = [Key("fy_mpa"), Key("fu_mpa")]
        annex = [name, Key("title"), *map(Key, RESISTANCE_FACTORS)]
        overrides = tr("Change an annex’s other values under Loads.")
        self.tabs = QTabWidget()
        for title, table in (
            (tr("Sections"), EntriesTable(document, ("catalogue",), [name, *sizes], self._new_section)),
            (tr("Steels"), EntriesTable(document, ("steels",), [name, *strengths], self._new_steel)),
            (tr("Annexes"), EntriesTable(document, ("annexes",), annex, self._new_annex, overrides)),
        ):
            self.tabs.addTab(table, title)
            self.finished.connect(table.model.forget_typing)
        about = tr(
            "Each copy hides the installed one of its name. Remove it to take up the installed one again."
        )
        buttons = close_box(self)
        layout = QVBoxLayout(self)
        layout.addWidget(plain_label(about, "muted", wrap=True))
        layout.addWidget(self.tabs)
        layout.addWidget(buttons)

    def _new_section(self) -> OwnSection:
        name = unused_name(self.tr("Section"), self._document.project.catalogue)
        return OwnSection.of(name=name, h_mm=150, b1_mm=41, b2_mm=47, c_mm=16, t_mm=2, r_mm=3)

    def _new_steel(self) -> OwnSteel:
        return OwnSteel.of(
            name=unused_name(self.tr("Steel"), self._document.project.steels), fy_mpa=350, fu_mpa=420
        )

    def _new_annex(self) -> Annex:
        return Annex.of(name=unused_name(self.tr("Annex"), self._document.project.annexes))
