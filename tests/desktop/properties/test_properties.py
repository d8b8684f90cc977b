import random
from typing import get_args

import pytest
from PySide6.QtCore import Qt

from dimtruss import design, editing
from dimtruss.errors import DimTrussError
from dimtruss.sections import CatalogueEntry, generic_catalogue, install_catalogue
from dimtruss_ui.desktop.properties import PropertiesPanel, chooser
from dimtruss_ui.desktop.state.document import Document
from tests.editing.trusses import example, pitched, random_edit

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def document():
    return Document(pitched())


@pytest.fixture
def panel(qtbot, document):
    panel = PropertiesPanel(document)
    qtbot.addWidget(panel)
    panel.resize(280, 600)
    with qtbot.waitExposed(panel):
        panel.show()
    return panel


def type_in(qtbot, field, text):
    field.selectAll()
    qtbot.keyClick(field, Qt.Key.Key_Delete)
    qtbot.keyClicks(field, text)
    qtbot.keyClick(field, Qt.Key.Key_Return)


def shown(panel):
    return {key for key, field in panel.editors.fields.items() if field.isVisible()}


def rows(qtbot, panel):
    qtbot.waitUntil(lambda: not panel.chooser.busy, timeout=30_000)
    return {row.key: row for row in panel.chooser.table.rows}


@pytest.mark.parametrize(
    ("items", "title", "fields"),
    [
        (["T2"], "Top chord T2", {"locked"}),
        (["D2"], "Diagonal D2", {"head_x", "foot_x", "bolts", "bolt_count", "locked"}),
        (["BJ2"], "Joint BJ2", {"x", "offset", "web_plate"}),
        (["TS1"], "Splice TS1", {"x", "y", "plate_mm", "web_rows", "web_columns", "flange_bolts"}),
        (["corner:top:1"], "Corner of the top chord", {"x", "y"}),
        (["support:1"], "Support 1", {"x", "support"}),
        (["restraint:0"], "Lateral restraint 1", {"x"}),
        (["load:0:0"], "Point load", {"x", "down", "right", "case"}),
        (["T1", "T2", "BJ2"], "2 chord members, 1 joint", {"locked", "shift", "offset", "web_plate"}),
    ],
)
def test_each_kind_has_its_fields(panel, document, items, title, fields):
    document.select(items)
    assert (panel.summary.title.text(), shown(panel)) == (title, fields)


def test_everything_at_once_fits_a_narrow_dock(qtbot, panel, document):
    document.replace(editing.add_point_load(example("hall-18m"), "top", 2000))
    kinds = get_args(editing.Kind)
    document.select(item for kind in kinds for item in editing.items_of_kind(document.project, kind))
    qtbot.wait(10)
    assert panel.horizontalScrollBar().maximum() == 0


def test_the_empty_state_selects_by_kind(qtbot, panel, document):
    qtbot.mouseClick(panel.buttons["bottom_panels"], LEFT)
    assert document.selection == tuple(f"B{n}" for n in range(1, 9))
    assert not panel.empty.isVisible()


def test_a_typed_coordinate_moves_the_joint_and_its_image_in_one_step(qtbot, panel, document):
    document.mirror = True
    document.select(["TJ2"])
    type_in(qtbot, panel.editors.fields["x"], "3100,5")
    assert editing.position(document.project, "TJ6")[0] == pytest.approx(8899.5)
    document.undo_stack.undo()
    assert document.project == pitched()
    assert panel.editors.fields["x"].text() == "3000"


def test_a_refused_value_stays_where_it_was_typed_and_never_reaches_the_next_item(qtbot, panel, document):
    field = panel.editors.fields["x"]
    document.select(["TJ2"])
    type_in(qtbot, field, "5000")
    assert (field.text(), document.project) == ("5000", pitched())
    assert "4400 mm" in field.problem
    document.select(["TJ3"])
    qtbot.keyClick(field, Qt.Key.Key_Return)
    assert (field.text(), field.problem, document.project) == ("4500", "", pitched())


def test_many_items_change_at_once(qtbot, panel, document):
    document.apply(lambda p: editing.set_web_plate(p, ["BJ1"], 3), "")
    document.select(["BJ1", "BJ2", "D1", "D2"])
    plate = panel.editors.fields["web_plate"]
    assert plate.placeholderText() == "various"
    type_in(qtbot, plate, "2")
    qtbot.keyClick(panel.editors.fields["bolt_count"], Qt.Key.Key_Down)
    assert [(own.id, own.web_plate_mm) for own in document.project.joints] == [("BJ1", 2), ("BJ2", 2)]
    assert [(own.id, own.bolts_per_flange) for own in document.project.members] == [("D1", 1), ("D2", 1)]
    qtbot.mouseClick(panel.buttons["reset"], LEFT)
    assert document.project == pitched()


def test_a_diagonal_that_passes_another_stays_selected(qtbot, panel, document):
    document.apply(lambda p: editing.add_brace(p, 1500, 0), "")
    document.select(["D2"])
    head, foot = (panel.editors.fields[key] for key in ("head_x", "foot_x"))
    type_in(qtbot, foot, "600")
    assert (document.selection, head.text(), foot.text()) == (("D1",), "0", "600")


