"""Ways through the window that between them bring all its text into view. Names are typed in capitals."""

from pathlib import Path

from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QTabWidget

from dimtruss import editing
from dimtruss.exploring import plan_search, plan_span_table, search
from dimtruss.files import user_folder
from dimtruss.project import EXAMPLE_PRICES, from_toml
from dimtruss.sections import TableChoices, open_section_table
from dimtruss.simulation import remember_solver
from dimtruss_ui.desktop.dialogs.about import AboutDialog
from dimtruss_ui.desktop.dialogs.export_dialog import ExportDialog
from dimtruss_ui.desktop.dialogs.import_dialog import ImportDialog
from dimtruss_ui.desktop.dialogs.office_dialog import OfficeDialog
from dimtruss_ui.desktop.dialogs.report_dialog import ReportDialog
from dimtruss_ui.desktop.explore import ExploreDialog
from dimtruss_ui.desktop.forms.own_copies import OwnCopiesDialog
from dimtruss_ui.desktop.forms.waivers import WaiversDialog
from dimtruss_ui.desktop.shell.recovery import Work
from dimtruss_ui.desktop.workbench.catalogue_dialog import CatalogueDialog
from dimtruss_ui.desktop.workbench.columns_dialog import ColumnsDialog
from tests.desktop.canvas_driving import at, hold, let_go, move
from tests.desktop.driving import answering, example
from tests.desktop.small_roof import on_columns, small_roof
from tests.drawings import draw, lines_of, new_drawing
from tests.exploring.sheds import only, overloaded, shed
from tests.simulation.mocking import mock_solver

HOIST = {
    "name": "HOIST",
    "kind": "imposed",
    "points": [{"chord": "bottom", "x_m": 4.5, "down_kn": 0.5, "right_kn": 0.25}],
    "lines": [{"start_m": 1.5, "end_m": 3, "down_kn_m": 0.1}],
    "areas": [{"down_kn_m2": 0.01}],
}


def hall(**changes):
    own = [{"name": "MINE", "factors": [{"case": "HOIST", "factor": 1.5}]}]
    project = from_toml(example("hall-18m").text)
    annexes = [annex.but(title="EN") for annex in project.annexes]
    return project.but(
        **{"project": {"name": "HALL"}, "annexes": annexes, "load_cases": [HOIST], "combinations": own}
        | changes
    )


def failing_hall():
    project = hall()
    return project.but(building=project.building.but(spacing_m=13.5), design=project.design.but(pitch_d=2.0))


def incomplete_hall():
    waivers = [{"code": "no_wind", "reason": "INDOORS"}]
    return hall(loads={"roof_kn_m2": 0.02}, building={"spacing_m": 0.5}, waivers=waivers)


def _open(window, project):
    window.files.begin(Work(project, None, ""), saved=True)
    return window.workspace


def _every_tab(read, top):
    for tabs in top.findChildren(QTabWidget):
        for index in range(tabs.count()):
            tabs.setCurrentIndex(index)
            read(tabs.widget(index))
    read(top)


def _dialog(read, dialog):
    dialog.show()
    _every_tab(read, dialog)
    dialog.done(0)


def _dismissed(read):
    def answer(dialog):
        read(dialog)
        dialog.reject()

    return answer


def _refuse(field, text):
    field.setText(text)
    field.finish()


def _select(read, window, *selections):
    space = window.workspace
    space.show_working()
    for items in selections:
        window.document.select(items)
        read(space.properties)
        read(space.working)


def _hover(read, canvas, *items):
    for item in items:
        move(canvas, item)
        read(canvas)


def start_page(read, window):
    read(window)
    _refuse(window.start_page.new_truss.size_form.field("layout.end_depth_mm"), "1,2")
    _refuse(window.start_page.new_truss.size_form.field("layout.spans_m"), "18000")
    read(window)
    _dialog(read, AboutDialog(window))
    _dialog(read, OfficeDialog(None, window))


def passing(read, window):
    project = hall()
    space = _open(window, project.but(building=project.building.but(spacing_m=2.5)))
    _every_tab(read, window)
    assert window.document.result.passes
    parts = window.document.result.parts
    kinds = {editing.kind_of(item): item for item in parts}
    others = ("support:0", "purlin:1", "restraint:0", "corner:top:1", "load:0:0")
    _select(read, window, *([item] for item in (*kinds.values(), *others)), ["P1", "P2", "D1"], list(parts))
    space.properties.editors.fields["offset"].insert("X")
    space.properties.editors.fields["offset"].finish()
    space.show_problems()
    read(window)
    window.document.select(())
    space.show_loads()
    _every_tab(read, space.loads_dialog)
    _dialog(read, OwnCopiesDialog(window.document, window))


