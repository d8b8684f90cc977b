"""Regenerates the manual's pictures of the window: `python -m tests.screenshots [SCENE…]`."""

import os
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QLocale, Qt
from PySide6.QtTest import QTest

from dimtruss import sections
from dimtruss.examples import find_example
from dimtruss.members import member_tests
from dimtruss.project.load_inputs import LoadCaseInput
from dimtruss_ui.desktop.dialogs.office_dialog import OfficeDialog
from dimtruss_ui.desktop.dialogs.report_dialog import ReportDialog
from dimtruss_ui.desktop.explore.dialog import ExploreDialog
from dimtruss_ui.desktop.shell.app import application
from dimtruss_ui.desktop.shell.window import MainWindow
from dimtruss_ui.desktop.translation import install_translation
from dimtruss_ui.desktop.widgets.theme import theme
from dimtruss_ui.desktop.workbench.catalogue_dialog import CatalogueDialog
from dimtruss_ui.desktop.workbench.columns_dialog import ColumnsDialog

FOLDER = Path(__file__).parents[1] / "docs/images"


def take(name, widget):
    for _ in range(5):
        QTest.qWait(40)
    if not widget.grab().save(str(FOLDER / f"{name}.png")):
        raise OSError(f"{name}.png cannot be written")


def wait_until(done):
    """QTest's own wait keeps Python's lock, and so starves the job that is waited for."""
    while not done():
        time.sleep(0.05)
        QTest.qWait(1)


def sized_roof(window, name, ending=""):
    new = window.start_page.new_truss
    for form, key, text in (
        (new.shape_form, "project.name", name),
        (new.size_form, "layout.spans_m", "15"),
        (new.size_form, "layout.slope_percent", "15"),
        (new.size_form, "building.spacing_m", "3.5"),
        (new.size_form, "building.length_m", "42"),
        (new.site_form, "panels", "0.2"),
        (new.site_form, "hoist", "20"),
        (new.site_form, "grids", "5"),
    ):
        form.field(key).setText(text)
        form.field(key).finish()
    take(f"start{ending}", window)
    new.create_button.click()
    take(f"sized{ending}", window)


def first_roof(window):
    """The steps of docs/first-truss.md."""
    sized_roof(window, "Workshop")
    document, space = window.document, window.workspace
    space.roof_panel.looks["isometric"].trigger()
    space.show_fitting("W1")
    space.side.setCurrentIndex(1)
    window.statusBar().clearMessage()
    take("roof", window)
    space.roof_panel.looks["plan"].trigger()
    document.select(())
    document.apply(lambda project: project.but(loads=project.loads.but(snow_sk_kn_m2=1.6)), "Snow")
    window.workspace.go_to("loads.snow_sk_kn_m2")
    window.workspace.show_problems()
    window.statusBar().clearMessage()
    take("problems", window)
    document.undo_stack.undo()
    report = ReportDialog(document.result, window)
    report.resize(1100, 720)
    report.show()
    wait_until(lambda: report.report)
    QTest.qWait(1000)
    take("report-preview", report)
    report.reject()


def editor(window):
    document, space = window.document, window.workspace
    window.files.close()
    window.open_example(find_example("hall-18m"))
    take("window", window)
    theme().set_mode("dark")
    document.select(["BJ1"])
    space.show_working()
    space.canvas_panel.commands["N"].trigger()
    take("working", window)
    theme().set_mode("light")
    panels = {"start_m": 1, "end_m": 8, "down_kn_m2": 0.15, "per": "slope"}
    case = LoadCaseInput.of(name="Solar panels", kind="permanent", removable=True, areas=[panels])
    document.apply(lambda project: project.but(load_cases=[case]), "Panels")
    space.show_loads()
    space.loads_dialog.own_cases.tabs.setCurrentIndex(2)
    space.loads_dialog.resize(960, 380)
    take("load-cases", space.loads_dialog)


def columns(window):
    window.files.close()
    window.open_example(find_example("hall-on-columns"))
    space = window.workspace
    space.canvas_panel.commands["utilisation"].trigger()
    space.roof_panel.looks["isometric"].trigger()
    space.go_to("columns.scheme")
    space.show_panel(space.bases)
    take("columns", window)
    space.roof_panel.looks["plan"].trigger()


def buckling(window):
    window.files.close()
    window.open_example(find_example("hall-24m"))
    window.workspace.show_buckling()
    dialog = window.workspace.buckling_dialog
    dialog.resize(1100, 680)
    wait_until(lambda: dialog.run.state != "working")
    take("buckling", dialog)
    dialog.close()