def test_move_by_can_be_repeated(qtbot, panel, document):
    document.select(["P1", "P2"])
    for _ in range(2):
        type_in(qtbot, panel.editors.fields["shift"], "-50")
    assert editing.position(document.project, "TJ2")[0] == pytest.approx(2900)


def test_flip_double_and_delete(qtbot, panel, document):
    document.select(["D3"])
    qtbot.mouseClick(panel.buttons["flip"], LEFT)
    assert panel.editors.fields["head_x"].text() == "4500"
    qtbot.mouseClick(panel.buttons["double"], LEFT)
    assert (document.result.parts["D3"].count, panel.buttons["double"].text()) == (2, "Single")
    qtbot.mouseClick(panel.buttons["delete"], LEFT)
    assert (len(document.project.geometry.diagonals), document.selection) == (7, ())


def test_a_load_that_changes_its_case_stays_selected(qtbot, panel, document):
    document.apply(lambda p: editing.add_point_load(p, "top", 2000, 7), "")
    document.select(["load:1:0"])
    qtbot.keyClick(panel.editors.fields["case"], Qt.Key.Key_Up)
    assert (document.selection, panel.editors.fields["down"].text()) == (("load:0:1",), "7")


def test_no_result_stays_while_the_truss_is_unsound(qtbot, panel, document):
    document.select(["support:0", "D1"])
    assert panel.summary.badge.isVisible()
    qtbot.keyClick(panel.editors.fields["support"], Qt.Key.Key_Down)
    assert not panel.summary.badge.isVisible()
    assert panel.summary.facts() == {}
    assert "Pin one support" in panel.summary.trouble.text()
    assert all(row.cells[2] is None for row in rows(qtbot, panel).values())
    qtbot.keyClick(panel.editors.fields["support"], Qt.Key.Key_Up)
    assert document.project == pitched()


def test_the_chooser_shows_what_choosing_gives(qtbot, panel, document):
    # This puts about 55 kN in D1: too much for 1 mm sheet on four bolts.
    document.apply(lambda p: editing.set_point_load(p, ["load:0:0"], down_kn=25), "")
    document.select(["D1"])
    assert panel.chooser.busy
    found, table = rows(qtbot, panel), panel.chooser.table
    assert table.selected_keys() == ["2xC120/2.0"]
    assert (found["C120/1.0"].state, found["2xC120/2.5"].state) == ("fails", "passes")
    qtbot.mouseClick(table.viewport(), LEFT, pos=table.visualRect(table.model().index(0, 0)).center())
    result = design(document.project)
    assert result.parts["D1"].section == "C120/1.0"
    assert list(found["C120/1.0"].cells[2:]) == [result.parts["D1"].utilisation, result.mass_kg]
    assert "fails" in panel.summary.badge.text()


def test_arrow_keys_only_look_and_enter_chooses(qtbot, panel, document):
    document.select(["D1"])
    rows(qtbot, panel)
    qtbot.keyClick(panel.chooser.table, Qt.Key.Key_Down)
    assert document.project == pitched()
    qtbot.keyClick(panel.chooser.table, Qt.Key.Key_Return)
    assert editing.member_sections(document.project)["D1"] == "2xC120/2.5"


def test_sections_out_of_stock_or_past_the_limits_are_marked(panel, document):
    install_catalogue([CatalogueEntry(c, c.name != "C200/3.0") for c in generic_catalogue()])
    document.select(["T1"])
    names = {row.key: row.cells[0] for row in panel.chooser.table.rows}
    # A flange of 74 mm in 1 mm sheet is past b/t = 60.
    assert [names[n] for n in ("C200/3.0", "C200/1.0", "C200/2.0")] == [
        "C200/3.0 †",
        "C200/1.0 ‡",
        "C200/2.0",
    ]
    assert "not in stock" in panel.chooser.note.text()


def test_a_slow_truss_waits_to_be_asked(qtbot, panel, document, monkeypatch):
    monkeypatch.setattr(chooser, "SLOW_S", -1)
    document.select(["T1"])
    qtbot.waitUntil(panel.chooser.go_on.isVisible)
    assert panel.chooser.busy
    qtbot.mouseClick(panel.chooser.go_on, LEFT)
    assert len(rows(qtbot, panel)) == 30


def test_undoing_a_random_run_gives_the_first_project(panel, document):
    rng, first = random.Random(5), example("hall-18m")
    document.replace(first)
    for _ in range(60):
        items = [i for kind in get_args(editing.Kind) for i in editing.items_of_kind(document.project, kind)]
        document.select(rng.sample(items, rng.choice([1, 1, 5])))
        try:
            edit = random_edit(rng, document.project)
        except DimTrussError:
            continue
        document.apply(edit, "Edit")
    last = document.project
    assert document.undo_stack.count() >= 30
    while document.undo_stack.canUndo():
        document.undo_stack.undo()
    assert document.project == first
    assert document.result.utilisation == design(first).utilisation
    document.undo_stack.setIndex(document.undo_stack.count())
    assert document.project == last
