"""The sheet for whoever designs the columns' base plates, anchors and foundations."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from dimtruss.checking import EXTREME_NAMES, BaseForces
from dimtruss.designing import roof_of
from dimtruss.loads import LoadCase
from dimtruss.messages import joined, phrase, plural
from dimtruss.roof import numbers_in_words
from dimtruss_reports.calculation import actions
from dimtruss_reports.calculation.column_facts import UNITS, Peak, base_in_words, greatest, peaks, plan_of
from dimtruss_reports.calculation.subject import LEAN_NAMES, WIND_NAMES, Subject
from dimtruss_reports.pages import Manuscript, figure, fixed
from dimtruss_reports.scene.foundation_plan import BaseLabels, plan_of_one_frame, positive_reactions
from dimtruss_reports.typeset.tables import Cell, PrintedColumn, Styled, right
from dimtruss_reports.typeset.wording import away_from_zero, rounded_up

TITLE = phrase("Loads for the foundations")
_SYMBOLS = {"n": "N", "v": "V", "m": "M", "along": "H"}
_UNIT_NAMES = {"n": "kN", "v": "kN", "m": "kNm", "along": "kN"}
_MOST_COLUMNS, _MOST_IN_HALF_A_PAGE = 15, 7


class Footing(NamedTuple):
    """Bases of one row that are loaded much alike, and so share their design values."""

    mark: str
    support: int
    grids: list[int]


def footings(subject: Subject) -> list[Footing]:
    """In a roof, the gables', those beside a braced bay and those of each type are apart."""
    if roof_of(subject.designed) is None:
        return [Footing(own.id, own.support, list(subject.frames)) for own in subject.columns]
    alike: dict[tuple[str, bool, bool], list[int]] = {}
    for framing in subject.framings:
        for grid, own in framing.grids.items():
            is_braced = any(case.kind == "bracing" for case in own.loading.cases)
            alike.setdefault((framing.mark, grid in (1, len(subject.frames)), is_braced), []).append(grid)
    groups = [(own.support, grids) for own in subject.columns for grids in sorted(alike.values())]
    return [Footing(f"F{number}", *group) for number, group in enumerate(groups, 1)]


def base_labels(subject: Subject) -> dict[tuple[int, int], BaseLabels]:
    """By grid and support."""
    found = {}
    for footing in footings(subject):
        for grid in footing.grids:
            sizes = greatest(peaks([subject.frames[grid]], footing.support))
            down, up = (rounded_up(sizes.pop(key).size) for key in ("down", "uplift"))
            either = joined("  ", (_SYMBOLS[key] + " " + rounded_up(own.size) for key, own in sizes.items()))
            found[grid, footing.support] = BaseLabels(footing.mark + "  ↓" + down + "  ↑" + up, either)
    return found


def caption(subject: Subject) -> str:
    forces = (_SYMBOLS[key] + " (" + _UNIT_NAMES[key] + ")" for key in _forces_of(subject)[1:])
    return phrase(
        "The greatest design forces on each foundation: down (↓) and up (↑) in kN; and either way, {forces}",
        forces=joined(", ", forces),
    )


def _forces_of(subject: Subject, along: bool = True) -> list[str]:
    """A pin has no moment, and one frame no force along the building."""
    has = {"m": bool(subject.columns[0].base_stiffness), "along": along and len(subject.frames) > 1}
    return [key for key in _SYMBOLS if has.get(key, True)]


def of_one_frame(document: Manuscript, subject: Subject) -> None:
    if not subject.columns:
        return
    opening(document, subject)
    labels = {support: own for (_, support), own in base_labels(subject).items()}
    document.figures([(figure(plan_of_one_frame(subject.columns, labels), 110), caption(subject))])
    tables(document, subject)
    if subject.full:
        document.section(phrase("Every combination"))
        _every_combination(document, subject)


