"""The chapters on loads and their combinations."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from dimtruss.loads.cases import LoadCase
from dimtruss.trace import Working
from dimtruss_reports import scene
from dimtruss_reports.calculation.subject import Subject
from dimtruss_reports.pages import Document, figure, fixed
from dimtruss_reports.typeset.tables import Cell, Styled, right

_STATES = {"uls": "Ultimate", "accidental": "Accidental", "sls": "Service", "anchor": "Anchors"}


def loads(document: Document, subject: Subject) -> None:
    result = subject.result
    cases = result.loading.cases
    document.chapter("Loads")
    if not cases:
        document.text("The project has no loads.")
        return
    if subject.load_workings:
        document.section("How they were derived")
        document.workings(_without_repeats(subject.load_workings))
    document.section("Load cases")
    under = scene.axes(result.truss, "ghost", offsets=False) + scene.fixings(result.truss, False, False)
    figures = [
        (
            figure(under + scene.loads(result, scene.Situation.case(result.loading, index)), 90, 2),
            cases[index].name,
        )
        for index in (range(len(cases)) if subject.full else _pictured(subject))
        if not cases[index].self_weight
    ]
    document.figures(figures, 2)
    cells: list[list[Cell]] = [
        [case.name, case.kind, _listed(case), fixed(case.total_fx / 1e3, 1), fixed(-case.total_fy / 1e3, 1)]
        for case in cases
    ]
    document.table(["Case", "Kind", "Loads; x from left to right", right("→ kN"), right("↓ kN")], cells)
    document.note(
        "Pressures are in kN/m², and act on a strip as wide as the spacing; the purlins pass them to the truss by the "
        "lever rule. Wind is square to the roof and positive toward it. In a wind case's name, min is the most upward "
        "coefficient and max the most downward, first of the windward zones and then of the others."
    )


def _without_repeats(workings: tuple[Working, ...]) -> Iterator[Working]:
    """On a symmetric roof, the wind from either side has the same working."""
    seen: dict[frozenset[object], str] = {}
    for working in workings:
        first = seen.setdefault(frozenset((*working.inputs, *working.steps)), working.title)
        same = replace(working, inputs=(), steps=(), notes=(f"Every value is as under “{first}”.",))
        yield working if first == working.title else same


def _pictured(subject: Subject) -> list[int]:
    """Every case, but of the generated wind only the two extremes; the table has them all."""
    cases = subject.result.loading.cases
    wind = [index for index, case in enumerate(cases) if case.generated and case.kind == "wind"]
    extremes = {pick(wind, key=lambda index: round(cases[index].total_fy)) for pick in (min, max) if wind}
    return [index for index in range(len(cases)) if index not in wind or index in extremes]


def _listed(case: LoadCase) -> Cell:
    if not case.generated or case.kind != "wind":
        return "; ".join(case.listed()) or "none"
    # As many as 60 cases differ only in these numbers, so their units stand once, in the note.
    return "; ".join(
        f"{strip.label.removesuffix(' kN/m²')} to {fixed(strip.end_x / 1e3, 2)} m" for strip in case.strips
    )


def combinations(document: Document, subject: Subject) -> None:
    result, table = subject.result, subject.result.loading.combinations
    document.chapter("Combinations")
    if not len(table):
        document.text("There are none.")
        return
    document.section("All of them, by family")
    families = [[_STATES[f.limit_state], f.formula, str(len(f.members))] for f in table.families()]
    document.table(["State", "Factors", right("Count")], families, 2)
    document.note(
        "G is all the permanent cases together. Q, S, W and A stand for each imposed, snow, wind and accidental case "
        f"in turn. All {len(table)} were calculated; those for the anchors count for the reactions only."
    )
    names = {check.combination for part in result.parts.values() for check in part.checks.values()}
    names |= {e.combination for r in result.reactions for e in (r.fx_min, r.fx_max, r.fy_min, r.fy_max)}
    names |= {held.combination for held in result.restraints}
    governing = {row for name, row in subject.combination_rows.items() if name in names}
    document.section(
        "Each one; those that govern a result in bold" if subject.full else "Those that govern a result"
    )
    cells: list[list[Cell]] = [
        [
            Styled(table.labels[row], face="bold" if subject.full and row in governing else "regular"),
            table.describe(row),
        ]
        for row in (range(len(table)) if subject.full else sorted(governing))
    ]
    document.table(["Name", "Factors"], cells, 2)
