"""A checker with a calculator gets each printed result from the printed numbers."""

import math
import re

import pytest

from dimtruss.sections import EDITIONS, section_working
from dimtruss.trace import absolute, given, maximum, sin, sqrt, step, working
from dimtruss_reports.calculation.subject import Subject
from dimtruss_reports.calculation.workings import CARRIED_ON, governing_cases, set_out
from dimtruss_reports.pages import WIDTH, Manuscript
from dimtruss_reports.pages.flow import column_width
from dimtruss_reports.pages.painting import measure
from dimtruss_reports.typeset import Run, working_rows
from tests.reports.reader import follow, glyphs_of, is_table
from tests.reports.trusses import designed

PEN, COLUMN = Manuscript().small, column_width(WIDTH, 2)
TRUSSES = [(name, edition) for name in ("short", "two spans", "awkward") for edition in EDITIONS]


def symbols_in(node):
    return [node.text] if node.op == "symbol" else [name for arg in node.args for name in symbols_in(arg)]


def check(workings, width=COLUMN):
    """Gives the number of sums redone."""
    redone, values = 0, {}
    for one in workings:
        if one.context != CARRIED_ON:
            values = {"π": math.pi}
        rows = working_rows(one, PEN, width)
        assert max(glyph.right for row in rows for glyph in glyphs_of(row, measure)) <= width + 0.01, (
            one.title
        )
        try:
            redone += follow([*filter(is_table, rows), *rows[len(rows) - len(one.steps) :]], measure, values)
            for condition in (condition for line in one.steps for condition in line.conditions):
                assert set(symbols_in(condition)) <= set(values)
        except AssertionError as fault:
            raise AssertionError(f"{fault}\n{one}") from None
    return redone


@pytest.mark.parametrize(("name", "edition"), TRUSSES)
def test_every_check_of_every_part(name, edition):
    result = designed(name, edition)
    subject = Subject(result, "full")
    for part in result.parts.values():
        assert check(set_out(subject, ((one.title, one) for one in part.checks.values()))) > 0


def test_a_working_gives_the_factors_of_its_combination_and_marks_a_test_based_line():
    subject = Subject(designed("two spans"), "standard")
    for title, one in governing_cases(subject):
        (shown,) = set_out(subject, [(title, one)])
        assert re.search(r"(ULS|SLS|ACC) \d+: [\d.]+ G", shown.context)
        if any("test-based" in line.clause for line in (*shown.inputs, *shown.steps)):
            assert "‡" in shown.title


@pytest.mark.parametrize(("name", "edition"), TRUSSES)
def test_the_governing_checks_as_the_standard_report_shortens_them(name, edition):
    subject = Subject(designed(name, edition), "standard")
    cases = governing_cases(subject)
    workings = list(set_out(subject, cases))
    assert len(workings) == len(cases)
    explained = set()
    for line in (line for one in workings for line in one.inputs):
        explained |= {line.symbol} if line.meaning else set()
        assert line.symbol in explained
    assert check(workings) > 150


@pytest.mark.parametrize("name", ["short", "two spans", "awkward"])
def test_loads(name):
    assert check(designed(name).loading.workings()) > 30


@pytest.mark.parametrize(("name", "edition"), TRUSSES)
def test_sections(name, edition):
    for s in Subject(designed(name, edition), "full").sections:
        assert check(section_working(s.channel, s.steel, s.edition, s.distortional)) > 30


def test_a_narrow_view_breaks_lines_without_changing_their_meaning():
    cases = governing_cases(Subject(designed("short"), "standard"))
    assert check((one.working() for _, one in cases), width=20 * PEN.size) > 200


def test_each_working_ends_in_the_utilisation_of_the_tables():
    for _, one in governing_cases(Subject(designed("awkward"), "standard")):
        assert max(one.working().steps[-1].value, 0) == pytest.approx(one.utilisation, rel=1e-9, abs=1e-12)


def awkward_forms():
    a, b, c = given("a", -3.5), given("b_1", 25e3), given("c", 0.0004)
    forms = [
        a**2, -(a**2), (-a) ** 0.5, (a / b) ** 2, b**c, b ** (1 / a), (b**2) ** 0.25, 1 / b, 1 / (b * c),
        a - (b - c), a - (b + c), a / (b / c), a / b / c, (a / b) * c, 1 / (1 + 1 / (b / c)), b * -a, b - -a,
        absolute(a / b) ** 2, sqrt(b / c) ** 3, maximum(a, c) ** 2, sin(a * 2) ** 2, -(a / b), b + -(a / c),
    ]  # fmt: skip
    return working("Forms", *(step(f"x_{index}", form) for index, form in enumerate(forms))), len(forms)


@pytest.mark.parametrize("ems", [9, 14, 40])
def test_brackets_keep_the_meaning_of_awkward_forms(ems):
    forms, count = awkward_forms()
    rows = working_rows(forms, PEN, ems * PEN.size)[1:]
    assert follow(rows, measure, {}) == count


@pytest.mark.parametrize(
    ("printed", "instead", "complaint"),
    [("+", "−", "not 7"), ("7", "7.02", "not 7.02"), ("3", "30", "not 7"), ("b", "c", "nowhere")],
)
def test_the_reader_notices_a_misprint(printed, instead, complaint):
    def misprinted(box):
        if isinstance(box, Run):
            return box._replace(text=instead) if box.text == printed else box
        items = getattr(box, "items", None)
        return box._replace(items=tuple((x, y, misprinted(item)) for x, y, item in items)) if items else box

    *rows, last = working_rows(working("Sum", step("x", given("a", 3) + given("b", 4))), PEN, COLUMN)[1:]
    with pytest.raises(AssertionError, match=complaint):
        follow([*rows, misprinted(last)], measure, {})