def opening(document: Manuscript, subject: Subject) -> None:
    document.chapter(TITLE)
    terms = [(Styled(name, "muted"), Styled(text, symbols=True)) for name, text in _terms(subject)]
    document.table(["", ""], terms)
    signs = figure(positive_reactions("m" in _forces_of(subject)), 58)
    document.figures([(signs, phrase("Positive directions"))])
    if subject.designed.leaves_out_loads:
        document.text(phrase("These forces lack the loads that are missing or waived."), "warn")


def _terms(subject: Subject) -> Iterator[tuple[str, str]]:
    yield (
        phrase("You design"),
        phrase(
            "The base plates, the anchors and the foundations. The frame was analysed with {bases}.",
            bases=base_in_words(plan_of(subject)),
        ),
    )
    for notice in subject.designed.by_others:
        if notice.code == "base_stiffness":
            yield phrase("Stiffness"), notice.message
    signs = phrase(
        "The tables give the reactions: what the base exerts on its column, on the column's axis at the "
        "ground. N is upward, V to the right (+x), and M anticlockwise, seen with support 0 on the left. The "
        "foundation takes the opposite: a positive N presses on it and a negative N lifts it, a positive V "
        "pushes it to the left, and a positive M turns it clockwise."
    )
    yield phrase("Signs"), signs
    along = phrase(
        "H is the pull of a wall's rod along the building, toward the braced bay. That rod's upward pull is "
        "in N."
    )
    alone = phrase("One frame has no force along the building: add those of the walls' bracing.")
    yield phrase("Along"), along if len(subject.frames) > 1 else alone


def tables(document: Manuscript, subject: Subject) -> None:
    document.section(phrase("By governing combination"))
    _governing(document, subject)
    if subject.loading.cases:
        document.section(phrase("By load case"))
        _by_case(document, subject)


def _heads(forces: Iterable[str]) -> list[PrintedColumn]:
    return [right(_SYMBOLS[key] + "\n" + _UNIT_NAMES[key]) for key in forces]


def _governing(document: Manuscript, subject: Subject) -> None:
    forces, is_roof = _forces_of(subject), len(subject.frames) > 1
    cells: list[list[Cell]] = []
    for footing in footings(subject):
        alike: dict[str, tuple[Peak, list[str]]] = {}
        for key, peak in peaks((subject.frames[grid] for grid in footing.grids), footing.support).items():
            alike.setdefault(peak.label, (peak, []))[1].append(key)
        for label, (peak, keys) in alike.items():
            sizes = [round(getattr(peak.forces, key)) / UNITS[key] for key in forces]
            # The least compression holds a foundation down, so it must not read as more than it is.
            n = fixed(math.floor(10 * sizes[0]) / 10, 1) if keys[0] == "n_min" else away_from_zero(sizes[0])
            governs = joined(", ", (EXTREME_NAMES[key] for key in keys))
            cells.append([footing.mark, governs, n, *map(away_from_zero, sizes[1:]), label])
    document.table([phrase("Base"), phrase("Governs"), *_heads(forces), phrase("Under")], cells, 2)
    notes = [
        phrase(
            "Design values, rounded to the safe side, with imperfection and amplified sway. The forces of a "
            "row act together. They are from the ultimate and accidental combinations, and those with the "
            "permanent loads reduced for the anchors. Another combination may govern a foundation, such as a "
            "small N with a large M: the exported job's spreadsheet of base loads has them all."
        ),
        LEAN_NAMES,
    ]
    document.note(joined(" ", notes))
    if is_roof:
        document.note(
            phrase("Each mark has the worst of its bases: {marks}.", marks=joined("; ", _marks(subject)))
        )


def _marks(subject: Subject) -> Iterator[str]:
    alike: dict[tuple[int, ...], list[str]] = {}
    for own in footings(subject):
        alike.setdefault(tuple(own.grids), []).append(own.mark + " (" + subject.columns[own.support].id + ")")
    for grids, marks in alike.items():
        yield plural(
            "{marks} on grid {grids}",
            "{marks} on grids {grids}",
            len(grids),
            marks=joined(", ", marks),
            grids=numbers_in_words(grids, ordinal=True),
        )


