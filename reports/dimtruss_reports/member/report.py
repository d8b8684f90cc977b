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
    info = (info or Info()).but(name=name.strip() or f"{member.channel.name}, {member.arrangement}")
    document = Document()
    document.chapter("Resistance of a compression member")
    headline = f"Design resistance {fixed(result.resistance / 1000, 2)} kN"
    document.add([document.pen.but(1.9, "bold").text(headline)], space=0.8)
    document.text(f"{describe(member)}. {result.governing} governs. {NOT_CHECKED}")
    if result.notices:
        document.label("Warnings", "warn")
        document.bullets(map(str, result.notices), ink="warn")
    document.label("Input and results")
    forces: list[tuple[Cell, Cell]] = [
        (f"{limit.title}, one channel", f"{fixed(limit.force / 1000, 2)} kN") for limit in result.limits
    ]
    forces.append(("Direct Strength Method", f"{fixed(comparison.strength / 1000, 2)} kN. {comparison.note}"))
    document.table(["", ""], _input_rows(result) + forces)
    pictures = [
        (figure(member_sketch(result), 130, 2), "Arrangement"),
        (figure(section(result.properties, "compression"), 130, 2), "Effective parts in compression"),
    ]
    document.figures(pictures, across=2)
    document.note(f"{KEY} G′: the centroid of the effective parts.")
    _add_tests(document, chart)
    document.add([signatures(info, document.pen)], space=1.2)
    document.note(f"{TESTS_CREDIT} {COMPARED} {NO_APPROVAL}")
    document.chapter("Working")
    document.workings(result.workings())
    document.new_page()
    document.chapter("For comparison")
    document.workings([comparison.working])
    return document.pdf(
        TitleBlock(info, "Calculation of a compression member", text_fingerprint(repr(member)))
    )


def write_member_report(
    result: MemberResistance, path: PathLike, info: Info | None = None, name: str = ""
) -> Pdf:
    if Path(path).suffix.lower() != ".pdf":
        raise FileError(str(path), "the report is a PDF", "Give it a name that ends in .pdf.")
    pdf = member_report(result, info, name)
    write_atomic(path, pdf.data)
    return pdf


def _input_rows(result: MemberResistance) -> list[tuple[Cell, Cell]]:
    member = result.member
    c, steel, arrangement = member.channel, member.steel, ARRANGEMENTS[member.arrangement]
    sizes = f"{c.name}: h {c.h:g}, b₁ {c.b1:g}, b₂ {c.b2:g}, c {c.c:g}, "
    sizes += f"t {c.t_nom:g} (core {c.t:g}), r {c.r:g} mm."
    generic = replace(c, t_core=None) in generic_catalogue()
    length = f"{member.length:g} mm"
    if arrangement.bolted:
        length += f"; bolts in each flange: {member.bolts or 'three or more'}"
    factors = f"γ_M0 = {member.gamma_m0:g}, γ_M1 = {member.gamma_m1:g}"
    rows: list[tuple[Cell, Cell]] = [
        ("Section", f"{sizes} {GENERIC_NOTE}" if generic else sizes),
        ("Steel", f"{steel.name}: yield strength {steel.f_yb:g} MPa, ultimate strength {steel.f_u:g} MPa"),
        ("Arrangement", Styled(f"{arrangement.title}. {arrangement.rule}.", symbols=True)),
        ("Length", length),
        ("Method", Styled(f"{METHODS[member.method].title}; {factors}", symbols=True)),
    ]
    if member.eccentricity is not None:
        rows.append(("Eccentricity", f"{fixed(member.eccentricity, 1)} mm from the centroid, toward the web"))
    return rows


def _add_tests(document: Document, chart: Chart) -> None:
    caption = "Design resistance against length" + (", and the failure loads of tests" if chart.tests else "")
    document.figures([(figure(chart_scene(chart), 165), caption)])
    if not chart.tests:
        document.note("None of the tests cited below has this section and arrangement.")
        return
    figures = ("Length, mm", "f_y, MPa", "Core, mm", "Failure, kN", "Predicted, kN", "Predicted / failure")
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
    document.table(["Test", *map(right, figures), "Failure mode"], rows)
    document.note(MEASURED)
