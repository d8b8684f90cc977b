"""Page one of a roof's calculation, which stands alone; the rest of its summary; and its findings."""

from __future__ import annotations

from collections.abc import Iterator

from dimtruss.checking import Check
from dimtruss.messages import joined, listing, phrase, plural
from dimtruss.project import RoofPlan, steel_of
from dimtruss.roof import RoofResult, at_grids, numbers_in_words
from dimtruss.ties import exceeds
from dimtruss_reports import scene
from dimtruss_reports.calculation import basis, buckling, column_facts, facts, front
from dimtruss_reports.calculation.roof import bearing_sheet, layout, loads
from dimtruss_reports.calculation.roof.names import ENVELOPE, LABELS
from dimtruss_reports.calculation.roof.plans import bays_in_words, strip_count
from dimtruss_reports.calculation.roof.subject import RoofSubject
from dimtruss_reports.calculation.subject import LEAN_NAMES, TEST_NOTE, in_runs, marked, section_of
from dimtruss_reports.calculation.workings import title_of
from dimtruss_reports.pages import WIDTH, Manuscript, figure, fixed, signatures, utilisation_cell
from dimtruss_reports.pages.figures import LETTERING, picture_of, strips
from dimtruss_reports.scene_pdf import utilisation_legend
from dimtruss_reports.typeset.stiffness import as_stated
from dimtruss_reports.typeset.tables import Cell, right
from dimtruss_reports.typeset.wording import not_designed

ROOF_TITLE = phrase("Calculation of a roof")
_PURLINS = {"simple": phrase("simple purlins"), "continuous": phrase("continuous purlins")}


