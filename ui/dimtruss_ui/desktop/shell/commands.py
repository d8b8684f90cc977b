"""The window's commands as data: menus, tool bar and shortcuts are all made from this table."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from PySide6.QtCore import QObject
from PySide6.QtGui import QKeySequence

Keys = QKeySequence.StandardKey


@dataclass(frozen=True)
class Command:
    name: str
    text: str

    icon: str = ""
    keys: tuple[Keys | str, ...] = ()
    tip: str = ""
    needs: Literal["", "project", "result", "roof"] = ""
    """An open project on view; one that can be calculated; or a whole roof."""
    switch: bool = False


TOOL_BAR = ("new", "open", "save", None, "undo", "redo", None, "size", "explore", "report", "export")
"""None is a separator."""
LABELLED_TOOLS = ("size", "report", "export", "explore")
"""Where room is short, the last lose their names first."""


class Commands(QObject):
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
        tr = self.tr
        return {
            "file": [
                Command(
                    "new", tr("&New…"), "new", (Keys.New,), tr("Start a roof or a truss, or open an example")
                ),
                Command("open", tr("&Open…"), "open", (Keys.Open,), tr("Open a project")),
                Command(
                    "import",
                    tr("&Import DXF…"),
                    "import",
                    (),
                    tr("Make a truss from the axis lines of a drawing"),
                ),
                None,
                Command("save", tr("&Save"), "save", (Keys.Save,), tr("Save the project"), "project"),
                Command("save_as", tr("Save &as…"), "", (Keys.SaveAs, "Ctrl+Shift+S"), needs="project"),
                None,
                Command(
                    "report",
                    tr("Re&port…"),
                    "report",
                    (Keys.Print,),
                    tr("Preview, print or save the calculation"),
                    "result",
                ),
                Command(
                    "export",
                    tr("&Export…"),
                    "export",
                    ("Ctrl+E",),
                    tr("The whole job, or its drawings, order, lists or model"),
                    "result",
                ),
                Command(
                    "job",
                    tr("Export the whole &job…"),
                    keys=("Ctrl+Shift+E",),
                    tip=tr("The calculation, drawings, order and model, into one folder"),
                    needs="result",
                ),
                None,
                Command("close", tr("&Close project"), "", (Keys.Close,), needs="project"),
                Command("quit", tr("&Quit"), "", (Keys.Quit, "Ctrl+Q")),
            ],
            "edit": [
                Command("undo", tr("&Undo"), "undo", (Keys.Undo,), needs="project"),
                Command("redo", tr("&Redo"), "redo", (Keys.Redo, "Ctrl+Y"), needs="project"),
            ],
            "draw": [],
            "view": [
                Command("side", tr("&Forms"), keys=("F9",), needs="project", switch=True),
                Command("bottom", tr("&Results"), keys=("F10",), needs="project", switch=True),
                Command("plan", tr("Roof &plan"), keys=("F7",), needs="roof", switch=True),
                Command("apart", tr("&Selection in its own column"), needs="project", switch=True),
                Command("reset", tr("Reset the &layout"), needs="project"),
                None,
                Command("system", tr("S&ystem theme"), switch=True),
                Command("light", tr("L&ight theme"), switch=True),
                Command("dark", tr("&Dark theme"), switch=True),
            ],
            "design": [
                Command(
                    "size",
                    tr("&Size"),
                    "size",
                    ("F5",),
                    tr("Find the cheapest or the lightest sections, bolts and plates that pass"),
                    "project",
                ),
                Command(
                    "explore",
                    tr("&Explore…"),
                    "explore",
                    ("Shift+F5",),
                    tr("Size many layouts and rank them, or make a span table"),
                    "project",
                ),
                None,
                Command("loads", tr("&Load cases and combinations…"), keys=("Ctrl+L",), needs="project"),
                Command(
                    "buckling",
                    tr("&Buckling of the whole truss…"),
                    keys=("F6",),
                    tip=tr("See how the truss buckles sideways, and at what load"),
                    needs="result",
                ),
                Command("governing", tr("&Governing check"), keys=("Ctrl+G",), needs="result"),
                Command("problems", tr("&Problems"), "warning", ("F8",), needs="project"),
            ],
            "tools": [
                Command(
                    "catalogue",
                    tr("Section &catalogue…"),
                    "catalogue",
                    tip=tr("Your company's sections, and which are in stock"),
                ),
                Command(
                    "section",
                    tr("&Section properties"),
                    "section",
                    tip=tr("Properties, effective parts and buckling of a section"),
                ),
                Command(
                    "member",
                    tr("Compression &member"),
                    "member",
                    tip=tr("Resistance of a post or strut of one or two channels"),
                ),
                Command(
                    "column",
                    tr("C&olumn"),
                    "column",
                    tip=tr("Check a rolled or double-C column under a force and end moments"),
                ),
                Command(
                    "joint",
                    tr("End-plate &joint"),
                    "joint",
                    tip=tr("Resistance and stiffness of a rolled beam bolted to a column"),
                ),
                Command(
                    "tested",
                    tr("Section designed &by test"),
                    "tests",
                    tip=tr("Calibrate a special section's buckling curve to its tests"),
                ),
                Command(
                    "virtual",
                    tr("&Virtual test"),
                    "virtual-test",
                    tip=tr("Shell models of a member, a joint or the truss, for CalculiX"),
                ),
                Command(
                    "tests",
                    tr("Resistance from &tests"),
                    "tests",
                    tip=tr("Design resistance from your own test results"),
                ),
                None,
                Command(
                    "office",
                    tr("Office &defaults…"),
                    tip=tr("The company, annex, steel, bolts, stock and prices that start every new project"),
                ),
            ],
            "help": [
                Command("manual", tr("&Manual"), "help", (Keys.HelpContents,), tr("Open the manual")),
                Command("first", tr("Your &first roof")),
                None,
                Command("about", tr("&About DimTruss")),
            ],
        }