def drawing(read, window):
    panel = _open(window, hall()).canvas_panel
    canvas, splice = panel.canvas, window.document.result.splices[0].id
    _hover(read, canvas, "D2", "TJ2", splice, "load:0:0")
    canvas.set_display(axes=True, names=True)
    for view in panel.commands.views:
        view.trigger()
        _hover(read, canvas, "D2", "support:0", "purlin:1")
        read(panel.chooser)
    panel.chooser.showPopup()
    read(panel.chooser.popup)
    panel.chooser.popup.hide()
    panel.commands["utilisation"].trigger()
    for item in ("corner:top:1", "P2"):
        hold(canvas, item)
        move(canvas, place := at(canvas, item) + QPointF(7, -7), Qt.LeftButton)
        read(canvas)
        canvas.cancel_gesture()
        let_go(canvas, place)
    for tool in panel.commands.tools[1:]:
        tool.trigger()
        _hover(read, canvas, "T2", "TJ2")
    canvas.drop_tool()
    window.document.select(["support:0"])
    panel.commands["delete"].trigger()
    read(window)


def failing(read, window):
    space = _open(window, failing_hall())
    _every_tab(read, space.bottom.parent())
    result = window.document.result
    assert result.verdict == "fails"
    _select(read, window, [result.governing.part], [result.deflections[0].id], ["TJ2"], ["D1"])
    while space.properties.chooser.busy:
        QApplication.processEvents()
    read(window)
    _hover(read, space.canvas_panel.canvas, "D1", "TJ2")
    _dialog(read, ExportDialog(result, Path, window))
    _dialog(read, ReportDialog(result, window))


def buckling(read, window):
    project = hall()
    soft = project.design.but(purlin_stiffness_kn_mm=0.05, restraint_stiffness_kn_mm=2.5)
    space = _open(window, project.but(design=soft))
    _every_tab(read, space.bottom.parent())
    _select(read, window, ["Purlins"], ["Purlins", "Restraints"], ["purlin:1"], ["restraint:0"])
    _hover(read, space.canvas_panel.canvas, "purlin:1", "restraint:0")
    window.workspace.show_buckling()
    dialog = space.buckling_dialog
    read(dialog)
    while dialog.run.state == "working":
        QTest.qWait(10)
    read(dialog)
    dialog.close()


def incomplete(read, window):
    _every_tab(read, _open(window, incomplete_hall()))
    assert window.document.result.verdict == "incomplete"
    read(window)
    _dialog(read, WaiversDialog(window.document, window))
    with answering(_dismissed(read)):
        window.sizing.size()
    _open(window, hall(loads=None, load_cases=[], combinations=[])).show_problems()
    read(window)


def unsound(read, window):
    far = HOIST | {"points": [{"x_m": 45.5, "down_kn": 1}]}
    sound = hall()
    for changes in (
        {"load_cases": [far]},
        {"combinations": [{"name": "MINE", "factors": [{"case": "GONE", "factor": 1}]}]},
        {"layout": sound.layout.but(spans_m=[2], max_panel_m=0.1)},
        {"layout": sound.layout.but(bottom_restraints=[40])},
        {"loads": sound.loads.but(snow_sk_kn_m2=1250)},
        {"sections": sound.sections.but(posts="C1/1")},
    ):
        _open(window, hall(**changes)).show_problems()
        assert window.document.error
        window.document.select(["D1"])
        read(window)
    _every_tab(read, window)
    with answering(_dismissed(read)):
        window.sizing.size()


def sizing(read, window):
    project = shed().but(project={"name": "SHED"})
    _open(window, project)
    window.sizing.size()
    read(window)
    with answering(_dismissed(read)):
        window.close_project()
    dialog = ExploreDialog(window.document, Path, window)
    dialog.show()
    for page, plan in (
        (dialog.search_page, plan_search(project, only(depths_mm=(800,), spacings_m=(3, 30)))),
        (
            dialog.table_page,
            plan_span_table(project, only(spans_m=(6,), spacings_m=(3,), snow_kn_m2=(1.25,))),
        ),
    ):
        page.plan, page.outcomes = plan, search(plan, workers=1)
        page.show_outcomes()
    _refuse(dialog.search_page.ranges.fields["depths_mm"], "9:1:0")
    _dialog(read, dialog)


def alternatives(read, window):
    project = overloaded().but(prices=EXAMPLE_PRICES, project={"name": "SHED"})
    _every_tab(read, _open(window, project).side.parent())
    read(window)
    with answering(_dismissed(read), ready=lambda dialog: not dialog.job.running):
        window.sizing.size()


