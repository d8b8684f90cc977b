"""The document's life on disk: opening, saving, autosave and the recent files."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from dimtruss.errors import DimTrussError, Notice
from dimtruss.examples import EXTENSION
from dimtruss.files import changed_on_disk, noting_lost_text
from dimtruss.messages import phrase, shown
from dimtruss.project import Project, open_project, save
from dimtruss_ui.desktop.shell.recovery import Slot, Work
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.state.grids import as_saved
from dimtruss_ui.desktop.translation import filled
from dimtruss_ui.desktop.widgets.prompts import (
    ask,
    choose_to_open,
    choose_to_save,
    file_stem,
    settings,
    show_error,
)

AUTOSAVE_MS = 2000
MOST_RECENT = 8


def recent_files() -> list[Path]:
    stored = settings().value("recent", [], list)
    return [Path(str(name)) for name in stored] if isinstance(stored, list) else []


def set_recent_files(paths: list[Path]) -> None:
    settings().setValue("recent", [str(path) for path in dict.fromkeys(paths)][:MOST_RECENT])


class ProjectFiles(QObject):
    changed = Signal()
    """The path changed, or whether there is anything to save."""
    warned = Signal(str)
    """Something that the user should read, but need not answer."""

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self.path: Path | None = None
        self.is_open = False
        self._document = document
        self._window = window
        self._stamp = ""
        self._saved: Project | None = None
        self._slot = Slot()
        self._autosave_failed = False
        self._timer = QTimer(self, singleShot=True, interval=AUTOSAVE_MS)
        self._timer.timeout.connect(self.autosave)
        document.changed.connect(self._edited)

    @property
    def modified(self) -> bool:
        return self.is_open and self._document.settled_project != self._saved

    @property
    def name(self) -> str:
        return self.path.name if self.path else self._document.project.project.name

    def suggestion(self, ending: str) -> Path:
        """A name for a file made from this project, beside the project's own."""
        if self.path:
            return self.path.with_name(self.path.stem + ending)
        return Path((file_stem(self.name) or shown(phrase("truss"))) + ending)

    def may_leave(self) -> bool:
        """Offers to save what has changed. False if the user would rather stay."""
        if not self.modified:
            return True
        answer = ask(
            self._window,
            filled(self.tr("Save the changes to “{}”?"), self.name),
            self.tr("They are lost if you do not."),
            [self.tr("Save"), self.tr("Don’t save")],
        )
        return answer == 1 or (answer == 0 and self.save())

    def begin(self, work: Work, saved: bool, notices: tuple[Notice, ...] = ()) -> None:
        """Put other work in the document. Ask `may_leave` first."""
        self.is_open, self.path, self._stamp = True, work.path, work.stamp
        self._saved = as_saved(work.project) if saved else None
        self._document.replace(work.project)
        self.autosave()
        if notices:
            self.warned.emit(" ".join(shown(str(notice), file_keys=True) for notice in notices))

    def open(self, path: Path | None = None) -> bool:
        kinds = f"{self.tr('DimTruss projects')} (*{EXTENSION});;{self.tr('All files')} (*)"
        path = path or choose_to_open(self._window, self.tr("Open a project"), kinds)
        if path is None or not self.may_leave():
            return False
        path = path.absolute()
        try:
            opened = open_project(path)
        except DimTrussError as error:
            show_error(
                self._window, filled(self.tr("“{}” cannot be opened."), path.name), error, file_keys=True
            )
            return False
        set_recent_files([path, *recent_files()])
        self.begin(Work(opened.project, path, opened.stamp), True, opened.notices)
        return True

    def save(self) -> bool:
        if self.path is None:
            return self.save_as()
        if changed_on_disk(self.path, self._stamp):
            answer = ask(
                self._window,
                filled(self.tr("“{}” has changed on disk."), self.name),
                self.tr(
                    "Someone else, or another program, has written to it. Overwriting loses their changes."
                ),
                [self.tr("Save as…"), self.tr("Overwrite")],
            )
            if answer != 1:
                return answer == 0 and self.save_as()
        return self._write(self.path)

    def save_as(self) -> bool:
        path = choose_to_save(
            self._window, self.tr("Save the project"), self.suggestion(EXTENSION), self.tr("DimTruss project")
        )
        return path is not None and self._write(path)

    def autosave(self) -> bool:
        """Whether the work would now survive a crash."""
        self._timer.stop()
        if not self.modified:
            self._slot.clear()
            return True
        try:
            self._slot.write(Work(self._document.settled_project, self.path, self._stamp))
        except DimTrussError as error:
            if not self._autosave_failed:
                self.warned.emit(filled(self.tr("Autosave is not working, so save often. {}"), str(error)))
            self._autosave_failed = True
        else:
            self._autosave_failed = False
        return not self._autosave_failed

    def close(self) -> None:
        self.is_open = False
        self.autosave()

    def _write(self, path: Path) -> bool:
        project = self._document.settled_project
        try:
            with noting_lost_text() as lost:
                stamp = save(project, path)
        except DimTrussError as error:
            self.autosave()
            show_error(self._window, self.tr("The project was not saved. Your work is still open."), error)
            return False
        self.path, self._stamp, self._saved = path, stamp, project
        set_recent_files([path, *recent_files()])
        self.autosave()
        self.changed.emit()
        self._document.message.emit(filled(self.tr("Saved {}"), path))
        for notice in lost:
            self.warned.emit(shown(str(notice)))
        return True

    def _edited(self) -> None:
        if not self._document.dragging:
            self.changed.emit()
            # Never restarted, or steady work would put the autosave off for ever.
            if not self._timer.isActive():
                self._timer.start()
