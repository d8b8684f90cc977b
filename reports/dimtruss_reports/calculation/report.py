"""Puts the chapters together."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from dimtruss.analysis import Verification
from dimtruss.checking import DesignResult
from dimtruss.designing import roof_of
from dimtruss.errors import InputError, Notice
from dimtruss.files import PathLike, noting_lost_text, write_atomic
from dimtruss.messages import joined, phrase, speaking
from dimtruss.project import LanguageChoice, documents_language, fingerprint, to_toml
from dimtruss_reports.calculation import (
    actions,
    basis,
    buckling,
    checks,
    columns,
    foundations,
    front,
    response,
    structure,
    workings,
)
from dimtruss_reports.calculation.roof import ROOF_TITLE, RoofSubject, compose_roof
from dimtruss_reports.calculation.subject import LENGTHS, Length, Subject
from dimtruss_reports.pages import Manuscript, TitleBlock

ATTACHMENT = "project.dimtruss"
_CHAPTERS = (
    front.findings,
    structure.geometry,
    structure.materials,
    actions.loads,
    actions.combinations,
    response.diagrams,
    checks.tables,
    workings.governing,
    columns.chapter,
    foundations.of_one_frame,
    response.supports,
    basis.second_analysis,
    buckling.whole_truss,
    basis.assumptions,
)


@dataclass(frozen=True)
class Report:
    data: bytes
    """The PDF."""
    pages: int
    verification: Verification
    result: DesignResult
    """With the notices of the second analysis and of the buckling analysis, and so the printed verdict."""
    lost_text: tuple[Notice, ...] = ()
    """About text that the PDF does not show as it was typed."""


def compose(subject: Subject, pulse: Callable[[], None] = lambda: None) -> Manuscript:
    if isinstance(subject, RoofSubject):
        return compose_roof(subject)
    document = Manuscript(pulse=pulse)
    document.bookmark(phrase("Summary"))
    if subject.length == "summary":
        document.blocks += front.summary(subject).blocks
        return document
    document.blocks += front.first_page(subject).blocks
    document.contents()
    for chapter in _CHAPTERS:
        pulse()
        chapter(document, subject)
    if subject.full:
        workings.every_part(document, subject)
        structure.section_workings(document, subject)
    return document


def build_report(
    result: DesignResult,
    length: Length = "standard",
    pulse: Callable[[], None] = lambda: None,
    language: LanguageChoice = None,
) -> Report:
    """`pulse` is called many times a second. What it raises stops the work."""
    if length not in LENGTHS:
        raise InputError(
            "length",
            phrase('"{length}" is not a length of report', length=length),
            phrase("Choose {lengths}.", lengths=joined(", ", LENGTHS)),
        )
    language = documents_language(result.project.project, language)
    kind, title = (Subject, front.TITLE) if roof_of(result) is None else (RoofSubject, ROOF_TITLE)
    subject, project = kind(result, length, pulse), result.project
    title_block = TitleBlock(
        project.project, front.titled(subject, title), fingerprint(project), subject.result.verdict
    )
    attachments = {ATTACHMENT: to_toml(project).encode(errors="replace")}
    with speaking(language), noting_lost_text() as lost:
        pdf = compose(subject, pulse).pdf(title_block, attachments)
    return Report(pdf.data, pdf.pages, subject.verification, subject.result, tuple(lost))


def write_report(
    result: DesignResult, path: PathLike, length: Length = "standard", language: LanguageChoice = None
) -> Report:
    """Replaces the file in one step. One that does not pass gets its report too, marked on every page."""
    report = build_report(result, length, language=language)
    write_atomic(path, report.data)
    return report
