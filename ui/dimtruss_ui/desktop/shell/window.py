"""The main window: the start page or the editor, and who carries out each command."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QMimeData, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QHBoxLayout, QMainWindow, QStackedWidget, QVBoxLayout, QWidget

from dimtruss.editing import as_one_truss
from dimtruss.errors import DimTrussError
from dimtruss.examples import EXTENSION, Example
from dimtruss.messages import language_spoken, shown
from dimtruss.office import open_defaults
from dimtruss_ui.desktop.forms.languages import window_language
from dimtruss_ui.desktop.panels.verdict import VerdictStrip
from dimtruss_ui.desktop.shell.edit_notes import EditNotes
from dimtruss_ui.desktop.shell.menus import Menus
from dimtruss_ui.desktop.shell.new_truss import starting_project
from dimtruss_ui.desktop.shell.office_tasks import OfficeTasks, trouble_with
from dimtruss_ui.desktop.shell.output_tasks import OutputTasks
from dimtruss_ui.desktop.shell.project_files import ProjectFiles
from dimtruss_ui.desktop.shell.recovery import Work
from dimtruss_ui.desktop.shell.recovery_offer import RecoveryOffer
from dimtruss_ui.desktop.shell.sizing_tasks import SizingTasks
from dimtruss_ui.desktop.shell.start_page import StartPage
from dimtruss_ui.desktop.shell.workspace import Workspace
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.widgets.banner import Banner
from dimtruss_ui.desktop.widgets.fields import finish_typing
from dimtruss_ui.desktop.widgets.prompts import accepted, choose_to_open, settings, show_error
from dimtruss_ui.desktop.widgets.theme import Mode, icon, theme
from dimtruss_ui.desktop.workbench import Workbench

if TYPE_CHECKING:
    from dimtruss_ui.desktop.dialogs.manual import ManualWindow

_MESSAGE_MS = 10_000
_FIRST_SIZE = QSize(1760, 1000)


class MainWindow(QMainWindow):
    def __init__(self, path: Path | None = None) -> None:
        super().__init__()
        self.editing = False
        """Whether the editor is on view, and not the start page."""
        self.document = Document(as_one_truss(starting_project("")), self)
        self.files = ProjectFiles(self.document, self)
        self.workbench = Workbench(self, lambda: self.document if self.files.is_open else None)
        self.sizing = SizingTasks(self, self.document, self.files, lambda: self.workspace)
        self.outputs = OutputTasks(self, self.document, self.files, lambda: self.workspace)
        self.office = OfficeTasks(self)
        self.menus = Menus(self, self.document, self._handlers())
        self._build()
        self._recovery = RecoveryOffer(self.files, self.recovery_banner)
        self.document.replaced.connect(self.outputs.forget_order)
        self.document.message.connect(self._say)
        self._has_just_spoken = QTimer(self, singleShot=True, interval=0)
        self.document.undo_stack.indexChanged.connect(self._drop_an_outdated_message)
        self.document.replaced.connect(self.show_workspace)
        self.document.history_changed.connect(self._refresh_menus)
        self.menus.menus["view"].aboutToShow.connect(self._refresh_menus)
        self.menus.back.triggered.connect(self.show_workspace)
        self.menus.file_wanted.connect(self.open_file)
        self.files.changed.connect(self._refresh)
        self.files.warned.connect(self.banner.say)
        self.office.saved.connect(self._say)
        self.office.warned.connect(self.banner.say)
        self.setAcceptDrops(True)
        self.setWindowIcon(icon("app"))
        geometry = settings().value("geometry")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            room = self.screen().availableSize()
            self.resize(_FIRST_SIZE.boundedTo(room))
            if room.width() < _FIRST_SIZE.width():
                self.setWindowState(Qt.WindowState.WindowMaximized)
        if path:
            self.open_file(path)
        if not self.editing:
            self.show_start()
        self._recovery.make()

    def _handlers(self) -> dict[str, Callable[..., object]]:
        """What each of the commands does. The workspace is not made until one of them needs it."""
        return {
            "new": self.show_start,
            "open": self.open_file,
            "import": self.import_drawing,
            "save": self.files.save,
            "save_as": self.files.save_as,
            "report": self.outputs.report,
            "export": self.outputs.export,
            "job": self.outputs.export_job,
            "close": self.close_project,
            "quit": self.close,
            "undo": self.document.undo_stack.undo,
            "redo": self.document.undo_stack.redo,
            "side": lambda on: self.workspace.side.setVisible(on),
            "bottom": lambda on: self.workspace.bottom.setVisible(on),
            "plan": lambda on: self.workspace.show_plan(on),
            "apart": lambda on: self.workspace.set_selection_apart(on),
            "reset": self.reset_layout,
            "system": partial(self.set_theme, "system"),
            "light": partial(self.set_theme, "light"),
            "dark": partial(self.set_theme, "dark"),
            "size": self.sizing.size,
            "explore": self.sizing.explore,
            "loads": lambda: self.workspace.show_loads(),
            "buckling": lambda: self.workspace.show_buckling(),
            "governing": lambda: self.workspace.show_governing(),
            "problems": lambda: self.workspace.show_problems(),
            "catalogue": self.workbench.open_catalogue,
            "section": self.workbench.open_section,
            "member": self.workbench.open_member,
            "column": self.workbench.open_column,
            "virtual": self.workbench.open_virtual_test,
            "joint": self.workbench.open_joint,
            "tested": self.workbench.open_tested_section,
            "tests": self.workbench.open_tests,
            "office": self.edit_defaults,
            "manual": self.show_manual,
            "first": self.show_first_steps,
            "about": self.show_about,
        }

    def _build(self) -> None:
        self.verdict = VerdictStrip(self.document)
        self.verdict.problems_wanted.connect(self.menus.actions["problems"].trigger)
        self.verdict.warnings_wanted.connect(lambda: self.workspace.show_problems("warning"))
        self.verdict.governing_wanted.connect(self.menus.actions["governing"].trigger)
        # Beside the tool bar and not in it, so that a narrow window gives up tools before the verdict.
        self._header = QWidget()
        row = QHBoxLayout(self._header)
        row.setContentsMargins(0, 0, 0, 2)
        row.addWidget(self.menus.tool_bar, 1)
        row.addWidget(self.verdict)
        self.banner = Banner()
        self.recovery_banner = Banner()
        self._pages = QStackedWidget()
        self.setCentralWidget(centre := QWidget())
        layout = QVBoxLayout(centre)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        for widget in (self._header, self.recovery_banner, self.banner):
            layout.addWidget(widget)
        layout.addWidget(self._pages, 1)
        self.notes = EditNotes(self.document)
        layout.addWidget(self.notes)
        self.statusBar().setSizeGripEnabled(False)

    @cached_property
    def start_page(self) -> StartPage:
        actions = self.menus.actions
        tools = [actions[name] for name in ("catalogue", "section", "member", "column", "tests")]
        page = StartPage([actions["open"], actions["import"], actions["manual"]], self.menus.back, tools)
        page.file_wanted.connect(self.open_file)
        page.example_wanted.connect(self.open_example)
        page.new_truss.wanted.connect(self.sizing.create)
        page.office_button.clicked.connect(actions["office"].trigger)
        self.office.saved.connect(page.new_truss.take_defaults)
        self.document.replaced.connect(page.new_truss.start_afresh)
        self._pages.addWidget(page)
        return page

    @cached_property
    def workspace(self) -> Workspace:
        workspace = Workspace(
            self.document, [self.menus.actions[name] for name in ("undo", "redo", "save")], self._pages
        )
        self.menus.borrow(workspace.canvas_panel.actions_by_menu())
        self._pages.addWidget(workspace)
        return workspace

    @cached_property
    def manual(self) -> ManualWindow:
        from dimtruss_ui.desktop.dialogs.manual import ManualWindow

        return ManualWindow(self)

    def show_start(self) -> None:
        if self.editing:
            self.workspace.put_away()
        self._turn_to(self.start_page, editing=False)
        self.start_page.back_button.setVisible(self.files.is_open)
        self.start_page.new_truss.begin_typing()

    def show_workspace(self) -> None:
        self.banner.hide()
        self._turn_to(self.workspace, editing=True)
        self.workspace.canvas_panel.canvas.setFocus()

    def _turn_to(self, page: QWidget, editing: bool) -> None:
        self.editing = editing
        self._header.setVisible(editing)
        self.notes.setVisible(editing)
        self._pages.setCurrentWidget(page)
        self._refresh()

    def _refresh(self) -> None:
        # Qt shows the mark of unsaved changes at [*], and a doubled one as it stands.
        name = self.files.name.replace("[*]", "[*][*]")
        self.setWindowTitle(f"{name}[*] – DimTruss" if self.files.is_open else "DimTruss[*]")
        self.setWindowModified(self.files.modified)
        self._refresh_menus()

    def _refresh_menus(self) -> None:
        self.menus.refresh(self.editing, self.workspace.switches() if self.editing else {})

    def _say(self, text: str) -> None:
        self.statusBar().showMessage(shown(text), _MESSAGE_MS)
        self._has_just_spoken.start()

    def _drop_an_outdated_message(self) -> None:
        """Such as that the truss passes. An edit may speak of itself before it is recorded."""
        if not self._has_just_spoken.isActive():
            self.statusBar().clearMessage()

    def open_file(self, path: Path | None = None) -> None:
        if path and path.suffix.lower() == ".dxf":
            self.import_drawing(path)
        else:
            self.files.open(path)

    def open_example(self, example: Example) -> None:
        if self.files.may_leave():
            try:
                self.files.begin(Work(example.in_language(window_language()), None, ""), saved=True)
            except DimTrussError as error:
                show_error(self, self.tr("The example cannot be opened."), error)

    def import_drawing(self, path: Path | None = None) -> None:
        from dimtruss_ui.desktop.dialogs.import_dialog import ImportDialog

        path = path or choose_to_open(self, self.tr("Import a drawing"), f"{self.tr('DXF drawings')} (*.dxf)")
        if path is None:
            return
        dialog = ImportDialog(path, self)
        if accepted(dialog) and dialog.imported and self.files.may_leave():
            opened = open_defaults()
            project = opened.defaults.start(dialog.imported.project(), window_language())
            self.files.begin(Work(project, None, ""), saved=False)
            advice = self.tr(
                "Check the supports and purlins, give the building and its loads, then size the truss."
            )
            self.banner.say(f"{advice} {trouble_with(opened)}".strip())
            self.workspace.go_to("building")

    def edit_defaults(self) -> None:
        self.office.edit(self.document.settled_project if self.files.is_open else None, self)

    def close_project(self) -> None:
        if self.files.may_leave():
            self.files.close()
            self.banner.hide()
            self.show_start()

    def show_about(self) -> None:
        from dimtruss_ui.desktop.dialogs.about import AboutDialog

        accepted(AboutDialog(self))

    def show_manual(self, page: str = "docs/editor.md") -> None:
        self.manual.show_page(page)

    def show_first_steps(self) -> None:
        in_hungarian = language_spoken().code.startswith("hu")
        self.show_manual("docs/elso-teto.md" if in_hungarian else "docs/first-truss.md")

    def reset_layout(self) -> None:
        self.workspace.reset_layout()
        self._refresh_menus()

    def set_theme(self, mode: Mode, _chosen: bool = True) -> None:
        settings().setValue("theme", mode)
        theme().set_mode(mode)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped_file(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if path := _dropped_file(event.mimeData()):
            event.acceptProposedAction()
            # The program that is dragged from waits for as long as this event lasts.
            QTimer.singleShot(0, self, partial(self.open_file, path))

    def closeEvent(self, event: QCloseEvent) -> None:
        finish_typing()
        if not (self.files.may_leave() and self.workbench.may_leave()):
            event.ignore()
            return
        self.files.close()
        self._recovery.withdraw()
        self.document.shut_down()
        settings().setValue("geometry", self.saveGeometry())
        if "workspace" in vars(self):
            self.workspace.save_layout()
            self.workspace.shut_down()
        for child in self.findChildren(QWidget):
            if child.isWindow():
                child.close()


def _dropped_file(data: QMimeData) -> Path | None:
    paths = (Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile())
    return next((path for path in paths if path.suffix.lower() in (EXTENSION, ".dxf")), None)
