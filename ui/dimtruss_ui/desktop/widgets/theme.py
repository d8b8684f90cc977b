"""Light and dark colours, and the icons that follow them."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from functools import cache, lru_cache
from importlib.resources import files
from pathlib import Path
from string import Template
from typing import Literal

from PySide6.QtCore import QByteArray, QObject, QRect, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QGuiApplication, QIcon, QIconEngine, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication

Mode = Literal["system", "light", "dark"]
MODES: tuple[Mode, ...] = ("system", "light", "dark")


@dataclass(frozen=True)
class Colours:
    """Each role as `#rrggbb`."""

    window: str
    base: str
    """Behind fields, tables and documents."""
    canvas: str
    hover: str
    grid: str
    border: str
    text: str
    muted: str
    disabled: str
    accent: str
    on_accent: str
    selection: str
    """Behind selected rows and pressed tools."""
    passes: str
    warning: str
    fails: str
    passes_fill: str
    warning_fill: str
    fails_fill: str


LIGHT = Colours(
    window="#f3f4f6",
    base="#ffffff",
    canvas="#ffffff",
    hover="#e6e9ee",
    grid="#e8ebef",
    border="#cdd2da",
    text="#1d2430",
    muted="#5d6776",
    disabled="#a2a9b4",
    accent="#1763c6",
    on_accent="#ffffff",
    selection="#d7e6fa",
    passes="#14713d",
    warning="#8f5a00",
    fails="#bf2222",
    passes_fill="#ddf2e4",
    warning_fill="#fdf0d2",
    fails_fill="#fde3e1",
)
DARK = Colours(
    window="#25282e",
    base="#1b1d22",
    canvas="#17191d",
    hover="#333841",
    grid="#2b2f36",
    border="#434955",
    text="#e3e6eb",
    muted="#9ca5b3",
    disabled="#646b77",
    accent="#64a8ff",
    on_accent="#0c1726",
    selection="#27446b",
    passes="#66d391",
    warning="#f0bc58",
    fails="#ff8a80",
    passes_fill="#1c3a29",
    warning_fill="#40341a",
    fails_fill="#4a2323",
)


class Theme(QObject):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.mode: Mode = "light"
        self.colours = LIGHT
        self._follows_system = False

    @property
    def dark(self) -> bool:
        return self.colours is DARK

    def set_mode(self, mode: Mode) -> None:
        """Dress the whole application."""
        self.mode = mode
        hints = QGuiApplication.styleHints()
        if not self._follows_system:
            self._follows_system = True
            QApplication.setStyle("Fusion")
            hints.colorSchemeChanged.connect(self._dress)
        # This also colours the title bar, where the platform draws it.
        schemes = {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}
        hints.setColorScheme(schemes.get(mode, Qt.ColorScheme.Unknown))
        self._dress()

    def _dress(self) -> None:
        system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
        self.colours = DARK if self.mode == "dark" or (self.mode == "system" and system_is_dark) else LIGHT
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        sheet = _style_sheet(self.colours)
        if application.styleSheet() != sheet:
            application.setPalette(_palette(self.colours))
            application.setStyleSheet(sheet)
            self.changed.emit()


@cache
def theme() -> Theme:
    return Theme()


def colour(role: str) -> QColor:
    """A role of `Colours` in the present theme."""
    return QColor(getattr(theme().colours, role))


@cache
def icon(name: str, role: str = "text") -> QIcon:
    """`icons/NAME.svg`, whose `currentColor` is the role's colour in whichever theme is on."""
    _drawing(name)
    return QIcon(_TintedIcon(name, role))


def _icon_folder() -> Path:
    return Path(str(files("dimtruss_resources") / "icons"))


@cache
def _drawing(name: str) -> str:
    return (_icon_folder() / f"{name}.svg").read_text("utf-8")


@lru_cache(maxsize=512)
def _tinted(name: str, tint: str, width: int, height: int) -> QPixmap:
    pixmap = QPixmap(width, height)
    pixmap.fill(Qt.GlobalColor.transparent)
    renderer = QSvgRenderer(QByteArray(_drawing(name).replace("currentColor", tint).encode()))
    renderer.setAspectRatioMode(Qt.AspectRatioMode.KeepAspectRatio)
    with QPainter(pixmap) as painter:
        renderer.render(painter, QRectF(pixmap.rect()))
    return pixmap


class _TintedIcon(QIconEngine):
    def __init__(self, name: str, role: str) -> None:
        super().__init__()
        self._name = name
        self._role = role

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        tint = getattr(theme().colours, "disabled" if mode == QIcon.Mode.Disabled else self._role)
        return QPixmap(_tinted(self._name, tint, max(1, size.width()), max(1, size.height())))

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        painter.drawPixmap(rect, self.pixmap(rect.size() * painter.device().devicePixelRatioF(), mode, state))

    def clone(self) -> QIconEngine:
        return _TintedIcon(self._name, self._role)


def _palette(colours: Colours) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(colours.window), QColor(colours.window))
    texts = (role.WindowText, role.Text, role.ButtonText)
    for value, roles in (
        (colours.base, (role.Base, role.ToolTipBase)),
        (colours.window, (role.AlternateBase,)),
        (colours.text, (*texts, role.ToolTipText, role.HighlightedText)),
        (colours.muted, (role.PlaceholderText,)),
        (colours.selection, (role.Highlight,)),
        (colours.accent, (role.Link, role.LinkVisited, role.Accent)),
        (colours.border, (role.Mid,)),
    ):
        for each in roles:
            palette.setColor(each, QColor(value))
    for each in (*texts, role.PlaceholderText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(colours.disabled))
    return palette


def _style_sheet(colours: Colours) -> str:
    sheet = Template((files("dimtruss_resources") / "window.qss").read_text("utf-8"))
    return sheet.substitute(asdict(colours), icons=_icon_folder().as_posix())
