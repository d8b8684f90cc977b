"""The report as a reader gets it: the PDF's text, bookmarks and attachment, and what stands where."""

import hashlib
import io
import re
import sys
from dataclasses import replace
from functools import cache
from itertools import combinations

import pytest
from pypdf import PdfReader

import dimtruss
from dimtruss.analysis.verification import Verification
from dimtruss.errors import InputError, Notice
from dimtruss.messages import shown
from dimtruss.project.file.saving import from_toml
from dimtruss.sections import GENERIC_NOTE
from dimtruss.version import __version__
from dimtruss_reports.calculation import build_report
from dimtruss_reports.calculation.report import ATTACHMENT, compose
from dimtruss_reports.calculation.subject import Subject, in_runs
from dimtruss_reports.calculation.workings import governing_cases
from dimtruss_reports.pages.frame import HEIGHT, WIDTH
from dimtruss_reports.pages.painting import measure
from dimtruss_reports.typeset import Run
from tests.reports.trusses import CHANGES, LETTERS, MARKUP, designed


def squeezed(text):
    """Without white space, which depends on where the lines break."""
    return "".join(str(text).split())


def opened(result, length):
    return PdfReader(io.BytesIO(build_report(result, length).data), strict=True)


def texts_of(reader):
    return [squeezed(page.extract_text()) for page in reader.pages]


@cache
def pdf(name, length="standard"):
    return opened(designed(name), length)


@cache
def texts(name, length="standard"):
    return texts_of(pdf(name, length))


@cache
def laid_out(name, length="standard"):
    return compose(Subject(designed(name), length)).pages()


def pictures_on(page):
    drawn = [entry.get_object() for entry in page.get("/Resources", {}).get("/XObject", {}).values()]
    return sum(1 if entry["/Subtype"] == "/Image" else pictures_on(entry) for entry in drawn)


def words(row):
    return [mark.text for _, _, mark in row.box.marks() if isinstance(mark, Run)]


@pytest.mark.parametrize("name", CHANGES)
def test_the_summary_has_two_pages_and_hides_no_assumption(name):
    first, second = texts(name, "summary")
    assert ("PASSES" in first) == designed(name).passes
    for statement in (*designed(name).assumptions, *designed(name).not_designed):
        assert squeezed(shown(statement)).replace("_", "") in second.replace("_", "")


def test_the_standard_report_of_an_18_m_truss_has_about_15_pages():
    assert designed("passing").passes
    assert 13 <= len(pdf("passing").pages) <= 17


def test_page_one_stands_alone():
    result, page = designed("passing"), texts("passing")[0]
    wanted = [
        "Span 18 m, slope 10 %",
        "EN 1993-1-3:2006",
        "S350GD",
        "1.25 kN/m²",
        "23.6 m/s",
        f"Highest utilisation {result.utilisation:.2f} at {result.governing.part}",
        f"Mass {dimtruss.summary(result)['mass_kg']:.0f} kg",
        f"{result.reactions[0].fy_max.value / 1e3:.1f}",
        f"{result.reactions[0].uplift / 1e3:.1f}",
        "Date and signature",
    ]
    assert [text for text in wanted if squeezed(text) not in page] == []


@pytest.mark.parametrize("count", [0, 30, 60])
def test_every_warning_is_on_page_one(count):
    more = [
        Notice("x", f"Warning number {n} says that something lies out of range.", f"Look at {n}.")
        for n in range(count)
    ]
    result = replace(designed("awkward"), warnings=(*designed("awkward").warnings, *more))
    pages = texts_of(opened(result, "summary"))
    assert len(result.warnings) >= 10
    for notice in result.warnings:
        assert squeezed(notice.message) in pages[0]
        assert squeezed(notice.remedy) in pages[0]
    assert len(pages) == 2


def test_warnings_that_no_page_could_hold_run_on():
    many = tuple(Notice("x", f"Warning number {n} of very many.") for n in range(400))
    text = "".join(texts_of(opened(replace(designed("short"), warnings=many), "summary")))
    assert all(squeezed(notice) in text for notice in many)