def explore(window):
    window.files.close()
    window.open_example(find_example("hall-18m"))
    dialog = ExploreDialog(window.document, window.files.suggestion, window)
    dialog.resize(1300, 700)
    dialog.show()
    page = dialog.search_page
    for key, text in (("depths_mm", "900; 1200; 1500"), ("panels_m", "1.5")):
        page.ranges.fields[key].setText(text)
        page.ranges.fields[key].finish()
    page.start_button.click()
    wait_until(lambda: not page.running)
    take("explore", dialog)
    dialog.reject()


def virtual_test(tools):
    """Without CalculiX the picture stays as it is."""
    bench = tools.open_virtual_test()
    bench.resize(1240, 680)
    page, specimen = bench.member_page, next(test for test in member_tests() if test.name == "C03")
    page.channel_input.set_channel(specimen.channel)
    page.steel_input.set_steel(specimen.steel)
    page.length.setText(f"{specimen.length:g}")
    page.length.finish()
    if (job := page.job).look_for_solver():
        job.run_button.click()
        wait_until(lambda: not job.running)
        take("virtual-test", bench)


def workbench(window):
    catalogue = CatalogueDialog(window, None)
    catalogue.show()
    take("workbench-catalogue", catalogue)
    maker = Path(__file__).parent / "data/maker-table.csv"
    columns = ColumnsDialog(catalogue, maker, sections.open_section_table(maker), sections.TableChoices())
    columns.resize(1240, 680)
    columns.show()
    take("workbench-columns", columns)
    columns.reject()
    catalogue.reject()
    tools = window.workbench
    section, member, tests = tools.open_section(), tools.open_member(), tools.open_tests()
    for bench in (section, member, tests):
        bench.resize(1240, 680)
    section.tabs.setCurrentIndex(1)
    take("workbench-section", section)
    take("workbench-member", member)
    joint = tools.open_joint()
    joint.resize(1240, 680)
    joint.form.setCurrentIndex(1)
    take("workbench-joint", joint)
    column = tools.open_column()
    column.resize(1240, 680)
    for key, text in (("restraint_spacing", "2500"), ("m_head_knm", "-45"), ("m_foot_knm", "120")):
        column.fields[key].setText(text)
        column.fields[key].finish()
    take("workbench-column", column)
    tested = tools.open_tested_section()
    tested.resize(1240, 680)
    take("workbench-tested", tested)
    tests.open_table(Path(__file__).parent / "data/szedlak-series.csv")
    take("workbench-tests", tests)
    virtual_test(tools)
    theme().set_mode("dark")
    section.tabs.setCurrentIndex(2)
    section.buckling.plot.picked.emit(section.buckling.curves["compression"].distortional.half_wavelength)
    take("workbench-buckling", section)
    theme().set_mode("light")


def office(window):
    dialog = OfficeDialog(None, window)
    company, prices, _ = dialog.forms
    for form, key, text in (
        (company, "project.company", "Example Roofs Ltd"),
        (prices, "prices.per_kg", "2.8"),
    ):
        form.field(key).setText(text)
        form.field(key).finish()
    # In place of the temporary folder's name.
    where = "The defaults are kept in ~/.config/dimtruss/office.toml. Copy that file to each machine."
    dialog.board.post(dialog.board, where, "muted")
    dialog.show()
    take("office", dialog)
    dialog.reject()


@contextmanager
def main_window():
    window = MainWindow()
    window.setWindowState(Qt.WindowNoState)
    window.resize(1366, 768)
    window.show()
    yield window
    window.files.close()
    window.workbench.may_leave = lambda: True
    window.close()


SCENES = {
    scene.__name__: scene for scene in (first_roof, office, editor, columns, buckling, explore, workbench)
}


def main(names):
    if unknown := set(names) - {*SCENES, "hungarian"}:
        sys.exit(f"No scene {', '.join(sorted(unknown))}. Choose from {', '.join(SCENES)}, hungarian.")
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    FOLDER.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as home:
        os.environ["DIMTRUSS_HOME"] = home
        QLocale.setDefault(QLocale.c())
        app = application()
        theme().set_mode("light")
        with main_window() as window:
            for name, scene in SCENES.items():
                if name in names or not names:
                    scene(window)
        if names and "hungarian" not in names:
            return
        os.environ["DIMTRUSS_HOME"] = str(Path(home, "hu"))
        install_translation(app, "hu")
        with main_window() as window:
            sized_roof(window, "Műhely", "-hu")


if __name__ == "__main__":
    main(sys.argv[1:])
