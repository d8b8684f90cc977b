"""The objective, the prices and the bolts that sizing may choose."""

import pytest

from dimtruss import editing
from dimtruss.editing import as_one_truss
from dimtruss.project import to_toml
from dimtruss_ui.desktop.shell.new_truss import starting_project
from dimtruss_ui.desktop.shell.recovery import Work
from tests.desktop.driving import field_of, open_example, pick, press, tick, type_into


@pytest.fixture
def hall(window):
    return open_example(window)


def test_a_new_truss_sizes_by_cost_at_prices_marked_as_examples_until_changed(window):
    window.files.begin(Work(as_one_truss(starting_project("Hall")), None, ""), saved=True)
    document, strip, note = window.document, window.verdict.cost, window.workspace.design_form.examples_note
    assert field_of(window, "sizing.objective").currentText() == "Least cost"
    assert note.isVisible() and strip.caption.text() == "Example cost"
    before, bolts = document.result.cost, sum(document.result.bolts.values())
    assert (strip.bolts.text(), strip.cost.text()) == (str(bolts), f"{before:.0f}")
    type_into(field_of(window, "prices.per_bolt"), "3")
    assert strip.caption.text() == "Cost" and strip.cost.text() == f"{before + 2 * bolts:.0f}"
    assert note.isVisible() and "examples: Price per kg, Price per plate, Price per restraint." in note.text()
    type_into(field_of(window, "prices.per_kg"), "900")
    assert note.isVisible() and "examples: Price per plate, Price per restraint." in note.text()
    type_into(field_of(window, "prices.per_plate"), "2500")
    assert not note.isVisible()


def test_the_figures_leave_room_for_every_tool_on_a_small_screen(hall):
    tools = hall.menus.tool_bar
    assert hall.width() == 1366 and tools.width() >= tools.sizeHint().width()


def test_sizing_by_cost_brings_prices_and_keeps_the_last_of_them(hall):
    document, start = hall.document, hall.document.project
    assert hall.verdict.cost.cost.text() == "–"
    pick(field_of(hall, "sizing.objective"), "Least cost")
    assert document.project.prices.are_examples and document.undo_stack.count() == 1
    for key in ("per_kg", "per_bolt", "per_plate", "per_restraint"):
        type_into(field := field_of(hall, f"prices.{key}"), "")
    assert "needs a price" in field.problem and document.project.prices.per_restraint == 20
    pick(field_of(hall, "sizing.objective"), "Least mass")
    type_into(field, "")
    assert document.project == start and not document.refusals


def test_limits_that_are_lifted_leave_no_key(hall):
    document, sizes = hall.document, field_of(hall, "sizing.bolts").boxes
    for box in (sizes["M8"], field_of(hall, "sizing.web_plates")):
        tick(box)
    assert document.project.sizing.bolts == ("M10", "M12", "M14", "M16", "M20")
    assert document.project.sizing.web_plates is False
    for box in (sizes["M8"], field_of(hall, "sizing.web_plates")):
        tick(box)
    assert to_toml(document.project).startswith("format = 1\n")


def test_choosing_the_bolt_limits_sizing_to_its_size_in_one_visible_step(hall):
    document, start, sizes = hall.document, hall.document.project, field_of(hall, "sizing.bolts").boxes
    pick(field_of(hall, "design.bolts"), "M12 10.9")
    assert (document.project.design.bolts, document.project.sizing.bolts) == ("M12 10.9", ("M12",))
    assert hall.workspace.design_form.kept_bolts.text() == "Sizing keeps to M12."
    tick(sizes["M12"])  # The last stays.
    assert [name for name, box in sizes.items() if box.isChecked()] == ["M12"]
    press(hall, "Ctrl+Z")
    assert document.project == start and all(box.isChecked() for box in sizes.values())


@pytest.mark.parametrize(
    ("limits", "said"),
    [
        ({"bolts": ["M10"]}, "The lock on D3 keeps M14, and sizing gives that to the other braces too."),
        ({}, "The lock on D3 keeps M14, and sizing gives that to the other braces too."),
        (
            {"bolts": ["M10"], "one_bolt_size": False},
            "The lock on D3 keeps M14. Except for locks and their mirror images, sizing keeps to M10.",
        ),
        ({"bolts": ["M10", "M14"], "one_bolt_size": False}, "Sizing keeps to M10, M14."),
    ],
)
def test_the_note_on_bolts_tells_what_a_lock_forces(hall, limits, said):
    document, note = hall.document, hall.workspace.design_form.kept_bolts
    field_of(hall, "design.bolts")
    document.adopt(editing.set_locked(document.project, ["D3", "T1"], True).but(sizing=limits), "Lock")
    assert note.text() == said
    document.adopt(editing.set_locked(document.project, ["D3"], False), "Unlock")
    assert "lock" not in note.text()


def test_a_size_chosen_for_one_brace_survives_sizing(hall):
    document = hall.document
    document.select(["D3"])
    fields = hall.workspace.properties.editors.fields
    pick(fields["bolts"], "M16 8.8")
    assert fields["locked"].isChecked() and not document.project.sizing.one_bolt_size
    hall.sizing.size()
    assert document.result.passes and document.result.parts["D3"].part.type.bolt.name == "M16 8.8"


def test_a_size_chosen_for_every_brace_is_the_projects(hall):
    document, start = hall.document, hall.document.project
    document.select(item for kind in editing.BRACES for item in editing.items_of_kind(start, kind))
    pick(hall.workspace.properties.editors.fields["bolts"], "M16 8.8")
    assert document.project.sizing.bolts == ("M16",) and set(document.result.bolts) == {"M16 8.8"}
    assert not any(member.locked for member in document.project.members)
