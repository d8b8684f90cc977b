"""The short report on one member."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from dimtruss.errors import FileError
from dimtruss.files import PathLike, write_atomic
from dimtruss.members import (
    ARRANGEMENTS,
    METHODS,
    NOT_CHECKED,
    TESTS_CREDIT,
    MemberResistance,
    describe,
    direct_strength,
)
from dimtruss.messages import joined, numeral, phrase, shown, speaking
from dimtruss.project import Info, LanguageChoice, documents_language, text_fingerprint
from dimtruss.sections import GENERIC_NOTE, Channel, Steel, generic_catalogue
from dimtruss.trace import format_utilisation
from dimtruss_reports.member.chart import MEASURED, Chart, chart_scene, length_chart
from dimtruss_reports.member.sketch import KEY, member_sketch
from dimtruss_reports.pages import (
    COMPARED,
    NO_APPROVAL,
    Manuscript,
    Pdf,
    TitleBlock,
    figure,
    fixed,
    signatures,
)
from dimtruss_reports.scene import section
from dimtruss_reports.typeset.tables import Cell, Styled, right


def member_report(
    result: MemberResistance, info: Info | None = None, name: str = "", language: LanguageChoice = None
) -> Pdf:
    """`info` lends the title block its company and people; `name` is the member's own."""
    member = result.member
    with speaking(documents_language(info, language)):
        usual = f"{member.channel.name}: {shown(ARRANGEMENTS[member.arrangement].title)}"
        info = (info or Info()).but(name=name.strip() or usual)
        block = TitleBlock(
            info, phrase("Calculation of a compression member"), text_fingerprint(repr(member))
        )
        return compose(result, info).pdf(block)


def compose(result: MemberResistance, info: Info) -> Manuscript:
    member, comparison, chart = result.member, direct_strength(result.member), length_chart(result)
    document = Manuscript()
    document.chapter(phrase("Resistance of a compression member"))
    headline = phrase("Design resistance {resistance} kN", resistance=fixed(result.resistance / 1000, 2))
    document.add([document.pen.but(1.9, "bold").text(headline)], space=0.8)
    document.text(
        describe(member) + ". " + phrase("{limit} governs.", limit=result.governing) + " " + NOT_CHECKED
    )
    if result.notices:
        document.label(phrase("Warnings"), "warn")
        document.bullets(map(str, result.notices), ink="warn")
    document.label(phrase("Input and results"))
    forces: list[tuple[Cell, Cell]] = [
        (phrase("{limit}, one channel", limit=limit.title), fixed(limit.force / 1000, 2) + " kN")
        for limit in result.limits
    ]
    forces.append(
        (phrase("Direct Strength Method"), fixed(comparison.strength / 1000, 2) + " kN. " + comparison.note)
    )
    document.table(["", ""], _input_rows(result) + forces)
    pictures = [
        (figure(member_sketch(result), 130, 2), phrase("Arrangement")),
        (figure(section(result.properties, "compression"), 130, 2), phrase("Effective parts in compression")),
    ]
    document.figures(pictures, across=2)
    document.note(KEY + " " + phrase("G′: the centroid of the effective parts."))
    _add_tests(document, chart)
    document.add([signatures(info, document.pen)], space=1.2)
    document.note(joined(" ", (TESTS_CREDIT, COMPARED, NO_APPROVAL)))
    document.chapter(phrase("Working"))
    document.workings(result.workings())
    document.new_page()
    document.chapter(phrase("For comparison"))
    document.workings([comparison.working])
    return document


def write_member_report(
    result: MemberResistance,
    path: PathLike,
    info: Info | None = None,
    name: str = "",
    language: LanguageChoice = None,
) -> Pdf:
    require_pdf(path)
    pdf = member_report(result, info, name, language)
    write_atomic(path, pdf.data)
    return pdf


def require_pdf(path: PathLike) -> None:
    if Path(path).suffix.lower() != ".pdf":
        raise FileError(str(path), phrase("the report is a PDF"), phrase("Give it a name that ends in .pdf."))


def channel_in_words(c: Channel) -> str:
    sizes = f"{c.name}: " + joined(
        ", ",
        [
            *(
                numeral(f"{symbol} {size:g}")
                for symbol, size in (("h", c.h), ("b₁", c.b1), ("b₂", c.b2), ("c", c.c))
            ),
            phrase("t {nominal:g} (core {core:g})", nominal=c.t_nom, core=c.t),
            numeral(f"r {c.r:g} mm"),
        ],
    )
    return sizes + (". " + GENERIC_NOTE if replace(c, t_core=None) in generic_catalogue() else ".")


def steel_in_words(steel: Steel) -> str:
    return phrase(
        "{steel}: yield strength {f_yb:g} MPa, ultimate strength {f_u:g} MPa",
        steel=steel.name,
        f_yb=steel.f_yb,
        f_u=steel.f_u,
    )


def _input_rows(result: MemberResistance) -> list[tuple[Cell, Cell]]:
    member = result.member
    arrangement = ARRANGEMENTS[member.arrangement]
    length = numeral(f"{member.length:g} mm")
    if arrangement.bolted:
        length += "; " + phrase(
            "bolts in each flange: {bolts}", bolts=member.bolts or phrase("three or more")
        )
    factors = numeral(f"γ_M0 = {member.gamma_m0:g}, γ_M1 = {member.gamma_m1:g}")
    rows: list[tuple[Cell, Cell]] = [
        (phrase("Section"), channel_in_words(member.channel)),
        (phrase("Steel"), steel_in_words(member.steel)),
        (phrase("Arrangement"), Styled(arrangement.title + ". " + arrangement.rule + ".", symbols=True)),
        (phrase("Length"), length),
        (phrase("Method"), Styled(METHODS[member.method].title + "; " + factors, symbols=True)),
    ]
    if member.eccentricity is not None:
        distance = phrase(
            "{distance} mm from the centroid, toward the web", distance=fixed(member.eccentricity, 1)
        )
        rows.append((phrase("Eccentricity"), distance))
    return rows


def _add_tests(document: Manuscript, chart: Chart) -> None:
    caption = (
        phrase("Design resistance against length, and the failure loads of tests")
        if chart.tests
        else phrase("Design resistance against length")
    )
    document.figures([(figure(chart_scene(chart), 165), caption)])
    if not chart.tests:
        document.note(phrase("None of the tests cited below has this section and arrangement."))
        return
    figures = (
        phrase("Length, mm"),
        "f_y, MPa",
        phrase("Core, mm"),
        phrase("Failure, kN"),
        phrase("Predicted, kN"),
        phrase("Predicted / failure"),
    )
    rows = [
        (
            one.test.name,
            fixed(one.test.length),
            fixed(one.test.steel.f_yb),
            fixed(one.test.channel.t, 2),
            fixed(one.failure_kn, 2),
            fixed(one.predicted_kn, 2),
            Styled(format_utilisation(one.ratio), "warn" if one.ratio > 1 else "text"),
            one.test.failure_mode,
        )
        for one in chart.tests
    ]
    document.table([phrase("Test"), *map(right, figures), phrase("Failure mode")], rows)
    document.note(MEASURED)
