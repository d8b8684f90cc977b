import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtGui import QTextDocument
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from dimtruss.project.load_inputs import CombinationInput
from tests.desktop.driving import click, click_row, field_of, open_example, press, show_tab, tick, type_into


@pytest.fixture
def failing(window):
    open_example(window)
    window.document.apply(lambda project: project.but(loads=project.loads.but(snow_sk_kn_m2=3)), "Snow")
    assert not window.document.result.passes
    return window


def keys(table):
    return [row.key for row in table.rows]


def sort_by(table, column):
    header = table.horizontalHeader()
    place = header.rect().center()
    place.setX(header.sectionViewportPosition(column) + 20)
    click(header.viewport(), place)


def test_the_verdict_is_always_in_view(failing):
    result, strip = failing.document.result, failing.verdict
    assert "Fails" in strip.verdict.text()
    assert strip.utilisation.text() == f"{result.utilisation:.2f} at {result.governing.part}"
    assert strip.mass.text() == f"{result.mass_kg:.0f} kg"
    assert strip.deflection.text() == f"{result.deflection_mm:.1f} mm"
    failing.resize(failing.minimumSizeHint())
    QApplication.processEvents()
    assert strip.verdict.visibleRegion().boundingRect() == strip.verdict.rect()


def test_a_truss_without_loads_does_not_pass(failing):
    failing.document.apply(lambda project: project.but(loads=None), "Unload")
    assert failing.verdict.verdict.text() == "⚠ Incomplete: no loads"
    assert all(row.state != "passes" for row in failing.workspace.results.table.rows)


def test_results_sort_and_filter(failing):
    panel, result = failing.workspace.results, failing.document.result
    assert keys(panel.table) == list(result.parts)
    sort_by(panel.table, 0)
    assert keys(panel.table)[:3] == ["B1", "B2", "B3"]
    sort_by(panel.table, 5)
    sort_by(panel.table, 5)
    assert result.parts[keys(panel.table)[0]].utilisation == result.utilisation
    tick(panel.failures)
    assert set(keys(panel.table)) == {part.id for part in result.parts.values() if not part.passes}
    tick(panel.failures)
    type_into(panel.search, "span")
    assert keys(panel.table) == ["Span 1"]


def test_the_selection_is_shared(failing):
    space, table = failing.workspace, failing.workspace.results.table
    click_row(table, 2)
    click_row(table, 4, modifier=Qt.ControlModifier)
    assert failing.document.selection == ("T3", "T5") and space.properties.isVisible()
    failing.document.select(["D7"])
    sort_by(table, 5)
    assert table.selected_keys() == ["D7"] and failing.document.selection == ("D7",)
    failing.document.select([])
    assert space.truss_form.isVisible()


def test_copied_text_stays_text_and_numbers_follow_the_locale(failing):
    QLocale.setDefault(QLocale("de_DE"))
    own = CombinationInput.of(name="=1+1\t<b>", factors=[{"case": "Snow", "factor": 9}])
    failing.document.apply(lambda project: project.but(combinations=[own]), "Combine")
    table = failing.workspace.results.table
    click_row(table, 2)
    table.setFocus()
    press(failing, "Ctrl+C")
    copied = QApplication.clipboard().mimeData()
    head, row = (line.split("\t") for line in copied.text().splitlines())
    member = failing.document.result.parts["T3"]
    assert dict(zip(head, row, strict=True))["N min, kN"] == f"{member.n_min / 1000:.1f}".replace(".", ",")
    assert row[-1] == "'=1+1 <b>" and "&lt;b&gt;" in copied.html()
    failing.document.select([])
    tip = QTextDocument()
    tip.setHtml(table.model().index(2, 8).data(Qt.ToolTipRole))
    assert "<b>" in tip.toPlainText()
    QApplication.clipboard().clear()


def test_a_problem_leads_to_its_part_and_its_working(failing):
    space, problems = failing.workspace, failing.document.result.problems
    click(failing.verdict.verdict)
    assert [entry.remedy for entry in space.problems.entries[: len(problems)]] == [p.remedy for p in problems]
    row, problem = next(
        (row, p)
        for row, p in enumerate(problems)
        if failing.document.result.parts[p.place].governing.key != p.key
    )
    click_row(space.problems, row)
    assert failing.document.selection == (problem.place,)
    show_tab(space.bottom, "Working")
    assert space.working.view.text() == str(
        failing.document.result.parts[problem.place].checks[problem.key].working()
    )


def test_a_problem_with_a_value_leads_to_its_field(failing):
    type_into(field_of(failing, "loads.imposed_kn_m2"), "400")
    field_of(failing, "design.steel")
    press(failing, "F8")
    click_row(failing.workspace.problems, 0)
    assert QApplication.focusWidget() is failing.workspace.loads_form.field("loads.imposed_kn_m2")


def test_every_check_of_a_joint_has_its_working_and_a_close_up(failing):
    panel = failing.workspace.working
    press(failing, "Ctrl+G")
    assert panel.view.text() == str(failing.document.result.governing.working())
    failing.document.select(["BJ1"])
    joint = failing.document.result.parts["BJ1"]
    assert panel.close_up.isVisible() and set(joint.checks) < set(keys(panel.checks))
    click_row(panel.checks, 0)
    for key in keys(panel.checks):
        wanted = str(joint.checks[key].working()) if key in joint.checks else joint.rules[0].statement
        assert wanted in panel.view.text()
        QTest.keyClick(panel.checks, Qt.Key_Down)


def test_reactions_and_restraint_forces(failing):
    space, result = failing.workspace, failing.document.result
    show_tab(space.bottom, "Reactions")
    snow = [row.cells[3] for row in space.reactions.table.rows if row.cells[1] == "Snow"]
    assert snow == pytest.approx([0.8 * 3 * 4 * 18 / 2] * 2)
    show_tab(space.bottom, "Restraint")
    assert [row.cells[4] for row in space.restraints.table.rows] == [
        r.force / 1000 for r in result.restraints
    ]
