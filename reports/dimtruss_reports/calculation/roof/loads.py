"""The chapters on a roof's loads and their combinations: once, and then what differs from grid to grid."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from dimtruss.messages import joined, phrase
from dimtruss.roof import at_grids, numbers_in_words
from dimtruss.trace import Step, Working
from dimtruss_reports import scene
from dimtruss_reports.calculation import actions
from dimtruss_reports.calculation.roof.names import LABELS
from dimtruss_reports.calculation.roof.subject import RoofSubject
from dimtruss_reports.pages import Manuscript, figure

_BARE = scene.PlanOptions(dimensions=False, marks=False, purlins=False, bracing=False, bearings=False)
_LONGEST_ABREAST = 4.0  # Times the roof's width. A longer plan needs the width of the page.


def loads(document: Manuscript, subject: RoofSubject) -> None:
    document.chapter(phrase("Loads"))
    if not subject.loading.cases:
        document.text(phrase("The project has no loads."))
        return
    grid = subject.roof.typical[0]
    if subject.load_workings:
        document.section(phrase("How they were derived"))
        note = phrase(
            "For grid {grid}, with its strip as the spacing a, and then each pressure that is different at "
            "another grid. There, a load per metre is the pressure times that grid's strip.",
            grid=grid.number,
        )
        document.note(note, keep=True)
        document.workings([*actions.without_repeats(subject.load_workings), *_at_other_grids(subject)])
    _wind_zones(document, subject)
    strip = phrase(
        "As on grid {grid}, with its strip of {strip:.3f} m, but with every one of the own cases. Each truss "
        "takes the pressures on its own strip, and the purlins pass them on by the lever rule.",
        grid=grid.number,
        strip=grid.strip_m,
    )
    actions.load_cases(document, subject.typical, strip)
    _other_cases(document, subject)


def _at_other_grids(subject: RoofSubject) -> Iterator[Working]:
    """Such as the corner zones and a gable's drift."""
    shown = {(own.title, line) for own in subject.load_workings for line in own.steps}
    found: dict[Working, list[int]] = {}
    for loading, grids in subject.loadings.items():
        subject.pulse()
        for own in loading.workings():
            new = (line for line in own.steps if (own.title, line) not in shown)
            if steps := tuple(line for line in new if line.unit != "kN/m"):
                found.setdefault(Working(own.title, _new_inputs(subject, own), steps), []).extend(grids)
    titled = (replace(own, title=at_grids(grids, own.title)) for own, grids in found.items())
    return actions.without_repeats(tuple(titled))


def _new_inputs(subject: RoofSubject, working: Working) -> tuple[Step, ...]:
    shown = {line for own in subject.load_workings if own.title == working.title for line in own.inputs}
    return tuple(line for line in working.inputs if line not in shown)


def _wind_zones(document: Manuscript, subject: RoofSubject) -> None:
    roof, box = subject.roof, scene.plan_bounds(subject.roof)
    across, figures = 1 if box.width > _LONGEST_ABREAST * box.height else 2, []
    shown: tuple[scene.WindDirection, ...] = ("left", "first_gable")
    for direction in scene.WIND_DIRECTIONS if subject.full else shown:
        zones = scene.plan_wind_zones(roof, direction, values=False)
        if zones.shapes:
            drawn = figure(zones + scene.plan_of_roof(roof, _BARE), 130, across)
            figures.append((drawn, scene.WIND_DIRECTIONS[direction]))
    if figures:
        document.section(phrase("Wind zones"))
        document.figures(figures, across)
        document.note(
            phrase(
                "The wind is also taken from the right, and on the last gable. A strip that touches several "
                "zones takes each extreme from the worst of them, over its whole width."
            )
        )


def _other_cases(document: Manuscript, subject: RoofSubject) -> None:
    """The wind's pressures are in their workings, and the weight is each type's own."""
    typical = {(case.name, tuple(s.label for s in case.strips)) for case in subject.loading.cases}
    found: dict[tuple[str, str], list[int]] = {}
    for loading, grids in subject.loadings.items():
        for case in loading.cases:
            is_new = (case.name, tuple(strip.label for strip in case.strips)) not in typical
            if case.generated and case.kind != "wind" and is_new:
                found.setdefault((case.name, joined("; ", case.listed())), []).extend(grids)
    if found:
        document.section(phrase("Cases that differ at other grids"))
        cells = [[name, numbers_in_words(grids), listed] for (name, listed), grids in found.items()]
        document.table([phrase("Case"), phrase("Grids"), phrase("Loads, from left to right")], cells)


def combinations(document: Manuscript, subject: RoofSubject) -> None:
    """After the other chapters, as it lists those that they name."""
    table = subject.loading.combinations
    document.chapter(phrase("Combinations"))
    if not len(table):
        document.text(phrase("There are none."))
        return
    document.section(phrase("All of them, by family"))
    document.note(
        phrase(
            "As on grid {grid}, with every one of the own cases. Each grid has those of its own load cases. "
            "Beside a girder, each ultimate one is taken with the bracing loaded either way.",
            grid=subject.roof.typical[0].number,
        ),
        keep=True,
    )
    actions.families(document, table)
    if subject.full:
        document.section(phrase("Each one"))
        actions.combination_table(document, subject, range(len(table)))
    document.section(phrase("The combinations named here"))
    named_combinations(document, subject)


def named_combinations(document: Manuscript, subject: RoofSubject) -> None:
    # A frame that leans either way has the same factors.
    cells = list(dict.fromkeys((own.label.rstrip("→←"), own.factors) for own in subject.names.labelled))
    document.table([phrase("Name"), phrase("Factors")], cells, 2)
    document.note(joined(" ", [LABELS, *subject.key_to_states]))
    bracing_cases(document, subject)


def bracing_cases(document: Manuscript, subject: RoofSubject) -> None:
    document.table(["", ""], [(symbol, name) for name, symbol in subject.names.bracing_symbols.items()], 2)
