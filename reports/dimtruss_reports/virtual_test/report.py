"""The short report on a virtual test."""

from __future__ import annotations

from dimtruss.files import PathLike, write_atomic
from dimtruss.members import ARRANGEMENTS, METHODS, TESTS_CREDIT
from dimtruss.messages import joined, numeral, phrase, shown, speaking
from dimtruss.project import Info, LanguageChoice, documents_language, text_fingerprint
from dimtruss.simulation import NO_RESISTANCE, VirtualTest, modelled_tests
from dimtruss.trace import format_utilisation
from dimtruss_reports.member.report import channel_in_words, require_pdf, steel_in_words
from dimtruss_reports.pages import NO_APPROVAL, Manuscript, Pdf, TitleBlock, figure, fixed, signatures
from dimtruss_reports.typeset.tables import Cell, Styled, right
from dimtruss_reports.virtual_test.pictures import DESIGN_RESISTANCE, curve_scene, shape_caption, shape_scene


def virtual_test_report(
    test: VirtualTest, info: Info | None = None, name: str = "", language: LanguageChoice = None
) -> Pdf:
    member = test.member
    with speaking(documents_language(info, language)):
        usual = f"{member.channel.name}: {shown(ARRANGEMENTS[member.arrangement].title)}"
        info = (info or Info()).but(name=name.strip() or usual)
        return compose(test, info).pdf(
            TitleBlock(info, phrase("Virtual test"), text_fingerprint(repr(member)))
        )


def write_virtual_test_report(
    test: VirtualTest,
    path: PathLike,
    info: Info | None = None,
    name: str = "",
    language: LanguageChoice = None,
) -> Pdf:
    require_pdf(path)
    pdf = virtual_test_report(test, info, name, language)
    write_atomic(path, pdf.data)
    return pdf


def compose(test: VirtualTest, info: Info) -> Manuscript:
    document = Manuscript()
    document.chapter(phrase("Virtual test of a compression member"))
    document.add([document.pen.but(1.9, "bold").text(test.headline)], space=0.8)
    design = phrase("Design resistance {resistance} kN", resistance=fixed(test.design.resistance / 1000, 1))
    document.add([document.pen.but(1.3, "bold").text(design)])
    document.text(joined(" ", (*map(test.outcome_of, test.runs), NO_RESISTANCE)))
    if test.notices:
        document.label(phrase("Warnings"), "warn")
        document.bullets(map(str, test.notices), ink="warn")
    document.label(phrase("Input"))
    document.table(["", ""], _input_rows(test))
    document.figures([(figure(curve_scene(test), 175), phrase("Load against shortening"))])
    for run in (run for run in test.runs if run.shape):
        document.figures([(figure(shape_scene(run), 170), test.title_of(run) + ". " + shape_caption(run))])
    document.chapter(phrase("Working"))
    document.workings(test.workings())
    if not test.is_bounded:
        _add_evidence(document)
    document.add([signatures(info, document.pen)], space=1.2)
    document.note(joined(" ", (TESTS_CREDIT, NO_APPROVAL)))
    return document


def _input_rows(test: VirtualTest) -> list[tuple[Cell, Cell]]:
    member = test.member
    return [
        (phrase("Section"), channel_in_words(member.channel)),
        (phrase("Steel"), steel_in_words(member.steel)),
        (phrase("Arrangement"), ARRANGEMENTS[member.arrangement].title),
        (phrase("Length"), numeral(f"{member.length:g} mm")),
        (DESIGN_RESISTANCE, METHODS[member.method].title),
        (phrase("Solver"), phrase("CalculiX {version}", version=test.runs[0].solver_version)),
    ]


def _add_evidence(document: Manuscript) -> None:
    document.chapter(phrase("The same model against tests"))
    figures = phrase("Length, mm"), phrase("Failure, kN"), phrase("Peak, kN"), phrase("Peak / failure")
    rows = [
        (
            own.test.name,
            own.test.channel.name,
            fixed(own.test.length),
            fixed(own.test.failure_load / 1000, 1),
            fixed(own.peak / 1000, 1) if own.peak else phrase("no peak"),
            Styled(format_utilisation(own.ratio), "warn" if own.ratio > 1 else "text") if own.ratio else "",
            own.test.failure_mode,
        )
        for own in modelled_tests()
    ]
    document.table([phrase("Test"), phrase("Section"), *map(right, figures), phrase("Failure mode")], rows)
    document.note(phrase("Above 1 the model is unsafe. Jakab fitted the imperfections to C66, C81 and C82."))
