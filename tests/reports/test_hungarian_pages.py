"""The documents in the real Hungarian, whose words are longer than the English."""

import re
from collections import Counter
from functools import cache

import openpyxl
import pytest

import dimtruss
from dimtruss.checking import check_column
from dimtruss.files import language_named
from dimtruss.messages import ENGLISH, file_key, shown, speaking
from dimtruss.moment_joint import check_joint, load_joint
from dimtruss.project import Info
from dimtruss.project.file.saving import project_from
from dimtruss.roof import numbers_in_words
from dimtruss.tested import calibrate, special_example, special_resistance
from dimtruss_reports.calculation import build_report
from dimtruss_reports.calculation.report import compose
from dimtruss_reports.calculation.roof import RoofSubject
from dimtruss_reports.calculation.subject import Subject
from dimtruss_reports.export import export
from dimtruss_reports.member import report as member_report
from dimtruss_reports.member.column_report import compose_column
from dimtruss_reports.member.joint_report import compose_joint
from dimtruss_reports.member.tested_report import compose_special
from dimtruss_reports.pages.painting import pen_of
from dimtruss_reports.scene import Text
from dimtruss_reports.shop import paper
from dimtruss_reports.shop.drawings import drawing_sheets
from dimtruss_reports.shop.job import ShopJob
from dimtruss_reports.typeset import Run, prose
from dimtruss_reports.typeset.tables import table_rows
from tests.reports import halls
from tests.reports import test_pseudo_language as small
from tests.reports.shop.test_drawings import assert_readable
from tests.reports.test_calculation import assert_legible
from tests.reports.test_roof_report import text_of

HUNGARIAN = language_named("hu")


@cache
def overloaded():
    tables = small.SMALL | {
        "project": {},
        "loads": {"roof_kn_m2": 9.0, "snow_sk_kn_m2": 5.0, "wind_vb_m_s": 0},
    }
    return dimtruss.design(project_from(tables | {"building": small.BUILDING | {"spacing_m": 6}}))


SUBJECTS = {
    "failing truss": cache(lambda: Subject(overloaded(), "standard")),
    "roof on columns": cache(lambda: RoofSubject(halls.designed("roof on cantilevers"), "standard")),
}
DOCUMENTS = {
    **{name: lambda subject=subject: compose(subject()) for name, subject in SUBJECTS.items()},
    "member": lambda: member_report.compose(small.member("simple-c"), Info()),
    "column": lambda: compose_column(check_column("IPE360", 6000, 900.5, -20.5, 60, 2500), Info()),
    "joint": lambda: compose_joint(check_joint(load_joint(small.JOINT)), Info()),
    "tested": lambda: compose_special(
        special_resistance(calibrate(special_example("single-c").but(notes="")), 800), Info()
    ),
}


def runs_in(box):
    return [mark.text for _, _, mark in box.marks() if isinstance(mark, Run)]


def numbers_in(document):
    """Those with decimals, from the second page on: how much page one holds depends on its room."""
    start = next(
        i
        for i, block in enumerate(document.blocks)
        if any(r.heading and r.heading.number for r in block.rows)
    )
    texts = (text for block in document.blocks[start:] for row in block.rows for text in runs_in(row.box))
    return Counter(
        found.replace(",", ".") for text in texts for found in re.findall(r"\d+(?:[.,]\d+)+", text)
    )


@pytest.mark.parametrize("name", DOCUMENTS)
def test_a_report_is_legible_cuts_no_word_and_has_the_english_numbers(name, monkeypatch):
    cut, cutting = [], prose._cut
    monkeypatch.setattr(prose, "_cut", lambda text, *rest: cut.append(text) or cutting(text, *rest))
    with speaking(HUNGARIAN):
        document = DOCUMENTS[name]()
        assert_legible(document.pages())
    # What has spaces is a running title, which may end in an ellipsis.
    assert [text for text in cut if " " not in text] == []
    with speaking(ENGLISH):
        english = numbers_in(DOCUMENTS[name]())
    assert numbers_in(document) == english and len(english) > 30
    text = " ".join(text for block in document.blocks for row in block.rows for text in runs_in(row.box))
    assert not re.search(r"“|(?<![\w./])0\.\d|\b(left|windward|brace|chord|plate|slip|ends)\b", text)