def roof(read, window):
    windy = small_roof()
    windy = windy.but(building=windy.building.but(eaves_height_m=4), loads=windy.loads.but(wind_vb_m_s=20))
    space = _open(window, windy.but(prices=EXAMPLE_PRICES))
    _every_tab(read, space)
    view = space.roof_panel.view
    for look in space.roof_panel.looks.values():
        look.trigger()
        kinds = {mark.item[:1]: mark.item for mark in view.drawn()[0].body}
        for view.hovered in kinds.values():
            read(space.roof_panel)
    _select(read, window, ["W1"], ["R1"], ["A-S0"], [window.document.roof.types[0].seats.id], ["D1"])
    window.document.apply(lambda project: project.but(roof=project.roof.but(purlins="simple")), "")
    read(window)
    space.show_problems()
    _refuse(space.roof_form.field("roof.bays_m"), "5000x1")
    space.show_loads()
    _every_tab(read, space.loads_dialog)
    with answering(_dismissed(read)):
        space.roof_form.whole.click()
    _dialog(read, ExportDialog(window.document.result, Path, window))
    read(window)


def columns(read, window):
    frame = on_columns(shed().but(project={"name": "SHED"}), scheme="portal")
    space = _open(window, frame.but(loads=frame.loads.but(wind_vb_m_s=20)))
    _every_tab(read, space)
    _select(read, window, ["C0"], ["C0", "C1"], ["Frame"], ["support:0"])
    panel = space.canvas_panel
    for view in panel.commands.views:
        view.trigger()
        _hover(read, panel.canvas, "C1")
        read(panel.chooser)
    space = _open(window, on_columns(small_roof(), section="2xC100/2.0"))
    _select(read, window, ["V0"], ["C0"])
    _every_tab(read, space)
    _dialog(read, ExportDialog(window.document.result, Path, window))


def importing(read, window):
    sheet = new_drawing()
    draw(lines_of(hall()), sheet.modelspace())
    sheet.modelspace().add_circle((500.5, 500), 40)
    sheet.saveas("HALL.DXF")
    for name in ("HALL.DXF", "GONE.DXF"):
        dialog = ImportDialog(Path(name), window)
        _dialog(read, dialog)


def workbench(read, window):
    _dialog(read, CatalogueDialog(window, None))
    (maker := user_folder() / "1").parent.mkdir(exist_ok=True)
    maker.write_text("ID,H,B,C,T\nK1,150,60,18,2", "utf-8")
    _dialog(read, ColumnsDialog(window, maker, open_section_table(maker), TableChoices()))
    section = window.workbench.open_section()
    _every_tab(read, section)
    _refuse(section.channel_input.sizes.fields["t_nom"], "0,3")
    _refuse(section.channel_input.sizes.fields["r"], "90")
    _every_tab(read, section)
    member = window.workbench.open_member()
    _every_tab(read, member)
    for card in member.arrangements.cards.values():
        card.setChecked(True)
        read(member)
    _refuse(member.fields["length"], "2,5")
    read(member)
    member.method.activated.emit(member.method.count() - 1)
    read(member)
    column = window.workbench.open_column()
    _refuse(column.fields["restraint_spacing"], "1500")
    column.sways.click()
    read(column)
    member.column_button.click()
    _refuse(column.fields["n_kn"], "-2,5")
    read(column)
    tested = window.workbench.open_tested_section()
    _every_tab(read, tested)
    _refuse(tested.fields["length"], "2600,5")
    _refuse(tested.form.sizes.fields["observed.t_mm"], "0,5")
    _refuse(tested.series_form.fields["loads_kn"], "5,5; 9")
    read(tested)
    tests = window.workbench.open_tests()
    read(tests)
    rows = "".join(f"A,{load},yielding,350,380,1.5,1.48\n" for load in (44.5, 45.5, 46, 47))
    Path("TESTS.CSV").write_text(f"series,load_kn,failure,fy_mpa,fy_observed_mpa,t_mm,t_observed_mm\n{rows}")
    tests.open_table(Path("TESTS.CSV"))
    read(tests)


def virtual_test(read, window):
    remember_solver(mock_solver(user_folder() / "1"))
    bench = window.workbench.open_virtual_test()
    _every_tab(read, bench)
    page = bench.member_page
    bench.tabs.setCurrentWidget(page)
    _refuse(page.length, "600")
    for index in range(page.arrangement.count()):
        page.arrangement.activated.emit(index)
        page.job.run_button.click()
        while page.job.running:
            QTest.qWait(20)
        _every_tab(read, bench)
    bench.take_project(hall())
    bench.tabs.setCurrentWidget(bench.truss_page)
    read(bench)


def joint(read, window):
    bench = window.workbench.open_joint()
    for tabs in (bench.form, bench.tabs):
        for index in range(tabs.count()):
            tabs.setCurrentIndex(index)
            read(bench)
    for key, text in (("forces.moment_knm", "400,5"), ("plate.t_mm", "0,5"), ("bolts.gauge_mm", "190,5")):
        _refuse(bench.form.fields[key], text)
        read(bench)


OF_A_PROJECT = (passing, failing, incomplete, unsound)
TOURS = (
    start_page,
    *OF_A_PROJECT,
    roof,
    columns,
    drawing,
    buckling,
    sizing,
    alternatives,
    importing,
    workbench,
    virtual_test,
    joint,
)
