import pytest
from PySide6.QtCore import QLocale, QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QVBoxLayout, QWidget

from dimtruss.errors import InputError
from dimtruss_ui.desktop.widgets.fields import ChoiceField, NumberField, NumbersField, TextField
from tests.desktop.driving import activate, pick, type_into


@pytest.fixture
def shown(qtbot):
    holder = QWidget()
    qtbot.addWidget(holder)
    layout = QVBoxLayout(holder)
    layout.addWidget(TextField())
    holder.show()
    activate(holder)

    def show(field):
        holder.layout().addWidget(field)
        QApplication.processEvents()
        return field

    return show


@pytest.mark.parametrize(
    ("typed", "value"),
    [("1,5", 1.5), ("1.5", 1.5), (" 12 m", 12), ("-,25", -0.25), ("", None), ("auto", None)],
)
def test_a_number_is_taken_as_people_type_it(shown, typed, value):
    given = []
    field = shown(NumberField(given.append, unit="m", optional=True))
    field.set_value(7.0)
    type_into(field, typed)
    assert given == [value]


@pytest.mark.parametrize("typed", ["", "abc", "1.2.3", "nan", "inf", "1e999", "1,200", "12 mm"])
def test_what_is_not_a_number_is_marked_and_kept(shown, typed):
    given = []
    field = shown(NumberField(given.append, unit="m"))
    field.set_value(7.0)
    type_into(field, typed, Qt.Key_Tab)
    field.set_value(7.0)
    assert (given, field.text(), field.property("invalid")) == ([], typed, True)
    QTest.keyClick(field, Qt.Key_Escape)
    assert (field.text(), field.problem) == ("7", "")


def test_a_locale_with_a_decimal_comma_reads_and_shows_it(shown):
    QLocale.setDefault(QLocale("hu_HU"))
    field = shown(NumberField())
    type_into(field, "1,250")
    assert (field.value(), field.text()) == (1.25, "1,25")


@pytest.mark.parametrize(
    ("typed", "whole", "value"),
    [
        ("12,5", False, (12.5,)),
        ("12, 15", False, (12, 15)),
        ("12,5+6; 3", False, (12.5, 6, 3)),
        ("2,4 6", True, (2, 4, 6)),
    ],
)
def test_lists_of_numbers(shown, typed, whole, value):
    field = shown(NumbersField(whole=whole))
    type_into(field, typed)
    assert field.value() == value


def test_a_refused_choice_goes_back_and_says_why(shown):
    def refuse(value):
        raise InputError("steel", "not in stock", "Choose another.")

    box = shown(ChoiceField([(1, "One"), (2, "Two")], refuse))
    box.set_value(1)
    pick(box, "Two")
    assert (box.currentText(), box.problem) == ("One", "Not in stock. Choose another.")


def test_the_wheel_changes_a_choice_only_when_it_has_the_focus(shown):
    box = shown(ChoiceField([(1, "One"), (2, "Two")]))
    box.set_value(1)
    where = QPointF(5, 5)

    def wheel():
        down = QPoint(0, -120)
        event = QWheelEvent(where, where, QPoint(), down, Qt.NoButton, Qt.NoModifier, Qt.NoScrollPhase, False)
        QApplication.sendEvent(box, event)

    wheel()
    assert box.value() == 1
    box.setFocus()
    wheel()
    assert box.value() == 2
