"""The window's commands as data: menus, tool bar and shortcuts are all made from this table."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Literal

from PySide6.QtCore import QObject
from PySide6.QtGui import QKeySequence

if TYPE_CHECKING:
    from dimtruss_ui.desktop.shell.window import MainWindow

Keys = QKeySequence.StandardKey


@dataclass(frozen=True)
class Command:
    name: str
    text: str
    run: Callable[..., object]
    """A switch is given its new state."""
    icon: str = ""
    keys: tuple[Keys | str, ...] = ()
    tip: str = ""
    needs: Literal["", "project", "result"] = ""
    """An open project on view; or one that can be calculated."""
    switch: bool = False


TOOL_BAR = ("new", "open", "save", None, "undo", "redo", None, "size", "explore", "report", "export")
"""None is a separator."""
LABELLED_TOOLS = ("size", "explore", "report", "export")


class Commands(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window

    def titles(self) -> dict[str, str]:
        tr = self.tr
        return {
            "file": tr("&File"),
            "edit": tr("&Edit"),
            "draw": tr("D&raw"),
            "view": tr("&View"),
            "design": tr("&Design"),
            "tools": tr("&Tools"),
            "help": tr("&Help"),
        }

    def by_menu(self) -> dict[str, list[Command | None]]:
        """None is a separator. The drawing adds its own actions to Edit, Draw and View."""
        w, tr = self._window, self.tr
        return {
            "file": [
                Command(
                    "new",
                    tr("&New truss…"),
                    w.show_start,
                    "new",
                    (Keys.New,),
                    tr("Start a truss, or open an example"),
                ),
                Command("open", tr("&Open…"), w.open_file, "open", (Keys.Open,), tr("Open a project")),
                Command(
                    "import",
                    tr("&Import DXF…"),
                    w.import_drawing,
                    "import",
                    (),
                    tr("Make a truss from the axis lines of a drawing"),
                ),
                None,
                Command(
                    "save", tr("&Save"), w.files.save, "save", (Keys.Save,), tr("Save the project"), "project"
                ),
                Command(
                    "save_as",
                    tr("Save &as…"),
                    w.files.save_as,
                    "",
                    (Keys.SaveAs, "Ctrl+Shift+S"),
                    needs="project",
                ),
                None,
                Command(
                    "report",
                    tr("Re&port…"),
                    w.report,
                    "report",
                    (Keys.Print,),
                    tr("Preview, print or save the calculation"),
                    "result",
                ),
                Command(
                    "export",
                    tr("&Export…"),
                    w.export,
                    "export",
                    ("Ctrl+E",),
                    tr("Shop drawings, parts lists and results"),
                    "result",
                ),
                None,
                Command("close", tr("&Close project"), w.close_project, "", (Keys.Close,), needs="project"),
                Command("quit", tr("&Quit"), w.close, "", (Keys.Quit, "Ctrl+Q")),
            ],
            "edit": [
                Command(
                    "undo", tr("&Undo"), w.document.undo_stack.undo, "undo", (Keys.Undo,), needs="project"
                ),
                Command(
                    "redo",
                    tr("&Redo"),
                    w.document.undo_stack.redo,
                    "redo",
                    (Keys.Redo, "Ctrl+Y"),
                    needs="project",
                ),
            ],
            "draw": [],
            "view": [
                Command("side", tr("&Forms"), w.show_side, keys=("F9",), needs="project", switch=True),
                Command("bottom", tr("&Results"), w.show_bottom, keys=("F10",), needs="project", switch=True),
                Command(
                    "apart",
                    tr("&Selection in its own column"),
                    w.set_selection_apart,
                    needs="project",
                    switch=True,
                ),
                Command("reset", tr("Reset the &layout"), w.reset_layout, needs="project"),
                None,
                Command("system", tr("S&ystem theme"), partial(w.set_theme, "system"), switch=True),
                Command("light", tr("L&ight theme"), partial(w.set_theme, "light"), switch=True),
                Command("dark", tr("&Dark theme"), partial(w.set_theme, "dark"), switch=True),
            ],
            "design": [
                Command(
                    "size",
                    tr("&Size"),
                    w.size_truss,
                    "size",
                    ("F5",),
                    tr("Find the lightest sections, bolts and plates that pass"),
                    "project",
                ),
                Command(
                    "explore",
                    tr("&Explore…"),
                    w.explore,
                    "explore",
                    ("Shift+F5",),
                    tr("Size many layouts and rank them, or make a span table"),
                    "project",
                ),
                None,
                Command(
                    "loads",
                    tr("&Load cases and combinations…"),
                    w.show_loads,
                    keys=("Ctrl+L",),
                    needs="project",
                ),
                Command(
                    "governing", tr("&Governing check"), w.show_governing, keys=("Ctrl+G",), needs="result"
                ),
                Command("problems", tr("&Problems"), w.show_problems, "warning", ("F8",), needs="project"),
            ],
            "tools": [
                Command(
                    "catalogue",
                    tr("Section &catalogue…"),
                    w.workbench.open_catalogue,
                    "catalogue",
                    tip=tr("Your company's sections, and which are in stock"),
                ),
                Command(
                    "section",
                    tr("&Section properties"),
                    w.workbench.open_section,
                    "section",
                    tip=tr("Properties, effective parts and buckling of a section"),
                ),
                Command(
                    "member",
                    tr("Compression &member"),
                    w.workbench.open_member,
                    "member",
                    tip=tr("Resistance of a column or strut of one or two channels"),
                ),
                Command(
                    "tests",
                    tr("Resistance from &tests"),
                    w.workbench.open_tests,
                    "tests",
                    tip=tr("Design resistance from your own test results"),
                ),
            ],
            "help": [
                Command(
                    "manual",
                    tr("&Manual"),
                    w.show_manual,
                    "help",
                    (Keys.HelpContents,),
                    tr("Open the manual"),
                ),
                Command("first", tr("Your &first truss"), partial(w.show_manual, "docs/first-truss.md")),
                None,
                Command("about", tr("&About DimTruss"), w.show_about),
            ],
        }