def first_page(subject: RoofSubject) -> Manuscript:
    roof, info = subject.roof, subject.result.project.project
    drawing = scene.plan_of_roof(roof, scene.PlanOptions(coloured=True, dimensions=False))
    legend = picture_of(utilisation_legend(WIDTH, LETTERING))

    def build(fit: front.Fit) -> Manuscript:
        document = Manuscript(fit.size)
        front.opening(document, info, front.titled(subject, ROOF_TITLE))
        document.add([front.verdict(subject, document)], space=0.8)
        front.failures(document, subject, fit.failures)
        front.notices(document, subject)
        # Without dimensions, a strip holds twice as many bays as in the chapters.
        count = min((strip_count(roof) + 1) // 2, int(fit.figure / 60))
        pictures = strips(drawing, count) if count > 1 else [figure(drawing, fit.figure)]
        document.figures([(picture, "") for picture in (*pictures, legend)])
        front.design_basis(document, fit, _roof_facts(subject), _load_facts(subject))
        document.label(phrase("Governing checks"))
        _checks(document, subject, fit.brief)
        document.label(phrase("Design reactions"))
        if subject.columns:
            column_facts.base_reactions(document, subject)
            bearing_sheet.lacking(document, subject)
        else:
            bearing_sheet.greatest(document, subject)
        document.note(joined(" ", [*as_stated(subject.result), not_designed(subject.result)]))
        document.add([signatures(info, document.pen)], space=1.2)
        return document

    return front.fitted(build, 1)


def _roof_facts(subject: RoofSubject) -> Iterator[facts.Fact]:
    roof, project = subject.roof, subject.result.project
    purlins = _PURLINS[(project.roof or RoofPlan()).purlins]
    bays = phrase("{shape}; bays {bays}", shape=facts.shape_of(subject.result), bays=bays_in_words(roof))
    yield phrase("Roof"), bays + "; " + purlins
    for own in roof.types:
        standing = plural(
            "{count} of {mass} kg, on grid {grids}",
            "{count} of {mass} kg, on grids {grids}",
            own.count,
            mass=fixed(own.mass_kg),
            grids=numbers_in_words(own.grids, ordinal=True),
        )
        yield phrase("Type {mark}", mark=own.mark), standing
    yield from column_facts.column_facts(subject)
    masses = (
        layout.MASSES[key] + " " + fixed(own.mass_kg) for key, own in layout.parts_of_the_mass(roof).items()
    )
    yield phrase("Mass"), fixed(roof.mass_kg) + " kg: " + joined(", ", masses)
    materials = phrase(
        "{steel}; plates and rods {plates}; fitted bolts",
        steel=steel_of(project).name,
        plates=project.design.plate_steel,
    )
    yield phrase("Materials"), materials
    yield from facts.basis_facts(subject.result)


def _load_facts(subject: RoofSubject) -> Iterator[facts.Fact]:
    yield from facts.generated_facts(subject)
    if own := list(_own_cases(subject.roof)):
        yield phrase("Own cases"), listing(own, 3)
    tables = [loading.combinations for loading in subject.loadings]
    counts = phrase(
        "at one grid, up to {ultimate} ultimate and {service} in service",
        ultimate=max(len(table.ultimate) for table in tables),
        service=max(len(table.service) for table in tables),
    )
    yield phrase("Combinations"), counts


def _own_cases(roof: RoofResult) -> Iterator[str]:
    for case in roof.project.load_cases:
        grids = numbers_in_words(case.grids or (), ordinal=True)
        some = plural(
            "{case} (grid {grids})",
            "{case} (grids {grids})",
            len(case.grids or ()),
            case=case.name,
            grids=grids,
        )
        yield some if case.grids else case.name


def _checks(document: Manuscript, subject: RoofSubject, brief: bool) -> None:
    cells: list[list[Cell]] = [
        [
            group,
            check.part,
            marked(check.title, check),
            (subject.label if brief else subject.spelled_out)(check.combination),
            utilisation_cell(check.utilisation, True),
        ]
        for group, _, check in subject.governing
    ]
    leans = [LEAN_NAMES] * bool(subject.columns)
    heads = [phrase("Group"), phrase("Part"), phrase("Check"), phrase("Combination")]
    document.table([*heads, right(phrase("Utilisation"))], cells)
    document.note(joined(" ", [TEST_NOTE, LABELS, *leans, *([] if brief else front.key_to_cases(subject))]))


def summary(subject: RoofSubject) -> Manuscript:
    first = first_page(subject)

    def build(fit: front.Fit) -> Manuscript:
        document = Manuscript(fit.size)
        document.blocks += first.blocks
        document.label(phrase("Grids"))
        layout.grid_table(document, subject)
        document.label(phrase("The governing case of each check"))
        _by_kind(document, subject)
        document.label(phrase("The combinations named here"))
        loads.named_combinations(document, subject)
        has_shoes = any(own.shoes for own in subject.roof.types)
        document.label(
            phrase("Members, bracing and bearings") if has_shoes else phrase("Members and bracing")
        )
        document.table(["", ""], list(_parts(subject)))
        front.short_notes(document, subject, fit)
        document.label(phrase("Second analysis and buckling"))
        document.bullets([subject.verification.message])
        least = at_grids([subject.roof_buckling.grid], buckling.finding(subject.buckling))
        document.bullets([least], symbols=True)
        basis.statements(document, subject, document.label)
        return document

    return front.fitted(build, 3)


def _parts(subject: RoofSubject) -> Iterator[tuple[str, str]]:
    for mark, own in subject.types.items():
        members: dict[str, list[str]] = {}
        for member in own.result.members:
            members.setdefault(section_of(member), []).append(member.id)
        listed = joined("; ", (name + ": " + in_runs(ids) for name, ids in members.items()))
        yield phrase("Type {mark}", mark=mark), listed
    yield from layout.descriptions(subject.roof.fittings.values())


def findings(document: Manuscript, subject: RoofSubject) -> None:
    document.chapter(phrase("Findings"))
    if notes := subject.result.project.project.notes:
        document.section(phrase("Notes on the project"))
        document.text(notes)
    document.section(phrase("The governing case of each check"))
    _by_kind(document, subject)
    if problems := subject.result.failures:
        document.section(phrase("Every failure"))
        document.bullets(front.grouped(subject, problems), 2, "fail")


def _by_kind(document: Manuscript, subject: RoofSubject) -> None:
    """Over the whole roof."""
    titled = [
        (title_of(part, check), mark + " " + part.id, check)
        for mark, part in subject.truss_parts()
        for check in part.checks.values()
    ]
    titled += [
        (check.title, own.id, check)
        for own in subject.roof.fittings.values()
        for check in own.checks.values()
    ]
    worst: dict[str, tuple[str, Check]] = {}
    for title, place, check in titled:
        if title not in worst or exceeds(check.utilisation, worst[title][1].utilisation):
            worst[title] = place, check
    cells: list[list[Cell]] = [
        [marked(title, check), place, subject.label(check.combination), utilisation_cell(check.utilisation)]
        for title, (place, check) in worst.items()
    ]
    document.table([phrase("Check"), phrase("Part"), phrase("Under"), right("η")], cells, 2)
    legend = phrase("A truss's part has its type before it. η is the utilisation: it passes up to 1.")
    document.note(joined(" ", [legend, ENVELOPE, TEST_NOTE]))
