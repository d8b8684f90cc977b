"""Previews, prints and saves the calculation report."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtCore import QBuffer, QByteArray, QMargins, QModelIndex, QPointF, QRect, Qt
from PySide6.QtGui import QKeySequence, QPageSize, QPainter, QShortcut
from PySide6.QtPdf import QPdfBookmarkModel, QPdfDocument
from PySide6.QtPdfWidgets import QPdfView
from PySide6.QtPrintSupport import QAbstractPrintDialog, QPrintDialog, QPrinter
from PySide6.QtWidgets import (
    QDialog,
    QHBoxLayout,
    QProgressBar,
    QProgressDialog,
    QPushButton,
    QSizePolicy,
    QSplitter,
    QStackedWidget,
    QTreeView,
    QVBoxLayout,
    QWidget,
)

from dimtruss import DesignResult
from dimtruss.errors import DimTrussError
from dimtruss.files import write_atomic
from dimtruss.messages import joined
from dimtruss_reports.calculation import LENGTHS, Length, Report, build_report
from dimtruss_ui.desktop.forms.languages import ProjectLanguageField
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.translation import filled, in_words
from dimtruss_ui.desktop.widgets import prompts
from dimtruss_ui.desktop.widgets.fields import ComboBox, plain_label
from dimtruss_ui.desktop.widgets.jobs import Job

_PRINT_DPI = 400
_ZOOMS = (0.75, 1.0, 1.25, 1.5, 2.0, 3.0)
_LENGTH_SETTING = "report/length"


class ReportDialog(QDialog):
    """The report is made off the window's thread, once for each length that is asked for."""

    def __init__(
        self,
        result: DesignResult,
        parent: QWidget | None = None,
        path: Path | None = None,
        document: Document | None = None,
    ) -> None:
        """`path` is the project's file, beside which the PDF is offered. `document` takes a new language."""
        super().__init__(parent)
        self.design, self._path = result, path
        self._reports: dict[Length, Report] = {}
        self._job: Job | None = None
        self._making: tuple[DesignResult, Length] = (result, "standard")
        self.language_box = ProjectLanguageField(result, document)
        self.language_box.result_changed.connect(self._start_again)
        self._closed = False
        self.setWindowTitle(self.tr("Calculation report"))
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        room = self.screen().availableSize()
        self.resize(min(1120, room.width() - 40), min(940, room.height() - 60))

        self.pdf = QPdfDocument(self)
        self._buffer = QBuffer(self)
        layout = QVBoxLayout(self)
        layout.addLayout(self._choices())
        layout.addWidget(self._preview(), 1)
        self.lost_text = plain_label(role="warning", wrap=True)
        self.lost_text.hide()
        layout.addWidget(self.lost_text)
        layout.addLayout(self._buttons())
        self._show()

    @property
    def length(self) -> Length:
        return LENGTHS[self.length_box.currentIndex()]

    @property
    def report(self) -> Report | None:
        """The one on view. None while it is being made."""
        return self._reports.get(self.length)

    def _choices(self) -> QHBoxLayout:
        self.length_box, self.zoom_box = ComboBox(), ComboBox()
        self.length_box.addItems(
            [
                self.tr("Summary") if self.design.project.roof else self.tr("Summary: two pages"),
                self.tr("Standard: the working of the governing checks"),
                self.tr("Full: the working of every part"),
            ]
        )
        last = prompts.settings().value(_LENGTH_SETTING)
        self.length_box.setCurrentIndex(next((i for i, name in enumerate(LENGTHS) if name == last), 1))
        self.length_box.currentIndexChanged.connect(self._show)
        self.zoom_box.addItems([self.tr("Page width"), self.tr("Whole page"), *(f"{z:.0%}" for z in _ZOOMS)])
        self.zoom_box.currentIndexChanged.connect(self._zoom)
        self.page_label = plain_label(role="muted")
        row = QHBoxLayout()
        for text, box in (
            (self.tr("&Length"), self.length_box),
            (self.tr("L&anguage"), self.language_box),
            (self.tr("&Zoom"), self.zoom_box),
        ):
            label = plain_label(text)
            label.setBuddy(box)
            box.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToContents)
            box.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
            row.addWidget(label)
            row.addWidget(box)
            row.addSpacing(12)
        row.addStretch()
        row.addWidget(self.page_label)
        return row

    def _preview(self) -> QStackedWidget:
        self.view = QPdfView()
        self.view.setDocument(self.pdf)
        self.view.setPageMode(QPdfView.PageMode.MultiPage)
        self.view.setZoomMode(QPdfView.ZoomMode.FitToWidth)
        self.view.setDocumentMargins(QMargins(10, 10, 10, 10))
        self.view.setAccessibleName(self.tr("Preview"))
        self.view.pageNavigator().currentPageChanged.connect(self._show_page)
        bookmarks = QPdfBookmarkModel(self)
        bookmarks.setDocument(self.pdf)
        self.contents = QTreeView(headerHidden=True)
        self.contents.setModel(bookmarks)
        self.contents.setAccessibleName(self.tr("Contents"))
        self.contents.selectionModel().currentChanged.connect(self._jump)
        self.contents.clicked.connect(self._jump)
        splitter = QSplitter(childrenCollapsible=False)
        splitter.addWidget(self.contents)
        splitter.addWidget(self.view)
        splitter.setStretchFactor(1, 1)
        splitter.setSizes([270, 830])

        waiting = QWidget()
        self.notice = plain_label(wrap=True)
        self.notice.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._busy = QProgressBar(maximum=0, textVisible=False)
        self._busy.setFixedWidth(260)
        column = QVBoxLayout(waiting)
        column.addStretch()
        column.addWidget(self.notice)
        column.addWidget(self._busy, alignment=Qt.AlignmentFlag.AlignCenter)
        column.addStretch()
        self._stack = QStackedWidget()
        self._stack.addWidget(waiting)
        self._stack.addWidget(splitter)
        return self._stack

    def _remark_on(self, result: DesignResult) -> str:
        remarks = {
            "passes": self.tr("Page one lists the waivers.") if result.waived else "",
            "incomplete": self.tr("This design is incomplete, and every page says so."),
            "fails": self.tr("This design fails, and every page says so."),
        }
        return remarks[result.verdict]

    def _buttons(self) -> QHBoxLayout:
        self.status = plain_label(self._remark_on(self.design))
        self.status.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.print_button = QPushButton(self.tr("&Print…"), autoDefault=False)
        self.save_button = QPushButton(self.tr("&Save PDF…"), default=True)
        self.save_button.setProperty("primary", True)
        close = QPushButton(self.tr("Close"), autoDefault=False)
        self.print_button.clicked.connect(self._print)
        self.save_button.clicked.connect(self._save)
        close.clicked.connect(self.reject)
        QShortcut(QKeySequence.StandardKey.Print, self, self.print_button.click)
        QShortcut(QKeySequence.StandardKey.Save, self, self.save_button.click)
        row = QHBoxLayout()
        row.addWidget(self.status, 1)
        for button in (self.print_button, self.save_button, close):
            row.addWidget(button)
        return row

    @property
    def _is_making_this(self) -> bool:
        design, length = self._making
        return design is self.design and length == self.length

    def _start_again(self) -> None:
        self.design = self.language_box.result
        self._reports.clear()
        self._show()

    def _show(self) -> None:
        report = self.report
        self.print_button.setEnabled(report is not None)
        self.save_button.setEnabled(report is not None)
        self._stack.setCurrentIndex(report is not None)
        self.page_label.clear()
        if self._job and not self._is_making_this:
            self._job.cancel()
        if report is None:
            self.notice.setText(self.tr("Setting the report…"))
            self._busy.show()
            self._start()
            return
        self.status.setText(self._remark_on(report.result))
        self.lost_text.setText(joined("\n", map(str, report.lost_text)))
        self.lost_text.setVisible(bool(report.lost_text))
        self.pdf.close()
        self._buffer.close()
        self._buffer.setData(QByteArray(report.data))
        self._buffer.open(QBuffer.OpenModeFlag.ReadOnly)
        self.pdf.load(self._buffer)
        self.contents.setVisible(self.length != "summary")
        self.view.verticalScrollBar().setValue(0)
        self._show_page(0)

    def _start(self) -> None:
        """One job at a time: a cancelled one calls again when it has stopped."""
        if self._job is None:
            design, length = self._making = self.design, self.length
            self._job = Job(lambda progress: build_report(design, length, lambda: progress(0.0, "")), self)
            self._job.finished.connect(self._made)
            self._job.start()

    def _made(self) -> None:
        job, self._job = self._job, None
        if job is None or self._closed:
            return
        self._busy.hide()
        self.notice.setText(self.tr("The report could not be made."))
        try:
            design, length = self._making
            if (report := job.outcome()) and design is self.design:
                self._reports[length] = report
        except DimTrussError as error:
            self.notice.setText(f"{self.notice.text()}\n{in_words(error)}")
            if self._is_making_this:
                return
        if self._is_making_this or self.report is None:
            self._show()

    def _show_page(self, page: int) -> None:
        if self.report:
            self.page_label.setText(filled(self.tr("Page {} of {}"), page + 1, self.report.pages))

    def _jump(self, index: QModelIndex) -> None:
        if not index.isValid():
            return
        page, place = (index.data(QPdfBookmarkModel.Role[role].value) for role in ("Page", "Location"))
        self.view.pageNavigator().jump(page, QPointF())
        # The view goes to a page, but not to a place on it.
        bar = self.view.verticalScrollBar()
        pitch = (bar.maximum() + bar.pageStep()) / self.pdf.pageCount()
        bar.setValue(round(pitch * (page + place.y() / self.pdf.pagePointSize(page).height())))

    def _zoom(self, index: int) -> None:
        page, modes = self.view.pageNavigator().currentPage(), QPdfView.ZoomMode
        self.view.setZoomMode((modes.FitToWidth, modes.FitInView, modes.Custom)[min(index, 2)])
        if index >= 2:
            self.view.setZoomFactor(_ZOOMS[index - 2])
        bar = self.view.verticalScrollBar()
        bar.setValue(round((bar.maximum() + bar.pageStep()) * page / max(self.pdf.pageCount(), 1)))

    def _save(self) -> None:
        if (report := self.report) is None:
            return
        name = prompts.file_stem(self.design.project.project.name) or self.tr("report")
        suggestion = self._path.with_suffix(".pdf") if self._path else Path(f"{name}.pdf")
        if path := prompts.choose_to_save(self, self.tr("Save the report"), suggestion, self.tr("PDF")):
            try:
                write_atomic(path, report.data)
            except DimTrussError as error:
                prompts.show_error(self, self.tr("The report was not saved."), error)
            else:
                self.status.setText(filled(self.tr("Saved as {}"), path))

    def _print(self) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
        printer.setDocName(self.design.project.project.name)
        chooser = QPrintDialog(printer, self)
        chooser.setOption(QAbstractPrintDialog.PrintDialogOption.PrintCurrentPage)
        chooser.setMinMax(1, self.pdf.pageCount())
        if chooser.exec() == QDialog.DialogCode.Accepted:
            try:
                self.print_on(printer)
            except DimTrussError as error:
                prompts.show_error(self, self.tr("The report was not printed."), error)
        chooser.deleteLater()

    def print_on(self, printer: QPrinter) -> None:
        """The pages that the printer's settings ask for, each fitted to the paper."""
        pages, ranges = list(range(self.pdf.pageCount())), printer.pageRanges()
        if printer.printRange() == QPrinter.PrintRange.CurrentPage:
            pages = [self.view.pageNavigator().currentPage()]
        elif not ranges.isEmpty():
            pages = [page for page in pages if ranges.contains(page + 1)]
        if printer.pageOrder() == QPrinter.PageOrder.LastPageFirst:
            pages.reverse()
        pages *= 1 if printer.supportsMultipleCopies() else printer.copyCount()
        printer.setFullPage(True)  # The report has margins of its own.
        painter = QPainter()
        if not painter.begin(printer):
            place = printer.outputFileName() or printer.printerName()
            raise DimTrussError(
                place,
                self.tr("the printer did not start"),
                self.tr("Choose another, or save the PDF and print that."),
            )
        progress = QProgressDialog(self.tr("Printing…"), self.tr("Cancel"), 0, len(pages), self)
        progress.setWindowModality(Qt.WindowModality.WindowModal)
        progress.setMinimumDuration(300)
        try:
            for done, page in enumerate(pages):
                progress.setValue(done)
                if progress.wasCanceled():
                    printer.abort()
                    return
                if done:
                    printer.newPage()
                image = self.pdf.render(page, (self.pdf.pagePointSize(page) * (_PRINT_DPI / 72)).toSize())
                paper = painter.viewport()
                target = QRect(
                    paper.topLeft(), image.size().scaled(paper.size(), Qt.AspectRatioMode.KeepAspectRatio)
                )
                target.moveCenter(paper.center())
                painter.drawImage(target, image)
        finally:
            painter.end()
            progress.reset()
            progress.deleteLater()
        self.status.setText(self.tr("Sent to the printer."))

    def done(self, outcome: int) -> None:
        self._closed = True
        if self._job:
            self._job.stop()
        prompts.settings().setValue(_LENGTH_SETTING, self.length)
        super().done(outcome)


def show_report(
    result: DesignResult, parent: QWidget, path: Path | None = None, document: Document | None = None
) -> None:
    dialog = ReportDialog(result, parent, path, document)
    dialog.exec()
    dialog.deleteLater()
