import numpy as np
import pytest
from PySide6.QtCore import QSize, Qt
from PySide6.QtPdf import QPdfDocument
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QFileDialog

import dimtruss
from dimtruss.errors import DimTrussError
from dimtruss_ui.desktop.dialogs.report_dialog import ReportDialog
from dimtruss_ui.desktop.widgets import prompts
from tests.reports.trusses import designed

PATIENCE_MS = 120_000


@pytest.fixture
def open_dialog(qtbot, tmp_path):
    def opened(length, result=None, wait=True):
        prompts.settings().setValue("report/length", length)
        dialog = ReportDialog(result or designed("short"), path=tmp_path / "hall.dimtruss")
        qtbot.addWidget(dialog, before_close_func=ReportDialog.reject)
        dialog.show()
        if wait:
            qtbot.waitUntil(dialog.save_button.isEnabled, timeout=PATIENCE_MS)
        return dialog

    return opened


def inkiness(document, page):
    """For each band across the page."""
    image = document.render(page, QSize(420, 594))
    blue, *_, alpha = np.array(image.constBits(), float).reshape(33, -1, 4).transpose(2, 0, 1)
    return ((255 - blue) * alpha).mean(axis=1)


def file_printer(path):
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setOutputFileName(str(path))
    return printer


def test_the_length_is_chosen_previewed_and_remembered(open_dialog, qtbot):
    dialog = open_dialog("summary")
    assert dialog.pdf.pageCount() == 2
    qtbot.keyClick(dialog.length_box, Qt.Key.Key_Down)
    assert not dialog.save_button.isEnabled() and not dialog.view.isVisible()
    qtbot.waitUntil(dialog.save_button.isEnabled, timeout=PATIENCE_MS)
    assert dialog.pdf.pageCount() == dialog.report.pages > 10

    qtbot.waitUntil(lambda: dialog.contents.viewport().width() > 0)
    model = dialog.contents.model()
    last = model.index(model.rowCount() - 1, 0)
    qtbot.mouseClick(
        dialog.contents.viewport(), Qt.MouseButton.LeftButton, pos=dialog.contents.visualRect(last).center()
    )
    assert dialog.view.pageNavigator().currentPage() >= dialog.report.pages - 2
    dialog.reject()
    assert prompts.settings().value("report/length") == "standard"


def test_a_long_report_gives_way_to_another_length(open_dialog, qtbot):
    dialog = open_dialog("full", wait=False)
    qtbot.keyClick(dialog.length_box, Qt.Key.Key_Home)
    qtbot.waitUntil(dialog.save_button.isEnabled, timeout=PATIENCE_MS)
    assert dialog.pdf.pageCount() == 2


def test_closing_stops_the_work(open_dialog, qtbot):
    dialog = open_dialog("full", wait=False)
    qtbot.keyClick(dialog, Qt.Key.Key_Escape)
    assert not dialog.isVisible() and dialog.report is None


def test_what_is_saved_is_what_was_previewed(open_dialog, qtbot, monkeypatch, tmp_path):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda parent, title, offered, kinds: (offered, ""))
    dialog = open_dialog("summary")
    qtbot.mouseClick(dialog.save_button, Qt.MouseButton.LeftButton)
    assert (tmp_path / "hall.pdf").read_bytes() == dialog.report.data
    assert "hall.pdf" in dialog.status.text()


def test_a_failed_save_is_told(open_dialog, qtbot, monkeypatch, tmp_path):
    errors = []
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "gone" / "a.pdf"), ""))
    monkeypatch.setattr(prompts, "show_error", lambda parent, headline, error: errors.append(error))
    dialog = open_dialog("summary")
    qtbot.mouseClick(dialog.save_button, Qt.MouseButton.LeftButton)
    assert len(errors) == 1 and "Saved" not in dialog.status.text()


def test_it_prints_the_pages_asked_for(open_dialog, tmp_path):
    dialog, printer = open_dialog("summary"), file_printer(tmp_path / "paper.pdf")
    printer.setFromTo(2, 2)
    dialog.print_on(printer)
    paper = QPdfDocument(dialog)
    paper.load(str(tmp_path / "paper.pdf"))
    assert paper.pageCount() == 1
    printed = inkiness(paper, 0)
    assert abs(printed - inkiness(dialog.pdf, 1)).sum() < abs(printed - inkiness(dialog.pdf, 0)).sum() / 2
    paper.close()
    with pytest.raises(DimTrussError, match="did not start"):
        dialog.print_on(file_printer(tmp_path / "gone" / "paper.pdf"))


def test_a_report_that_cannot_be_made_says_why(open_dialog, qtbot):
    project = designed("short").project
    info = project.project.but(logo_base64=designed("awkward").project.project.logo_base64[:200])
    dialog = open_dialog("summary", dimtruss.design(project.but(project=info)), wait=False)
    qtbot.waitUntil(lambda: "logo is damaged" in dialog.notice.text(), timeout=PATIENCE_MS)
    assert not dialog.print_button.isEnabled()
