"""Makes the menus and the tool bar from the table of commands, and keeps them true to the window's state."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QSize, Signal
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QToolBar

from dimtruss_ui.desktop.shell.commands import LABELLED_TOOLS, TOOL_BAR, Command, Commands
from dimtruss_ui.desktop.shell.project_files import recent_files, set_recent_files
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.widgets.fields import finish_typing, plain_tip
from dimtruss_ui.desktop.widgets.theme import MODES, icon, theme
from dimtruss_ui.desktop.widgets.tool_bar import ShrinkingToolBar


class Menus(QObject):
    file_wanted = Signal(Path)

    def __init__(
        self, window: QMainWindow, document: Document, handlers: Mapping[str, Callable[..., object]]
    ) -> None:
        """`handlers` are by the commands' names. That of a switch is given its new state."""
        super().__init__(window)
        self._window = window
        self._document = document
        self._handlers = handlers
        self._commands: dict[str, Command] = {}
        self._borrowed: dict[QMenu, list[QAction]] = {}
        self._editing = False
        self.actions: dict[str, QAction] = {}
        self.menus: dict[str, QMenu] = {}
        table = Commands(self)
        for name, commands in table.by_menu().items():
            menu = self.menus[name] = window.menuBar().addMenu(table.titles()[name])
            menu.installEventFilter(self)
            for command in commands:
                if command:
                    menu.addAction(self._action(command))
                else:
                    menu.addSeparator()
        self.actions["quit"].setMenuRole(QAction.MenuRole.QuitRole)
        self.actions["about"].setMenuRole(QAction.MenuRole.AboutRole)
        themes = QActionGroup(self)
        for mode in MODES:
            themes.addAction(self.actions[mode])

        self.recent = QMenu(self.tr("Open &recent"), window)
        self.recent.aboutToShow.connect(self._list_recent)
        self.menus["file"].insertMenu(self.actions["import"], self.recent)
        self.back = QAction(icon("chevron-left"), self.tr("Back to the open project"), self)

        self.tool_bar = self._tool_bar()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """In an open menu a letter picks an entry, and not the drawing's tool of that key."""
        if event.type() == QEvent.Type.ShortcutOverride:
            event.accept()
            return True
        return False

    def borrow(self, actions: dict[str, list[QAction | None]]) -> None:
        """The drawing's own, which are in the menus only while it is on view."""
        for name, listed in actions.items():
            self._borrowed[self.menus[name]] = [
                action or self._separator() for action in (None, *listed, None)
            ]

    def refresh(self, editing: bool, switches: Mapping[str, bool]) -> None:
        """`editing` tells whether the editor is on view, and not the start page."""
        stack = self._document.undo_stack
        has = {"": True, "project": editing, "result": editing and self._document.result is not None}
        has["roof"] = editing and self._document.project.roof is not None
        steps = {"undo": stack.canUndo(), "redo": stack.canRedo()}
        for name, command in self._commands.items():
            self.actions[name].setEnabled(has[command.needs] and steps.get(name, True))
        for name, verb, step in (
            ("undo", self.tr("Undo"), stack.undoText()),
            ("redo", self.tr("Redo"), stack.redoText()),
        ):
            text = f"{verb}: {step}" if step else verb
            self.actions[name].setText(text.replace("&", "&&"))
            self._set_tip(self.actions[name], text)
        self.actions[theme().mode].setChecked(True)
        for name, on in switches.items():
            self.actions[name].setChecked(on)
        if editing != self._editing:
            self._editing = editing
            self._place_borrowed()
        for menu in self.menus.values():
            menu.menuAction().setVisible(not menu.isEmpty())

    def _place_borrowed(self) -> None:
        for menu, actions in self._borrowed.items():
            if not self._editing:
                for action in actions:
                    menu.removeAction(action)
            elif menu is self.menus["view"]:
                menu.insertActions(menu.actions()[0], actions)
            else:
                menu.addActions(actions)

    def _separator(self) -> QAction:
        action = QAction(self)
        action.setSeparator(True)
        return action

    def _action(self, command: Command) -> QAction:
        action = self.actions[command.name] = QAction(command.text, self._window)
        self._commands[command.name] = command
        if command.icon:
            action.setIcon(icon(command.icon))
        keys = [
            sequence
            for key in command.keys
            for sequence in ([QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key))
        ]
        # A key that is bound twice does nothing.
        action.setShortcuts(list({key.toString(): key for key in keys}.values()))
        action.setCheckable(command.switch)
        action.setMenuRole(QAction.MenuRole.NoRole)
        action.setStatusTip(command.tip)
        action.setIconText(action.iconText().removesuffix("…"))
        self._set_tip(action, command.tip or action.iconText())
        action.triggered.connect(partial(self._run, command))
        return action

    def _set_tip(self, action: QAction, text: str) -> None:
        keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        action.setToolTip(plain_tip(f"{text} ({keys})" if keys else text))

    def _run(self, command: Command, *_: object) -> None:
        checked = self.actions[command.name].isChecked()
        finish_typing()
        self._document.cancel_drag()
        # What was being typed may have made the truss unsound.
        if self.actions[command.name].isEnabled():
            self._handlers[command.name](*([checked] if command.switch else []))

    def _tool_bar(self) -> QToolBar:
        bar = ShrinkingToolBar()
        bar.setIconSize(QSize(20, 20))
        for name in TOOL_BAR:
            if name is None:
                bar.addSeparator()
            elif name in self.actions:
                bar.addAction(self.actions[name])
        bar.label(self.actions[name] for name in LABELLED_TOOLS if name in self.actions)
        return bar

    def _list_recent(self) -> None:
        self.recent.clear()
        paths = recent_files()
        for path in paths:
            action = self.recent.addAction(path.name.replace("&", "&&"))
            action.setStatusTip(str(path))
            action.triggered.connect(lambda _=False, path=path: self.file_wanted.emit(path))
        self.recent.addSeparator()
        clear = self.recent.addAction(self.tr("Clear the list"))
        clear.setEnabled(bool(paths))
        clear.triggered.connect(lambda: set_recent_files([]))
