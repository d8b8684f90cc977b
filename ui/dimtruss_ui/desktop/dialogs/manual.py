"""The manual, shown in a window of its own."""

from __future__ import annotations

import html
import re
from importlib.resources import files
from pathlib import Path

from markdown_it import MarkdownIt
from PySide6.QtCore import QSize, Qt, QTimer, QUrl
from PySide6.QtGui import (
    QCursor,
    QDesktopServices,
    QImage,
    QImageReader,
    QKeySequence,
    QResizeEvent,
    QShortcut,
    QTextCursor,
    QTextDocument,
)
from PySide6.QtWidgets import (
    QGridLayout,
    QHBoxLayout,
    QLineEdit,
    QListWidgetItem,
    QTextBrowser,
    QToolButton,
    QToolTip,
    QWidget,
)

from dimtruss_ui.desktop.widgets.data_table import wrapping_list
from dimtruss_ui.desktop.widgets.fields import restyle
from dimtruss_ui.desktop.widgets.theme import icon, theme

_MARGIN = 22


def manual_folder() -> Path:
    """Holds README.md and docs/: in the installed package, or else the checkout."""
    package = Path(str(files("dimtruss_resources"))).resolve()
    return package / "manual" if (package / "manual").is_dir() else package.parents[1]


def pages_by_reader() -> dict[str, list[Path]]:
    """The README's list of pages, by its headings. The README itself comes first, under none."""
    folder = manual_folder()
    groups = {"": [folder / "README.md"]}
    for group in (folder / "README.md").read_text("utf-8").split("\n### ")[1:]:
        heading, _, table = group.partition("\n")
        groups[heading] = [folder / name for name in re.findall(r"(?m)^\| \[.*?\]\((docs/.*?)\)", table)]
    return groups


def manual_pages() -> dict[Path, str]:
    """With their titles, in the README's order."""
    pages = (page for group in pages_by_reader().values() for page in group)
    return {page: page.read_text("utf-8").partition("\n")[0].lstrip("# ") for page in pages}


def anchor_of(heading: str) -> str:
    """As GitHub makes it, so that the same links work in both."""
    words = html.unescape(re.sub(r"<[^>]+>", "", heading)).lower()
    return re.sub(r"[^\w\- ]", "", words).replace(" ", "-")


class _Page(QTextBrowser):
    def __init__(self) -> None:
        super().__init__()
        self.path: Path | None = None
        self.setOpenLinks(False)
        self._settle = QTimer(self, singleShot=True, interval=100)
        self._settle.timeout.connect(self.set_again)
        self._set_for = 0
        theme().changed.connect(self.set_again)

    def set_page(self, path: Path) -> None:
        self.path, self._set_for = path, self.viewport().width()
        colours, text = theme().colours, path.read_text("utf-8")
        if path.suffix != ".md":
            text = f"````\n{text}\n````"
        page = MarkdownIt("commonmark").enable("table").render(text)
        page = re.sub(
            r"<(h\d)>(.*?)</\1>", lambda m: f'<{m[1]}><a name="{anchor_of(m[2])}"></a>{m[2]}</{m[1]}>', page
        )
        page = page.replace("<table>", '<table class="ruled" cellpadding="5" cellspacing="0">')
        page = re.sub(r"<pre>(.*?)\n</code></pre>", _CODE_BLOCK.format(colours.window), page, flags=re.DOTALL)
        self.document().clear()
        self.document().setDocumentMargin(_MARGIN)
        self.document().setDefaultStyleSheet(
            f"a {{ color: {colours.accent}; text-decoration: none; }} h2, h3 {{ margin-top: 20px; }}"
            "table { border-collapse: collapse; margin-top: 6px; margin-bottom: 10px; }"
            f".ruled td {{ border-bottom: 1px solid {colours.border}; }}"
            f"th {{ text-align: left; background: {colours.window}; }} "
            "pre { white-space: pre-wrap; margin: 0; }"
            "p, li { margin-bottom: 8px; }"
        )
        self.setHtml(page)

    def set_again(self) -> None:
        if self.path:
            scroll = self.verticalScrollBar().value()
            self.set_page(self.path)
            self.verticalScrollBar().setValue(scroll)

    def loadResource(self, kind: int, name: QUrl | str) -> QImage | None:
        """Pictures, shrunk to the page. Nothing is fetched from a network."""
        url = QUrl(name)
        if (
            self.path is None
            or kind != QTextDocument.ResourceType.ImageResource.value
            or not url.isRelative()
        ):
            return None
        reader, ratio = QImageReader(str(self.path.parent / url.path())), self.devicePixelRatioF()
        width = min(reader.size().width(), self._set_for - 2 * _MARGIN - 12) * ratio
        reader.setScaledSize(
            reader.size().scaled(QSize(round(width), 10**5), Qt.AspectRatioMode.KeepAspectRatio)
        )
        image = reader.read()
        image.setDevicePixelRatio(ratio)
        return image

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if abs(self.viewport().width() - self._set_for) > 12:
            self._settle.start()