@pytest.mark.parametrize("name", ["failing", "unloaded"])
def test_a_design_that_does_not_pass_is_marked_on_every_page(name):
    mark = {"failing": "THISDESIGNFAILS", "unloaded": "THISDESIGNISINCOMPLETE"}[name]
    assert all(mark in page for page in texts(name))
    assert all(squeezed(problem.message) in "".join(texts(name)) for problem in designed(name).problems)
    assert not any("FAILS" in page for page in texts("passing"))


def test_every_page_has_the_title_block_and_the_fingerprint_of_the_attached_file():
    (attached,) = pdf("awkward").attachments[ATTACHMENT]
    digest = hashlib.sha256(attached).hexdigest().upper()
    pages = texts("awkward")
    for number, page in enumerate(pages, 1):
        wanted = [
            "Kőszegi Acélszerkezet-gyártó",
            LETTERS,
            "Designer with a name",
            f"Checker {MARKUP}",
            "B, for approval",
            "1 March 2031",
            f"Page {number} of {len(pages)}",
            f"DimTruss {__version__}",
            f"{digest[:4]}-{digest[4:8]}-{digest[8:12]}",
        ]
        assert [text for text in wanted if squeezed(text) not in page] == []
    assert all(pictures_on(page) == 1 for page in pdf("awkward").pages)
    again = dimtruss.design(from_toml(attached.decode()))
    assert dimtruss.summary(again) == dimtruss.summary(designed("awkward"))


def test_every_letter_has_a_glyph_in_an_embedded_font():
    for page in pdf("awkward").pages:
        for font in page["/Resources"]["/Font"].values():
            assert "/FontFile2" in font.get_object()["/FontDescriptor"]
    assert not {"\0", "�"} & set("".join(texts("awkward")))  # What a letter without a glyph reads back as.


def test_figures_are_vectors():
    assert not any(pictures_on(page) for page in pdf("passing").pages)


def test_contents_and_bookmarks_lead_to_the_chapters():
    reader, pages = pdf("passing"), texts("passing")
    _, *chapters = (entry for entry in reader.outline if not isinstance(entry, list))
    assert len(chapters) == len(reader.pages[1]["/Annots"]) == 11
    for chapter in chapters:
        page = reader.get_destination_page_number(chapter)
        assert squeezed(f"{chapter.title}{page + 1}") in pages[1]
        assert pages[page].count(squeezed(chapter.title)) >= 1 + (page == 1)


@pytest.mark.parametrize("name", ["failing", "two spans"])
def test_each_part_has_its_row_with_every_utilisation(name):
    rows = [words(row) for page in laid_out(name) for _, _, row in page]
    rows = {row[0]: row for row in rows if row and row[-1].startswith(("passes", "FAILS")) and len(row) > 5}
    for part in designed(name).parts.values():
        row = rows[part.id]
        assert (row[-1] == "passes") == part.passes
        printed = [cell for cell in row if re.fullmatch(r"(✕ )?\d+\.\d\d", cell)]
        values = sorted(check.utilisation for check in part.checks.values())
        assert sorted(float(cell.strip("✕ ")) for cell in printed) == pytest.approx(values, abs=0.01)
        assert sum("✕" in cell for cell in printed) == sum(value > 1 for value in values)


def test_no_broken_rule_is_left_out_of_the_shortened_table():
    project = designed("short").project
    result = dimtruss.design(project.but(design=project.design.but(pitch_d=2)))
    rows = [
        "".join(words(row)) for page in compose(Subject(result, "standard")).pages() for _, _, row in page
    ]
    failing = squeezed("".join(row for row in rows if row.endswith("FAILS")))
    broken = {rule.statement for part in result.parts.values() for rule in part.failed_rules}
    assert len(broken) > 1
    assert all(squeezed(statement) in failing for statement in broken)


