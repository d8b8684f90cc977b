"""The sheets of loads for those who design the purlins and the supports, as a PDF of their own."""

from __future__ import annotations

from dimtruss.checking import DesignResult
from dimtruss.designing import roof_of
from dimtruss.errors import InputError
from dimtruss.files import PathLike, write_atomic
from dimtruss.messages import in_sense, phrase, speaking
from dimtruss.project import LanguageChoice, documents_language, fingerprint
from dimtruss_reports.calculation import column_heads, facts, front
from dimtruss_reports.calculation.roof import bearing_sheet, fittings, foundation_sheet, loads, purlin_sheet
from dimtruss_reports.calculation.roof.subject import RoofSubject
from dimtruss_reports.pages import Manuscript, TitleBlock, signatures
from dimtruss_reports.typeset.buckling import buckling_of

TITLE = phrase("Loads to hand over")
_SIZES = (8.5, 8.0, 7.6, 7.2)


def compose_handover(result: DesignResult) -> Manuscript:
    """In the largest type that takes the fewest pages."""
    subject = RoofSubject(result, "standard")
    return min((_sheets(subject, size) for size in _SIZES), key=lambda document: len(document.pages()))


def _sheets(subject: RoofSubject, size: float) -> Manuscript:
    """Each starts a page and repeats the basis, as they go to different people."""
    document = Manuscript(size)
    purlin_sheet.sheet(document, subject)
    _basis(document, subject)
    document.new_page()
    if subject.columns:
        _below_the_trusses(document, subject)
    else:
        bearing_sheet.sheet(document, subject, alone=True)
    _basis(document, subject)
    return document


def _below_the_trusses(document: Manuscript, subject: RoofSubject) -> None:
    foundation_sheet.sheet(document, subject)
    document.section(column_heads.TITLE)
    column_heads.tables(document, subject)
    fittings.walls(document, subject)
    document.section(phrase("The combinations named here"))
    loads.named_combinations(document, subject)


def _basis(document: Manuscript, subject: RoofSubject) -> None:
    result, info = subject.designed, subject.designed.project.project
    document.section(phrase("Basis"))
    stated = (
        (in_sense("of a project", "Number"), info.number),
        (phrase("Client"), info.client),
        (phrase("Site"), info.location),
    )
    rows: list[facts.Fact] = [*(pair for pair in stated if pair[1]), *facts.generated_facts(subject)]
    half = (len(rows) + 1) // 2
    document.add([front.abreast(document, *filter(None, (rows[:half], rows[half:]))).kept()])
    for title, texts in (
        (phrase("Missing"), front.grouped(subject, result.missing)),
        (phrase("Waived by the designer"), [subject.worded(waiver) for waiver in result.waived]),
    ):
        if texts:
            document.label(title, "warn")
            document.bullets(texts, ink="warn")
    document.note(
        phrase("This sheet belongs to the calculation with the same fingerprint, at the foot of the page.")
    )
    document.add([signatures(info, document.pen)], space=1.2)


def write_handover(result: DesignResult, path: PathLike, language: LanguageChoice = None) -> DesignResult:
    """Replaces the file in one step. A roof that does not pass gets its sheets too, marked on every page.

    Gives the result as it was written: a pass must also stand the buckling analysis of every truss.
    """
    if roof_of(result) is None:
        raise InputError(
            "roof",
            phrase("only a whole roof has sheets of loads to hand over"),
            phrase("The report of one truss gives its reactions and restraint forces."),
        )
    language = documents_language(result.project.project, language)
    if result.passes:
        result = result.with_notices(*buckling_of(result).notices)
    title_block = TitleBlock(result.project.project, TITLE, fingerprint(result.project), result.verdict)
    with speaking(language):
        pdf = compose_handover(result).pdf(title_block)
    write_atomic(path, pdf.data)
    return result
