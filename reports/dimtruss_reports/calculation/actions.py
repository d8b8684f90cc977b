"""The chapters on loads and their combinations."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from dimtruss.loads import Combinations, LoadCase, RoofStrip
from dimtruss.messages import joined, phrase
from dimtruss.trace import Working
from dimtruss_reports import scene
from dimtruss_reports.calculation.elevations import strip_count, truss_alone
from dimtruss_reports.calculation.subject import LEAN_NAMES, NO_BREAK, WIND_NAMES, Subject
from dimtruss_reports.pages import Manuscript, figure, fixed
from dimtruss_reports.typeset.tables import Cell, right

_STATES = {
    "uls": phrase("Ultimate"),
    "accidental": phrase("Accidental"),
    "sls": phrase("Service"),
    "anchor": phrase("Anchors"),
}


KINDS = {
    "permanent": phrase("permanent"),
    "imposed": phrase("imposed"),
    "snow": phrase("snow"),
    "wind": phrase("wind"),
    "accidental": phrase("accidental"),
    "uls": phrase("uls"),
    "sls": phrase("sls"),
}


def loads(document: Manuscript, subject: Subject) -> None:
    document.chapter(phrase("Loads"))
    if not subject.loading.cases:
        document.text(phrase("The project has no loads."))
        return
    if subject.load_workings:
        document.section(phrase("How they were derived"))
        document.workings(without_repeats(subject.load_workings))
    strip = phrase(
        "Pressures act on a strip as wide as the spacing; the purlins pass them on by the lever rule."
    )
    load_cases(document, subject, strip)


def load_cases(document: Manuscript, subject: Subject, note: str) -> None:
    """`note` says on what width the pressures act."""
    result, cases = subject.result, subject.loading.cases
    document.section(phrase("Load cases"))
    across = 2 if strip_count(result.truss) <= 2 else 1
    figures = []
    for index in range(len(cases)) if subject.full else _pictured(subject):
        if not cases[index].self_weight:
            case = scene.Situation.case(result.loading, index)
            has_walls = bool(cases[index].walls)
            behind = scene.backdrop(result.truss) if has_walls else truss_alone(result.truss)
            drawing = behind + scene.loads(result, case)
            figures.append((figure(drawing, 125 if has_walls else 100, across), cases[index].name))
    document.figures(figures, across)
    cells: list[list[Cell]] = [
        [
            case.name,
            KINDS[case.kind],
            _listed(case),
            fixed(case.total_fx / 1e3, 1),
            fixed(-case.total_fy / 1e3, 1),
        ]
        for case in cases
    ]
    document.table(
        [phrase("Case"), phrase("Kind"), phrase("Loads, from left to right"), right("→ kN"), right("↓ kN")],
        cells,
    )
    if any(case.generated and case.kind == "wind" for case in cases):
        note += " " + phrase(
            "Wind is given as zone, net pressure in kN/m² toward the roof, and [from, to] in m."
        )
        if subject.columns:
            note += " " + phrase(
                "After it come the left and the right wall, with their zones and net pressures inward. Wind "
                "on a parapet, and friction, act downwind."
            )
        note += " " + WIND_NAMES
    document.note(note)


def without_repeats(workings: tuple[Working, ...]) -> Iterator[Working]:
    """On a symmetric roof, the wind from either side has the same working."""
    seen: dict[frozenset[object], str] = {}
    for working in workings:
        first = seen.setdefault(frozenset((*working.inputs, *working.steps)), working.title)
        same = replace(
            working, inputs=(), steps=(), notes=(phrase("Every value is as under “{title}”.", title=first),)
        )
        yield working if first == working.title else same


def _pictured(subject: Subject) -> list[int]:
    """Every case, but of the generated wind only the extremes; the table has them all."""
    cases = subject.result.loading.cases
    wind = [index for index, case in enumerate(cases) if case.generated and case.kind == "wind"]
    extremes = {pick(wind, key=lambda index: round(cases[index].total_fy)) for pick in (min, max) if wind}
    if wind and subject.columns:
        extremes.add(max(wind, key=lambda index: round(cases[index].total_fx)))
    return [index for index in range(len(cases)) if index not in wind or index in extremes]


def _listed(case: LoadCase) -> Cell:
    if not case.generated or case.kind != "wind":
        return joined("; ", case.listed()) or phrase("none")
    # As many as 60 cases differ only in these numbers, so their units stand once, in the note.
    return joined("; ", [*map(_zone, case.strips), *_on_walls(case)])


def _on_walls(case: LoadCase) -> Iterator[str]:
    labels = [(wall.zone, wall.label.replace(" kN/m²", "").replace(" ", NO_BREAK)) for wall in case.walls]
    yield from (label for zone, label in labels if zone)
    if on_parapets := [label for zone, label in labels if not zone]:
        yield phrase("parapets") + NO_BREAK + joined("/", on_parapets)


def _zone(strip: RoofStrip) -> str:
    start, end = fixed(strip.start_x / 1000, 1), fixed(strip.end_x / 1000, 1)
    stretch = "[" + joined(", ", [start, end]) + "]"
    name = phrase("friction") + " " if strip.direction == "right" else ""
    return (name + strip.label.replace(" kN/m²", "") + " " + stretch).replace(" ", NO_BREAK)


def combinations(document: Manuscript, subject: Subject) -> None:
    result, table = subject.result, subject.result.loading.combinations
    document.chapter(phrase("Combinations"))
    if not len(table):
        document.text(phrase("There are none."))
        return
    document.section(phrase("All of them, by family"))
    families(document, table)
    if subject.columns:
        document.note(LEAN_NAMES)
    if subject.full:
        document.section(phrase("Each one"))
        combination_table(document, subject, range(len(table)))
        return
    rows = set(subject.rows_of(check for part in result.parts.values() for check in part.checks.values()))
    names = [held.combination for held in result.restraints]
    for head in result.heads:
        names += [
            own.combination for own in (*head.upward, *head.on_bottom_chord, *(head.on_top_chord or ()))
        ]
    names += [mode.combination for mode in subject.buckling.modes]
    named = map(subject.combination_rows.get, names)
    rows.update(row for row in named if row is not None)
    if rows:
        document.section(phrase("Those that govern a result"))
        combination_table(document, subject, sorted(rows))


def families(document: Manuscript, table: Combinations) -> None:
    cells = [[_STATES[f.limit_state], f.formula, str(len(f.members))] for f in table.families()]
    document.table([phrase("State"), phrase("Factors"), right(phrase("Count"))], cells, 2)
    if not all(table.own_names):
        document.note(
            phrase(
                "G is all the permanent cases together. Q, S, W and A stand for each imposed, snow, wind "
                "and accidental case in turn; a letter that stands twice is two cases acting together. All "
                "{number} were calculated; those for the anchors count for the reactions only.",
                number=len(table),
            )
        )


def combination_table(document: Manuscript, subject: Subject, rows: Iterable[int]) -> None:
    table = subject.loading.combinations
    document.table(
        [phrase("Name"), phrase("Factors")], [(table.labels[row], table.describe(row)) for row in rows], 2
    )