def _figures(forces: BaseForces, keys: Iterable[str]) -> list[str]:
    return [fixed(getattr(forces, key) / UNITS[key], 1) for key in keys]


def _abreast(
    document: Manuscript,
    subject: Subject,
    heads: Sequence[str],
    rows: Sequence[tuple[Sequence[str], Sequence[Sequence[str]]]],
    forces: Sequence[str],
) -> None:
    """Each row has its first cells, and then the forces at each base. Many bases take several tables."""
    each, columns = _MOST_COLUMNS // len(forces), subject.columns
    for start in range(0, len(columns), each):
        some = slice(start, start + each)
        titles = [right(own.id + "\n" + _SYMBOLS[key]) for own in columns[some] for key in forces]
        cells = [[*first, *(cell for base in bases[some] for cell in base)] for first, bases in rows]
        document.table([*heads, *titles], cells, 2 if len(heads) + len(titles) <= _MOST_IN_HALF_A_PAGE else 1)


def _cases(document: Manuscript, subject: Subject, of_bracing: bool) -> None:
    """Grids that read alike in a case share its row."""
    forces, is_roof = _forces_of(subject, along=of_bracing), len(subject.frames) > 1
    cases: dict[str, LoadCase] = {case.name: case for case in subject.loading.cases}
    found: dict[str, dict[tuple[tuple[str, ...], ...], list[int]]] = {}
    for grid, frame in subject.frames.items():
        cases |= {case.name: case for case in frame.loading.cases}
        by_base = (own.by_bracing_case if of_bracing else own.by_case for own in frame.result.bases)
        for at_bases in zip(*by_base, strict=True):
            row = tuple(tuple(_figures(own, forces)) for own in at_bases)
            found.setdefault(at_bases[0].name, {}).setdefault(row, []).append(grid)
    order = [*actions.KINDS, "bracing"]
    rows = [
        ([subject.case_label(name), *[numbers_in_words(grids)] * is_roof], row)
        for name in sorted(cases, key=lambda name: order.index(cases[name].kind))
        for row, grids in found.get(name, {}).items()
    ]
    if rows:
        _abreast(document, subject, [phrase("Case"), *[phrase("Grids")] * is_roof], rows, forces)


def _by_case(document: Manuscript, subject: Subject) -> None:
    _cases(document, subject, of_bracing=False)
    key = [
        phrase(
            "In kN and kNm, unfactored unless a case is of the kind uls, and to first order: without "
            "imperfection or amplified sway. Generated cases of one kind are alternatives."
        )
    ]
    if len(subject.frames) > 1:
        key.append(
            phrase("A grid that is not listed has no such case, or it equals another of its kind there.")
        )
    if any(case.generated and case.kind == "wind" for case in subject.loading.cases):
        key.append(WIND_NAMES)
    document.note(joined(" ", key))
    if own := subject.designed.project.load_cases:
        kinds = joined(", ", (case.name + " (" + actions.KINDS[case.kind] + ")" for case in own))
        document.bullets([phrase("The designer's own cases: {cases}.", cases=kinds)])
    if len(subject.frames) > 1:
        _cases(document, subject, of_bracing=True)
        document.note(
            phrase(
                "What the bracing adds beside a braced bay, by its load cases, which are listed with the "
                "combinations. Its wind is the characteristic wind along the building; the others are unit "
                "loads."
            )
        )


def _every_combination(document: Manuscript, subject: Subject) -> None:
    forces = _forces_of(subject)
    by_base = ((*own.ultimate, *own.service) for own in subject.result.bases)
    rows = [
        ([subject.label(at_bases[0].name)], [_figures(own, forces) for own in at_bases])
        for at_bases in zip(*by_base, strict=True)
    ]
    _abreast(document, subject, [phrase("Under")], rows, forces)
    document.note(phrase("In kN and kNm. The service combinations are to first order."))
