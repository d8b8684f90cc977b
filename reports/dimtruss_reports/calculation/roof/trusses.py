"""The chapters on a roof's trusses: one for each type, their workings, and their second analyses."""

from __future__ import annotations

from dimtruss.buckling import format_factor
from dimtruss.checking import Check
from dimtruss.messages import joined, phrase, plural
from dimtruss.roof import TypeResult, at_grids, numbers_in_words
from dimtruss.ties import largest_of
from dimtruss_reports import scene
from dimtruss_reports.calculation import buckling, checks, response, structure, workings
from dimtruss_reports.calculation.elevations import elevation
from dimtruss_reports.calculation.roof.names import LABELS
from dimtruss_reports.calculation.roof.subject import RoofSubject
from dimtruss_reports.calculation.subject import TEST_NOTE
from dimtruss_reports.pages import Manuscript, fixed
from dimtruss_reports.typeset.buckling import assumed_text
from dimtruss_reports.typeset.tables import Cell, Styled, right


def each_type(document: Manuscript, subject: RoofSubject) -> None:
    for own in subject.roof.types:
        subject.pulse()
        _one_type(document, subject, own)


def _one_type(document: Manuscript, roof: RoofSubject, own: TypeResult) -> None:
    subject = roof.types[own.mark]
    result, truss = subject.result.without_columns, subject.result.truss
    # The pictures and rules that all types would repeat go with the one that governs.
    in_detail = roof.full or roof.roof.governing_grid in own.grids
    document.chapter(phrase("Type {mark}", mark=own.mark))
    standing = plural(
        "{count} truss of {mass} kg, on grid {grids}.",
        "{count} trusses of {mass} kg, on grids {grids}.",
        own.count,
        mass=fixed(own.mass_kg),
        grids=numbers_in_words(own.grids, ordinal=True),
    )
    document.note(
        joined(" ", [standing, phrase("Each check is given where it is worst."), LABELS]), keep=True
    )
    if in_detail:
        structure.elevations(document, subject)
        response.envelopes(document, subject, ("N", "V", "M") if roof.full else ("N", "M"))
    else:
        members = scene.outlines(truss, result.plates) + scene.fixings(truss) + scene.ids(truss)
        elevation(document, truss, members, phrase("Members, joints and splices"))
    if roof.full:
        response.deflected(document, subject)
    checks.truss_tables(document, subject, close_ups=in_detail)
    if in_detail or any(part.failed_rules for part in result.parts.values()):
        checks.rules(document, subject)
    elif not any(one.failed_rules for r in own.results.values() for one in r.without_columns.parts.values()):
        document.note(phrase("Every detailing rule holds."))
    if roof.full:
        response.restraints(document, subject)


def governing_cases(subject: RoofSubject) -> list[tuple[str, Check]]:
    """The worst case in the roof of each kind of check, and those that page one names, with their titles."""
    alike: dict[str, list[tuple[str, Check]]] = {}
    for mark, own in subject.types.items():
        for part in own.result.without_columns.parts.values():
            for check in part.checks.values():
                alike.setdefault(workings.title_of(part, check), []).append((mark, check))
    named = [(own.mark, own.check) for own in subject.governing if own.mark]
    titled = []
    for title, found in alike.items():
        chosen = [pair for pair in named if pair in found]
        worst = largest_of([*chosen, *found], lambda pair: pair[1].utilisation)
        for mark, check in dict.fromkeys([worst, *chosen]):
            titled.append((phrase("Type {mark}. {title}", mark=mark, title=title), check))
    return titled


def governing(document: Manuscript, subject: RoofSubject) -> None:
    document.chapter(phrase("Working of the trusses' governing checks"))
    which = phrase("The worst case in the roof of each kind of check, and the governing check of each type.")
    document.note(joined(" ", [which, workings.READING, TEST_NOTE]), keep=True)
    workings.bookmarked(document, list(workings.set_out(subject, governing_cases(subject))))


def every_part(document: Manuscript, subject: RoofSubject) -> None:
    for mark, own in subject.types.items():
        document.chapter(phrase("Working of every part of type {mark}", mark=mark))
        workings.of_parts(document, own, own.result.parts.values())


def second_analyses(document: Manuscript, subject: RoofSubject) -> None:
    document.chapter(phrase("Second analysis and buckling"))
    document.section(phrase("Second analysis"))
    texts = [at_grids([grid], own.message) for grid, own in subject.verifications.items()]
    document.bullets(texts, ink="fail" if subject.doubted else "muted")
    if any(own.largest_difference is not None for own in subject.verifications.values()):
        document.note(
            phrase(
                "anaStruct is an independent frame program. It is given each type's frame, with the loads of "
                "the grid that governs it. That tests the solver, not the modelling."
            )
        )
    found = subject.roof_buckling
    document.section(phrase("Sideways buckling of every truss"))
    cells: list[list[Cell]] = []
    for grids, own in found.by_grids.items():
        row: list[Cell] = [numbers_in_words(grids), own.message, "", "", "", ""]
        if own.modes:
            mode = own.modes[0]
            assumed = next(one.assumed for one in own.comparisons if one.combination == mode.combination)
            agrees = (
                Styled(phrase("DIFFERS"), "fail", "bold") if own.notices else Styled(phrase("agrees"), "pass")
            )
            label = subject.names.label(mode.combination, grids[0])
            row[1:] = [mode.description, label, format_factor(mode.alpha_cr), assumed_text(assumed), agrees]
        cells.append(row)
    heads = [phrase("Grids"), phrase("Lowest mode"), phrase("Under")]
    document.table([*heads, right("α_cr"), right(phrase("The checks assume")), phrase("Result")], cells)
    document.section(phrase("Grid {grid}, which has the least", grid=found.grid))
    buckling.modes(document, subject.at(found.grid), 2 if subject.full else 1)