@pytest.mark.parametrize(
    ("designed", "verdict"),
    [(overloaded, "NEM FELEL MEG"), (lambda: small.designed("incomplete, on two pins"), "HIÁNYOS")],
)
def test_every_page_of_a_design_that_does_not_pass_says_so(designed, verdict):
    first, second = text_of(build_report(designed(), "summary", language="hu").data)
    for page in (first, second):
        assert f"{verdict} – NEM KIVITELEZHETŐ" in page and f"EZ A TERV {verdict}" in page
        assert re.search(r"Dátum \d{4}\. \d\d\. \d\d\.", page)
    assert "MEGFELEL" not in first


def sheets_of(result, language=HUNGARIAN):
    with speaking(language):
        return drawing_sheets(ShopJob(result))


def texts_on(views):
    return [mark.text for view in views for mark in view.flat.marks if isinstance(mark, Text)]


def test_a_roofs_drawings_are_readable():
    assert_readable(sheets_of(halls.designed("roof on cantilevers")))


def test_a_trusss_drawings_are_readable_and_each_says_that_it_fails():
    assert_readable(sheets := sheets_of(overloaded()))
    for sheet in sheets:
        assert {"NEM FELEL MEG: NEM KIVITELEZHETŐ", "Névtelen tartó"} <= set(texts_on(sheet.views))


def test_no_text_is_wider_than_its_column_in_a_workbook_unless_it_wraps(tmp_path):
    export(small.designed("incomplete, on two pins"), tmp_path / "a.xlsx", language="hu")
    wrapped = 0
    for sheet in openpyxl.load_workbook(tmp_path / "a.xlsx"):
        for row in sheet.iter_rows(min_row=int(sheet.freeze_panes[1:]) - 1):
            for cell in (cell for cell in row if isinstance(cell.value, str)):
                wrapped += bool(cell.alignment.wrap_text)
                assert (
                    cell.alignment.wrap_text
                    or len(cell.value) < sheet.column_dimensions[cell.column_letter].width
                )
    assert wrapped


def test_lists_of_grids_cannot_be_read_as_decimals_and_labels_are_quoted_in_hungarian():
    grids = [1, 3, 4, 6, 7, 8]
    texts = numbers_in_words(grids), numbers_in_words(grids, ordinal=True), file_key("loads.roof_kn_m2")
    assert texts[:2] == ("1, 3, 4, 6–8",) * 2
    with speaking(HUNGARIAN):
        assert list(map(shown, texts)) == ["1; 3; 4; 6–8", "1., 3., 4., 6–8", "„Héjazat”"]


@pytest.mark.parametrize(
    "together", ["291,7 kg", "2 × M12 8.8", "THÁ 482", "0,9 W", "cpi -0,3", "8.4. táblázat", "t = 4", "öv ‡"]
)
def test_no_line_ends_inside_what_belongs_together_unless_it_must(together):
    pen, text = pen_of(8), f"aa bb cc {together} dd ee"
    for spare in range(1, 60, 3):
        assert any(together in line for line in prose.wrapped(text, pen, pen.width(together) + spare))
        assert any(together in line for line in paper.wrapped(text, paper.width_of(together) + spare / 3))
    assert " ".join(prose.wrapped(text, pen, pen.width(together) - 1)) == text


def test_a_crowded_table_wraps_its_sentences_before_it_cuts_a_word():
    cells = ["Használhatósági", *["egy két há négy öt hat"] * 7]
    _, (row,) = table_rows([""] * 8, [cells], pen_of(8), 330)
    assert "Használhatósági" in runs_in(row)


def test_a_drawings_table_parts_only_between_its_entries():
    rows = [row for mark in range(9) for row in paper.with_lines([f"PL{mark}"], ["egy", "kettő", "három"])]
    parts = [texts_on(tile.views)[2:] for tile in paper.table(["Jel", "Hely"], rows, "<<", height=50)]
    assert len(parts) > 2 and all(part[0].startswith("PL") and part[-1] == "három" for part in parts)
    assert [text for part in parts for text in part] == [cell for row in rows for cell in row if cell]