_CODE_BLOCK = (
    r'<table width="100%" cellpadding="8"><tr><td bgcolor="{}"><pre>\1</code></pre></td></tr></table>'
)


class ManualWindow(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(self.tr("DimTruss manual"))
        self.resize(QSize(1100, 760).boundedTo(self.screen().availableSize() * 0.9))
        self._rows: dict[Path, int] = {}
        self._trail: list[tuple[Path, int]] = []
        self.contents = wrapping_list()
        self.contents.setProperty("role", "contents")
        self.contents.setFixedWidth(210)
        self._list_pages()
        self.contents.currentRowChanged.connect(self._chosen)
        self.page = _Page()
        self.page.anchorClicked.connect(self.follow)
        self.back = QToolButton()
        self.back.setToolTip(self.tr("Back"))
        self.back.setIcon(icon("chevron-left"))
        self.back.setShortcut(QKeySequence.StandardKey.Back)
        self.back.clicked.connect(self._go_back)
        self.search = QLineEdit(placeholderText=self.tr("Search the manual"), clearButtonEnabled=True)
        self.search.returnPressed.connect(self._find)
        QShortcut(QKeySequence.StandardKey.Find, self, self.search.setFocus)
        QShortcut(QKeySequence.StandardKey.Cancel, self, self.close)
        tools = QHBoxLayout()
        tools.addWidget(self.back)
        tools.addWidget(self.search)
        layout = QGridLayout(self)
        layout.addLayout(tools, 0, 0)
        layout.addWidget(self.contents, 1, 0)
        layout.addWidget(self.page, 0, 1, 2, 1)
        layout.setColumnStretch(1, 1)

    def _list_pages(self) -> None:
        readers = {
            "For the designer": self.tr("For the designer"),
            "For the checker": self.tr("For the checker"),
            "For the shop": self.tr("For the shop"),
            "For the scripter": self.tr("For the scripter"),
            "For the contributor": self.tr("For the contributor"),
        }
        titles = manual_pages()
        for heading, pages in pages_by_reader().items():
            if heading:
                self._add_heading(readers.get(heading, heading))
            for page in pages:
                self._rows[page] = self.contents.count()
                self.contents.addItem(titles[page])

    def _add_heading(self, text: str) -> None:
        heading = QListWidgetItem(text, self.contents)
        # Disabled, so that the arrow keys and clicks pass over it.
        heading.setFlags(Qt.ItemFlag.NoItemFlags)
        font = heading.font()
        font.setBold(True)
        heading.setFont(font)
        heading.setSizeHint(QSize(0, round(1.7 * self.fontMetrics().height())))
        heading.setTextAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignBottom)

    def show_page(self, name: str) -> None:
        self.show()
        self.raise_()
        self.activateWindow()
        self._open(manual_folder() / name)

    def follow(self, link: QUrl) -> None:
        if link.scheme() in ("http", "https"):
            QDesktopServices.openUrl(link)
        elif self.page.path and link.isRelative():
            self._open(resolved(self.page.path, link.path()), link.fragment())

    def _open(self, path: Path, anchor: str = "") -> None:
        if not path.is_file():
            QToolTip.showText(QCursor.pos(), self.tr("This file is only in the program’s source."), self)
            return
        if self.page.path:
            self._trail.append((self.page.path, self.page.verticalScrollBar().value()))
        self._display(path)
        self.page.scrollToAnchor(anchor)

    def _display(self, path: Path) -> None:
        self.page.set_page(path)
        self.back.setEnabled(bool(self._trail))
        self.contents.blockSignals(True)
        self.contents.setCurrentRow(self._rows.get(path, -1))
        self.contents.blockSignals(False)

    def _chosen(self, row: int) -> None:
        for page, own in self._rows.items():
            if own == row:
                self._open(page)

    def _go_back(self) -> None:
        path, scroll = self._trail.pop()
        self._display(path)
        self.page.verticalScrollBar().setValue(scroll)

    def _find(self) -> None:
        """The next place, on this page or a later one."""
        word = self.search.text().strip()
        found = not word or self.page.find(word)
        current = self.contents.currentRow()
        for page in sorted(self._rows, key=lambda own: self._rows[own] <= current):
            if not found and word.lower() in page.read_text("utf-8").lower():
                self._open(page)
                self.page.moveCursor(QTextCursor.MoveOperation.Start)
                found = self.page.find(word)
        restyle(self.search, "invalid", not found)


def resolved(page: Path, link: str) -> Path:
    """Where a link leads. The resources lie elsewhere once they are installed."""
    _, inside, name = link.partition("resources/dimtruss_resources/")
    if inside:
        return Path(str(files("dimtruss_resources") / name))
    return (page.parent / link).resolve() if link else page
