"""Page one, which stands alone; the summary's second page; and the findings that open a longer report."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

from dimtruss.buckling import format_factor
from dimtruss.checking import Problem
from dimtruss.errors import Notice
from dimtruss.messages import in_sense, joined, phrase, plural
from dimtruss.project import Info
from dimtruss.ties import largest_of
from dimtruss.trace import format_utilisation
from dimtruss_reports import scene
from dimtruss_reports.calculation import actions, basis, buckling, column_facts, facts, response
from dimtruss_reports.calculation.elevations import strip_count
from dimtruss_reports.calculation.subject import (
    LEAN_NAMES,
    TEST_NOTE,
    WIND_NAMES,
    Subject,
    in_runs,
    marked,
    section_of,
)
from dimtruss_reports.pages import (
    WIDTH,
    Manuscript,
    figure,
    fixed,
    signatures,
    utilisation_cell,
    verdict_banner,
)
from dimtruss_reports.pages.figures import LETTERING, picture_of, strips
from dimtruss_reports.pages.flow import GUTTER, column_width
from dimtruss_reports.scene_pdf import utilisation_legend
from dimtruss_reports.typeset import Box
from dimtruss_reports.typeset.boxes import placed, stacked
from dimtruss_reports.typeset.prose import shortened
from dimtruss_reports.typeset.stiffness import as_stated, most_needed
from dimtruss_reports.typeset.tables import Cell, Styled, right, table_rows
from dimtruss_reports.typeset.wording import not_designed

TITLE = phrase("Calculation of a roof truss")
KEY = phrase(
    "Colours give the utilisation. Supports are pinned (hatched) or sliding. The purlins hold the top chord "
    "sideways; the supports and the restraints (⊗) hold the bottom chord. Small triangles mark the splices."
)
KEY_ON_COLUMNS = phrase(
    "Colours give the utilisation. The purlins hold the top chord sideways; the columns' heads and the "
    "restraints (⊗) hold the bottom chord. Small triangles mark the splices."
)


def titled(subject: Subject, title: str) -> str:
    return phrase("{title} on columns", title=title) if subject.columns else title


class Fit(NamedTuple):
    """How tightly a page is set. Warnings and assumptions are never among what gives way."""

    size: float
    figure: float
    failures: int
    notes: int
    """Lines' worth of the project's notes."""
    brief: bool = False
    """Combinations go by their labels, and the summary does without its table of every check."""
    runs_on: bool = False
    """Page one overflows, so its facts may break over the page rather than leave a gap."""


_FITS = (
    Fit(9.0, 200, 6, 12),
    Fit(8.5, 170, 5, 12),
    Fit(8.0, 150, 4, 8),
    Fit(7.6, 130, 3, 4),
    Fit(7.2, 120, 1, 2),
    Fit(7.2, 110, 1, 2, brief=True),
    Fit(6.8, 85, 1, 1, brief=True),
    Fit(6.8, 85, 1, 1, brief=True, runs_on=True),
)


def fitted(build: Callable[[Fit], Manuscript], pages: int) -> Manuscript:
    """The roomiest setting that fits. If none does, the tightest runs on."""
    for fit in _FITS:
        document = build(fit)
        if len(document.pages()) <= pages:
            document.new_page()
            break
    return document


def opening(document: Manuscript, info: Info, title: str) -> None:
    document.add([document.pen.but(1.7, "bold").text(title)])
    # In full here, as the title block may have had to shorten them.
    name = info.name if len(info.name) > 40 else ""
    stated = {
        phrase("Project"): name,
        in_sense("of a project", "Number"): info.number,
        phrase("Client"): info.client,
        phrase("Site"): info.location,
    }
    if any(stated.values()):
        document.text(
            joined(
                "   ·   ",
                (key + ": " + text for key, text in stated.items() if text),
            )
        )


def first_page(subject: Subject) -> Manuscript:
    result, info = subject.result, subject.result.project.project
    truss = scene.utilisation(result, values=False) + scene.fixings(result.truss)
    truss += scene.dimensions(result.truss, panels=False)
    worst = subject.worst_parts.values()
    ids = [p.id for p in worst if p.id in result.truss.parts] + [own.id for own in subject.columns]
    named = scene.part_labels(result.truss, {name: name for name in ids})
    truss.labels += [label._replace(required=True, priority=20) for label in named.labels]
    legend = picture_of(utilisation_legend(WIDTH, LETTERING))

    def build(fit: Fit) -> Manuscript:
        document = Manuscript(fit.size)
        pen = document.pen
        opening(document, info, titled(subject, TITLE))
        document.add([verdict(subject, document)], space=0.8)
        failures(document, subject, fit.failures)
        notices(document, subject)
        # Without labels to place, a strip holds twice as many panels as in the chapters.
        count = min((strip_count(result.truss) + 1) // 2, int(fit.figure / 60))
        pictures = strips(truss, count) if count > 1 else [figure(truss, fit.figure)]
        document.figures([(picture, "") for picture in (*pictures, legend)])
        document.note(KEY_ON_COLUMNS if subject.columns else KEY)
        design_basis(document, fit, facts.truss_facts(subject), facts.load_facts(subject))
        document.label(phrase("Governing checks"))
        _checks(document, subject, fit.brief)
        document.label(phrase("Design reactions"))
        response.reaction_table(document, subject)
        document.note(_left_to_others(subject))
        document.add([signatures(info, pen)], space=1.2)
        return document

    return fitted(build, 1)


def summary(subject: Subject) -> Manuscript:
    first = first_page(subject)

    def build(fit: Fit) -> Manuscript:
        document = Manuscript(fit.size)
        document.blocks += first.blocks
        checks = [part.governing for part in subject.worst_parts.values()]
        if not fit.brief:
            checks += subject.result.governing_by_kind.values()
            document.label(phrase("The governing case of each check"))
            _by_kind(document, subject)
        if rows := subject.rows_of(checks):
            document.label(phrase("The combinations named here"))
            actions.combination_table(document, subject, rows)
        document.label(phrase("Members"))
        members: dict[str, list[str]] = {}
        for member in subject.result.members:
            members.setdefault(section_of(member), []).append(member.id)
        document.table(["", ""], [(name, in_runs(ids)) for name, ids in members.items()], 2)
        short_notes(document, subject, fit)
        document.label(phrase("Second analysis") if fit.brief else phrase("Second analysis and buckling"))
        document.bullets([subject.verification.message])
        if not fit.brief:
            document.bullets([buckling.finding(subject.buckling)], symbols=True)
        basis.statements(document, subject, document.label)
        return document

    return fitted(build, 2)


def short_notes(document: Manuscript, subject: Subject, fit: Fit) -> None:
    if notes := subject.result.project.project.notes:
        document.label(phrase("Notes"))
        document.text(shortened(notes, document.pen, fit.notes * WIDTH))
        if document.pen.width(" ".join(notes.split())) > fit.notes * WIDTH:
            document.note(phrase("The notes go on in the standard report and in the attached project file."))


def findings(document: Manuscript, subject: Subject) -> None:
    document.chapter(phrase("Findings"))
    if notes := subject.result.project.project.notes:
        document.section(phrase("Notes on the project"))
        document.text(notes)
    document.section(phrase("The governing case of each check"))
    _by_kind(document, subject)
    if problems := subject.result.failures:
        document.section(phrase("Every failure"))
        document.bullets(grouped(subject, problems), 2, "fail")


def verdict(subject: Subject, document: Manuscript) -> Box:
    result = subject.result
    place, worst = subject.worst
    at = {
        "utilisation": format_utilisation(worst.utilisation),
        "part": place,
        "check": worst.title.lower(),
    }
    finding = phrase("Highest utilisation {utilisation} at {part}: {check}.", **at)
    if not result.has_ultimate_loads:
        finding = phrase("Strength is not checked, as there is no ultimate load combination.")
    elif result.verdict == "incomplete":
        finding = phrase(
            "Not a pass: see what is missing. So far, highest utilisation {utilisation} at {part}: {check}.",
            **at,
        )
    elif result.failures and worst.passes:
        finding = phrase("A detailing rule is broken.") + " " + finding
    # Without the cost: a calculation goes to checkers and clients.
    bolts = plural("{count} bolt", "{count} bolts", sum(subject.bolts.values()))
    remarks = [phrase("Mass {mass} kg, {bolts}.", mass=fixed(subject.mass_kg), bolts=bolts)]
    if subject.deflections:
        zone = largest_of(subject.deflections, lambda zone: zone.with_slip_mm)
        remarks.append(
            phrase(
                "Largest deflection {deflection:.1f} mm with slip, limit {limit:.1f} mm.",
                deflection=zone.with_slip_mm,
                limit=zone.limit_mm,
            )
        )
    if (alpha_cr := subject.buckling.alpha_cr) is not None:
        remarks.append(phrase("Sideways α_cr = {alpha_cr}.", alpha_cr=format_factor(alpha_cr)))
    remarks += column_facts.frame_remarks(subject)
    if subject.buckling.notices:
        finding += " " + phrase("The buckling analysis DIFFERS.")
    if subject.doubted:
        finding += " " + phrase("The second analysis DIFFERS.")
    if waivers := len(result.waived):
        finding += " " + plural("It rests on {count} waiver.", "It rests on {count} waivers.", waivers)
    count = len(result.warnings)
    remarks.append(
        plural("{count} remark to be read.", "{count} remarks to be read.", count)
        if count
        else phrase("No warnings.")
    )
    return verdict_banner(result.verdict, finding, joined(" ", remarks), document.pen)


def notices(document: Manuscript, subject: Subject) -> None:
    result = subject.result
    waived = [subject.worded(waiver) for waiver in result.waived]
    for title, count, texts in (
        (phrase("Missing"), len(result.missing), grouped(subject, result.missing)),
        (phrase("Waived by the designer"), len(waived), waived),
        (phrase("To be provided by others"), len(result.by_others), grouped(subject, result.by_others)),
        (phrase("Warnings"), len(result.advice), grouped(subject, result.advice)),
    ):
        if texts:
            document.label(title + f" ({count})", "warn")
            document.bullets(texts, 2 if len(texts) > 5 else 1, "warn")


def _left_to_others(subject: Subject) -> str:
    result = subject.result
    left_out = not_designed(result)
    if not result.restraints:
        return left_out
    most = math.ceil(max(restraint.force for restraint in result.restraints) / 100) / 10
    needs = phrase(
        "A purlin or restraint must hold up to {most:g} kN sideways, with a stiffness of {top} kN/mm at the "
        "top chord and {bottom} kN/mm at the bottom.",
        most=most,
        top=most_needed(result, "top"),
        bottom=most_needed(result, "bottom"),
    )
    return joined(" ", [needs, *as_stated(result), left_out])


def grouped(subject: Subject, items: Iterable[Notice | Problem]) -> list[str]:
    """Every message. Those with the same remedy follow one another, and the last states it."""
    by_remedy: dict[str, list[str]] = {}
    for item in items:
        by_remedy.setdefault(item.remedy, []).append(item.message)
    texts = []
    for remedy, (*others, last) in by_remedy.items():
        if others and remedy:
            remedy = phrase("For these {number}: {remedy}", number=len(others) + 1, remedy=remedy)
        texts += [*others, (last + " " + remedy).strip()]
    return [subject.worded(text) for text in texts]


def failures(document: Manuscript, subject: Subject, most: int) -> None:
    if not (problems := subject.result.failures):
        return
    worst: dict[tuple[str, str], Problem] = {}
    for problem in problems:
        worst.setdefault((problem.key, problem.remedy), problem)
    listed = list(worst.values())[:most]
    texts = [subject.worded(problem.message + " " + problem.remedy) for problem in listed]
    if len(listed) < len(problems):
        where = (
            phrase("The standard report lists every failure.")
            if subject.length == "summary"
            else phrase("Chapter 1 lists every failure.")
        )
        texts.append(where + " " + phrase("The failing parts: {parts}.", parts=subject.failing_parts))
    document.label(phrase("Failures") + f" ({len(problems)})", "fail")
    document.bullets(texts, ink="fail")


def design_basis(document: Manuscript, fit: Fit, *lists: Iterable[facts.Fact]) -> None:
    document.label(phrase("Design basis and loads"))
    if fit.runs_on:
        cells = [(Styled(name, "muted"), value) for pairs in lists for name, value in pairs]
        document.table(["", ""], cells, 2)
    else:
        document.add([abreast(document, *lists)])


def abreast(document: Manuscript, *lists: Iterable[facts.Fact]) -> Box:
    width, tables = column_width(WIDTH, 2), []
    for index, pairs in enumerate(lists):
        cells = [(Styled(name, "muted"), value) for name, value in pairs]
        table = stacked(table_rows(["", ""], cells, document.small, width)[1])
        tables.append((index * (width + GUTTER), table.ascent, table))
    return placed(*tables)


def _checks(document: Manuscript, subject: Subject, brief: bool) -> None:
    cells: list[list[Cell]] = []
    for group, part in subject.worst_parts.items():
        check = part.governing
        under = subject.label(check.combination) if brief else subject.spelled_out(check.combination)
        cells.append(
            [group, part.id, marked(check.title, check), under, utilisation_cell(check.utilisation, True)]
        )
    document.table(
        [
            phrase("Group"),
            phrase("Part"),
            phrase("Check"),
            phrase("Combination"),
            right(phrase("Utilisation")),
        ],
        cells,
    )
    leans = [LEAN_NAMES] * bool(subject.columns)
    document.note(joined(" ", [TEST_NOTE, *leans, *([] if brief else key_to_cases(subject))]))


def key_to_cases(subject: Subject) -> list[str]:
    cases = subject.loading.cases
    key = [phrase("G is all the permanent loads.")] if any(case.kind == "permanent" for case in cases) else []
    return key + [WIND_NAMES] * any(case.generated and case.kind == "wind" for case in cases)


def _by_kind(document: Manuscript, subject: Subject) -> None:
    cells: list[list[Cell]] = [
        [
            marked(title, check),
            check.part,
            subject.label(check.combination),
            utilisation_cell(check.utilisation),
        ]
        for title, check in subject.result.governing_by_kind.items()
    ]
    document.table([phrase("Check"), phrase("Part"), phrase("Under"), right("η")], cells, 2)
    document.note(phrase("η is the utilisation: it passes up to 1.") + " " + TEST_NOTE)
