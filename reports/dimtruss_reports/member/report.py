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
from dimtruss.messages import phrase
from dimtruss.project import Info, text_fingerprint
from dimtruss.sections import GENERIC_NOTE, generic_catalogue
from dimtruss.trace import format_utilisation
from dimtruss_reports.calculation.basis import COMPARED, NO_APPROVAL
from dimtruss_reports.member.chart import MEASURED, Chart, chart_scene, length_chart
from dimtruss_reports.member.sketch import KEY, member_sketch
from dimtruss_reports.pages import Document, Pdf, TitleBlock, figure, fixed, signatures
from dimtruss_reports.scene import section
from dimtruss_reports.typeset.tables import Cell, Styled, right


def member_report(result: MemberResistance, info: Info | None = None, name: str = "") -> Pdf:
    """`info` lends the title block its company and people; `name` is the member's own."""
    member, comparison, chart = result.member, direct_strength(result.member), length_chart(result)
    info = (info or Info()).but(
        name=name.strip()
        or phrase("{channel}, {arrangement}", channel=member.channel.name, arrangement=member.arrangement)
    )
    document = Document()
    document.chapter(phrase("Resistance of a compression member"))
    headline = phrase("Design resistance {resistance} kN", resistance=fixed(result.resistance / 1000, 2))
    document.add([document.pen.but(1.9, "bold").text(headline)], space=0.8)
    document.text(
        phrase(
            "{member}. {governing} governs. {not_checked}",
            member=describe(member),
            governing=result.governing,
            not_checked=NOT_CHECKED,
        )
    )
    if result.notices:
        document.label(phrase("Warnings"), "warn")
        document.bullets(map(str, result.notices), ink="warn")
    document.label(phrase("Input and results"))
    forces: list[tuple[Cell, Cell]] = [
        (
            phrase("{title}, one channel", title=limit.title),
            phrase("{force} kN", force=fixed(limit.force / 1000, 2)),
        )
        for limit in result.limits
    ]
    forces.append(
        (
            phrase("Direct Strength Method"),
            phrase(
                "{strength} kN. {note}", strength=fixed(comparison.strength / 1000, 2), note=comparison.note
            ),
        )
    )
    document.table(["", ""], _input_rows(result) + forces)
    pictures = [
        (figure(member_sketch(result), 130, 2), phrase("Arrangement")),
        (figure(section(result.properties, "compression"), 130, 2), phrase("Effective parts in compression")),
    ]
    document.figures(pictures, across=2)
    document.note(phrase("{key} G′: the centroid of the effective parts.", key=KEY))
    _add_tests(document, chart)
    document.add([signatures(info, document.pen)], space=1.2)
    document.note(
        phrase(
            "{tests_credit} {compared} {no_approval}",
            tests_credit=TESTS_CREDIT,
            compared=COMPARED,
            no_approval=NO_APPROVAL,
        )
    )
    document.chapter(phrase("Working"))
    document.workings(result.workings())
    document.new_page()
    document.chapter(phrase("For comparison"))
    document.workings([comparison.working])
    return document.pdf(
        TitleBlock(info, phrase("Calculation of a compression member"), text_fingerprint(repr(member)))
    )


def write_member_report(
    result: MemberResistance, path: PathLike, info: Info | None = None, name: str = ""
) -> Pdf:
    if Path(path).suffix.lower() != ".pdf":
        raise FileError(str(path), phrase("the report is a PDF"), phrase("Give it a name that ends in .pdf."))
    pdf = member_report(result, info, name)
    write_atomic(path, pdf.data)
    return pdf


def _input_rows(result: MemberResistance) -> list[tuple[Cell, Cell]]:
    member = result.member
    c, steel, arrangement = member.channel, member.steel, ARRANGEMENTS[member.arrangement]
    sizes = phrase(
        "{c}: h {h:g}, b₁ {b1:g}, b₂ {b2:g}, c {c_2:g}, ", c=c.name, h=c.h, b1=c.b1, b2=c.b2, c_2=c.c
    )
    sizes += phrase("t {t_nom:g} (core {t:g}), r {r:g} mm.", t_nom=c.t_nom, t=c.t, r=c.r)
    generic = replace(c, t_core=None) in generic_catalogue()
    length = phrase("{length:g} mm", length=member.length)
    if arrangement.bolted:
        length += phrase("; bolts in each flange: {value}", value=member.bolts or phrase("three or more"))
    factors = phrase(
        "γ_M0 = {gamma_m0:g}, γ_M1 = {gamma_m1:g}", gamma_m0=member.gamma_m0, gamma_m1=member.gamma_m1
    )
    rows: list[tuple[Cell, Cell]] = [
        (
            phrase("Section"),
            phrase("{sizes} {generic_note}", sizes=sizes, generic_note=GENERIC_NOTE) if generic else sizes,
        ),
        (
            phrase("Steel"),
            phrase(
                "{steel}: yield strength {f_yb:g} MPa, ultimate strength {f_u:g} MPa",
                steel=steel.name,
                f_yb=steel.f_yb,
                f_u=steel.f_u,
            ),
        ),
        (
            phrase("Arrangement"),
            Styled(phrase("{title}. {rule}.", title=arrangement.title, rule=arrangement.rule), symbols=True),
        ),
        (phrase("Length"), length),
        (
            phrase("Method"),
            Styled(
                phrase("{title}; {factors}", title=METHODS[member.method].title, factors=factors),
                symbols=True,
            ),
        ),
    ]
    if member.eccentricity is not None:
        rows.append(
            (
                phrase("Eccentricity"),
                phrase(
                    "{eccentricity} mm from the centroid, toward the web",
                    eccentricity=fixed(member.eccentricity, 1),
                ),
            )
        )
    return rows


def _add_tests(document: Document, chart: Chart) -> None:
    caption = phrase("Design resistance against length") + (
        phrase(", and the failure loads of tests") if chart.tests else ""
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