def test_every_combination_that_is_named_has_its_factors():
    text = " ".join(" ".join(words(row)) for p in laid_out("two spans") for _, _, row in p)
    table = designed("two spans").loading.combinations
    named = set(re.findall(r"(?:ULS|SLS|EQU|ACC) \d+", text))
    assert len(named) > 5
    for label in named:
        assert squeezed(label + table.describe(table.labels.index(label))) in squeezed(text)


def test_the_working_is_in_the_pdf_as_it_was_laid_out():
    for page, text in zip(laid_out("passing"), texts("passing"), strict=True):
        assert squeezed("".join(word for _, _, row in page for word in words(row))) in text


def test_the_full_report_has_the_working_of_every_check_and_section():
    text = squeezed("".join("".join(words(row)) for page in laid_out("short", "full") for _, _, row in page))
    for part in designed("short").parts.values():
        for check in part.checks.values():
            assert squeezed(f"{check.title}{'‡' * check.kind.test_based} – {part.id}:") in text
    assert text.count("grosssection") >= 3


def test_sources_and_limits_are_stated():
    for length in ("summary", "standard"):
        text = "".join(texts("passing", length))
        for wanted in ("Jakab", "not with the printed standards", GENERIC_NOTE, "calibrated on tests"):
            assert squeezed(wanted) in text


def assert_legible(pages):
    for number, page in enumerate(pages, 1):
        for left, top, row in page:
            assert top + row.box.height <= HEIGHT + 0.01
            texts_ = [m for m in row.box.marks(left, top + row.box.ascent) if isinstance(m[2], Run)]
            spans = [(x, x + measure(t.text, t.face) * t.size, y - 0.7 * t.size, y, t) for x, y, t in texts_]
            assert all(span[0] >= -0.01 and span[1] <= WIDTH + 0.01 and span[4].size >= 4.3 for span in spans)
            for a, b in combinations(spans, 2):
                apart = min(a[1], b[1]) - max(a[0], b[0]) < 0.01 or min(a[3], b[3]) - max(a[2], b[2]) < 0.01
                assert apart, f"page {number}: {a[4].text} and {b[4].text}"


@pytest.mark.parametrize("name", CHANGES)
def test_no_text_overlaps_leaves_the_page_or_is_too_small(name):
    assert_legible(laid_out(name))


def test_a_second_analysis_that_differs_leaves_the_design_incomplete(monkeypatch):
    found = Verification("differs", "anaStruct DIFFERS by a lot.")
    monkeypatch.setattr("dimtruss_reports.calculation.subject.verify", lambda *_, **__: found)
    page = texts_of(opened(designed("passing"), "summary"))[0]
    assert squeezed("Missing (1) • anaStruct DIFFERS by a lot. Do not rely on the forces.") in page
    assert "INCOMPLETE" in page and "PASSES" not in page


def test_without_anastruct_the_report_says_so(monkeypatch):
    for module in {"anastruct", *(name for name in sys.modules if name.startswith("anastruct."))}:
        monkeypatch.setitem(sys.modules, module, None)
    assert squeezed("anaStruct is not installed") in "".join(texts_of(opened(designed("short"), "summary")))


def test_a_damaged_logo_is_refused_by_name():
    project = designed("awkward").project
    info = project.project.but(logo_base64=project.project.logo_base64[:200])
    with pytest.raises(InputError, match=r"project\.logo_base64: the logo is damaged"):
        build_report(dimtruss.design(project.but(project=info)), "summary")


def test_an_unknown_length_is_refused():
    with pytest.raises(InputError, match="summary, standard, full"):
        build_report(designed("short"), "long")


def test_ids_are_given_in_runs():
    assert in_runs(["OL", "T1", "T2", "T3", "T5", "B6", "B7", "Span 1"]) == "OL, T1–T3, T5, B6, B7, Span 1"


@pytest.mark.parametrize("name", ["passing", "failing", "awkward"])
def test_every_check_that_page_one_names_has_its_working(name):
    subject = Subject(designed(name), "standard")
    worked = [check for _, check in governing_cases(subject)]
    assert all(part.governing in worked for part in subject.worst_parts.values())
    assert len(set(worked)) == len(worked)
