"""The short report on one column."""

from __future__ import annotations

from dimtruss.checking import COLUMN_ASSUMPTIONS, MOMENT_SIGNS, SingleColumn, SingleColumnResult
from dimtruss.files import PathLike, write_atomic
from dimtruss.members import TESTS_CREDIT
from dimtruss.messages import joined, numeral, phrase, speaking
from dimtruss.project import Info, LanguageChoice, documents_language, text_fingerprint
from dimtruss.sections import SectionProperties
from dimtruss_reports.member.column_sketch import column_sketch, cross_section, sketch_key
from dimtruss_reports.member.report import channel_in_words, require_pdf, steel_in_words
from dimtruss_reports.pages import (
    NO_APPROVAL,
    Manuscript,
    Pdf,
    TitleBlock,
    figure,
    fixed,
    signatures,
    utilisation_cell,
    verdict_banner,
)
from dimtruss_reports.typeset.tables import Cell, Styled, right

_COMPARED = phrase(
    "The program's rules for columns were compared with published works, not with the printed standards. "
    "Check the clauses against your own copies and your national annex."
)


def column_report(
    result: SingleColumnResult, info: Info | None = None, name: str = "", language: LanguageChoice = None
) -> Pdf:
    """`info` lends the title block its company and people; `name` is the column's own."""
    info = (info or Info()).but(name=name.strip() or result.column.section.name)
    block = TitleBlock(info, phrase("Calculation of a column"), text_fingerprint(repr(result.column)))
    with speaking(documents_language(info, language)):
        return compose_column(result, info).pdf(block)


def write_column_report(
    result: SingleColumnResult,
    path: PathLike,
    info: Info | None = None,
    name: str = "",
    language: LanguageChoice = None,
) -> Pdf:
    require_pdf(path)
    pdf = column_report(result, info, name, language)
    write_atomic(path, pdf.data)
    return pdf


def compose_column(result: SingleColumnResult, info: Info) -> Manuscript:
    column, document = result.column, Manuscript()
    document.chapter(phrase("Check of a column"))
    remarks = joined(" ", (column.description + ".", *result.reasons))
    document.add([verdict_banner(result.verdict, result.finding, remarks, document.pen)], space=0.8)
    document.text(COLUMN_ASSUMPTIONS)
    if result.notices:
        document.label(phrase("Warnings"), "warn")
        document.bullets(map(str, result.notices), ink="warn")
    document.label(phrase("Input"))
    document.table(["", ""], _input_rows(column))
    document.label(phrase("Checks"))
    rows: list[tuple[Cell, ...]] = []
    for check in result.checks.values():
        start, end, _ = result.lengths[check.row]
        rows.append((check.title, fixed(start), fixed(end), utilisation_cell(check.utilisation)))
    figures = (phrase("From, mm"), phrase("To, mm"), phrase("Utilisation"))
    document.table([phrase("Check"), *map(right, figures)], rows)
    document.bullets(rule.statement for rule in result.rules)
    pictures = [
        (figure(column_sketch(result), 200, 2), phrase("Forces and restraints")),
        (figure(cross_section(column), 130, 2), phrase("Cross-section")),
    ]
    document.figures(pictures, across=2)
    document.note(sketch_key(result))
    document.add([signatures(info, document.pen)], space=1.2)
    credit = () if column.section.is_rolled else (TESTS_CREDIT,)
    document.note(joined(" ", (*credit, _COMPARED, NO_APPROVAL)))
    document.new_page()
    document.chapter(phrase("Working"))
    document.workings(result.workings())
    return document


def _section_in_words(column: SingleColumn) -> str:
    s = column.section.profile
    if isinstance(s, SectionProperties):
        return phrase("Two channels back to back.") + " " + channel_in_words(s.channel)
    sizes = (("h", s.h), ("b", s.b), ("t_w", s.t_w), ("t_f", s.t_f), ("r", s.r))
    return f"{s.name}: " + joined(", ", (numeral(f"{symbol} {size:g}") for symbol, size in sizes)) + " mm."


def _input_rows(column: SingleColumn) -> list[tuple[Cell, Cell]]:
    profile = column.section.profile
    lengths = phrase(
        "{length:g} mm in the plane; at most {spacing:g} mm between restraints to both flanges",
        length=column.length,
        spacing=column.between_restraints,
    )
    moments = phrase(
        "{head:g} kNm at the head, {foot:g} kNm at the foot.", head=column.m_head_knm, foot=column.m_foot_knm
    )
    method = [column.standard, numeral(f"γ_M0 = {column.gamma_m0:g}, γ_M1 = {column.gamma_m1:g}")]
    if column.sways:
        method.append(phrase("in a frame that sways"))
    if column.modified_chi_lt:
        method.append(phrase("χ_LT divided by f"))
    if isinstance(profile, SectionProperties) and profile.distortional == "finite_strip":
        method.append(phrase("distortional stress by finite strips"))
    return [
        (phrase("Section"), Styled(_section_in_words(column), symbols=column.section.is_rolled)),
        (phrase("Steel"), steel_in_words(column.section.steel)),
        (phrase("Length"), lengths),
        (phrase("Compression"), numeral(f"{column.n_kn:g} kN")),
        (phrase("Moments"), moments + " " + MOMENT_SIGNS),
        (phrase("Method"), Styled(joined("; ", method), symbols=True)),
    ]
