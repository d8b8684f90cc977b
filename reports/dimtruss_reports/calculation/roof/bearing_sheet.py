"""The sheet for whoever designs the concrete or the walls under the bearings."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise

from dimtruss.messages import joined, numeral, phrase
from dimtruss.roof import SLIDING_FRICTION, BearingLoads, GridResult, Shoe, numbers_in_words
from dimtruss.ties import largest_of
from dimtruss_reports import scene
from dimtruss_reports.calculation.actions import KINDS
from dimtruss_reports.calculation.roof.plans import orientation, plan
from dimtruss_reports.calculation.roof.subject import RoofSubject
from dimtruss_reports.calculation.subject import WIND_NAMES, support_in_words
from dimtruss_reports.pages import Manuscript, figure, fixed
from dimtruss_reports.scene.roof_base_plate import base_plate
from dimtruss_reports.typeset.tables import Cell, PrintedColumn, Styled, right
from dimtruss_reports.typeset.wording import rounded_up

TITLE = phrase("Loads for the concrete or the walls")
# The field of the bearing's loads, its heading, and the divisor that gives the unit.
_EXTREMES = (
    ("down", phrase("Down") + "\nkN", 1e3),
    ("uplift", phrase("Uplift") + "\nkN", 1e3),
    ("across", "±H_x\nkN", 1e3),
    ("along", "±H_y\nkN", 1e3),
    ("moment_across", "±M_xz\nkNm", 1e6),
    ("moment_along", "±M_yz\nkNm", 1e6),
)
_ROOM_FOR_TWO_LABELS = 125.0  # In points, along one span.
_MOST_COLUMNS = 14
_LONGEST_HEADING = 7


def lacking(document: Manuscript, subject: RoofSubject) -> None:
    if subject.designed.leaves_out_loads:
        document.text(phrase("These forces lack the loads that are missing or waived."), "warn")


def greatest(document: Manuscript, subject: RoofSubject) -> None:
    """For page one: of each line of supports, over all the grids."""
    grids, cells = subject.roof.grids, []
    for index, bearing in enumerate(grids[0].bearings):
        row = [support_in_words(bearing.support, bearing.pinned), fixed(bearing.point[0] / 1e3, 2)]
        for key, _, unit in _EXTREMES[:4]:
            forces = [(getattr(own.bearings[index], key).value, own.grid.number) for own in grids]
            force, grid = largest_of(forces, lambda pair: pair[0])
            at = phrase("{force} (grid {grid})", force=rounded_up(force / unit), grid=grid)
            row.append(at if force else fixed(0, 1))
        cells.append(row)
    heads = (
        phrase("Down, kN"),
        phrase("Uplift, kN"),
        phrase("Along the truss, kN"),
        phrase("Along the building, kN"),
    )
    document.table([phrase("Support"), right("x, m"), *heads], cells)
    lacking(document, subject)


def sheet(document: Manuscript, subject: RoofSubject, alone: bool = False) -> None:
    """`alone`, outside the calculation, it names no combination."""
    roof = subject.roof
    document.chapter(TITLE)
    terms = [(Styled(name, "muted"), Styled(text, symbols=True)) for name, text in _terms(subject)]
    document.table(["", ""], terms)
    lacking(document, subject)
    drawing = scene.plan_of_roof(roof, scene.PlanOptions(purlins=False, bracing=False))
    caption = phrase("The greatest design force on each bearing, downward (↓) and upward (↑), in kN")
    spans = [end.point[0] - start.point[0] for start, end in pairwise(roof.grids[0].bearings)]
    least_scale = _ROOM_FOR_TWO_LABELS / max(min(spans), sum(spans) / (3 * len(spans)))
    plan(document, roof, drawing + scene.plan_reactions(roof, every=True), caption, least_scale)
    document.note(orientation(roof))
    document.section(phrase("Design values"))
    _design_values(document, subject, labelled=not alone)
    document.section(phrase("Base plates and anchors"))
    _base_plates(document, subject)
    if alone or subject.full:
        _draw_base_plates(document, subject)
    if subject.loading.cases:
        document.section(phrase("By load case"))
        _by_case(document, subject)


def _terms(subject: RoofSubject) -> Iterator[tuple[str, str]]:
    forces = phrase(
        "Those that the roof puts on its supports, at the top of each base plate, {level:g} mm below the "
        "bottom chord's axis.",
        level=subject.roof.grids[0].base_level,
    )
    yield phrase("Forces"), forces
    yield (
        phrase("Axes"),
        phrase("x along a truss, down the plan; y along the building, from grid 1; z upward."),
    )
    yours = phrase(
        "The concrete or the walls, the grout, and the anchors' length and hold. The base plates and the "
        "anchors' steel are checked in the roof's calculation."
    )
    yield phrase("You design"), yours
    walls = phrase(
        "The roof does not hold them: wind on the long walls must not pass through the trusses. They must "
        "carry H_y, which comes down at the wind girders, to the ground."
    )
    yield phrase("The walls"), walls


def _design_values(document: Manuscript, subject: RoofSubject, labelled: bool) -> None:
    alike: dict[tuple[int, tuple[str, ...]], list[GridResult]] = {}
    for own in subject.roof.grids:
        for index, bearing in enumerate(own.bearings):
            sizes = (
                rounded_up(getattr(bearing, key).value / unit, 1 if unit < 1e6 else 2)
                for key, _, unit in _EXTREMES
            )
            alike.setdefault((index, (f"{own.grid.mark}-S{bearing.support}", *sizes)), []).append(own)
    cells: list[list[Cell]] = []
    for (index, row), grids in sorted(alike.items(), key=lambda pair: pair[0][0]):
        bearing, number = grids[0].bearings[index], grids[0].grid.number
        named = (bearing.down, bearing.uplift) if labelled else ()
        labels = (subject.names.label(own.combination, number) or "–" for own in named)
        support = support_in_words(bearing.support, bearing.pinned)
        cells.append([support, numbers_in_words([own.grid.number for own in grids]), *row, *labels])
    heads: list[PrintedColumn | str] = [phrase("Support"), phrase("Grids"), phrase("Shoe")]
    heads += [right(title) for _, title, _ in _EXTREMES]
    document.table(heads + [phrase("Down\nunder"), phrase("Uplift\nunder")] * labelled, cells)
    document.note(
        phrase(
            "Factored, with the bracing, and rounded up. Each is the greatest of any ultimate or accidental "
            "combination, or of one with the permanent loads reduced for the anchors. They need not act "
            "together: it is safe to take the greatest H and M with either the downward force or the uplift. "
            "H and M act either way; M_xz lies in the plane of the truss, and M_yz square to it."
        )
    )


def _base_plates(document: Manuscript, subject: RoofSubject) -> None:
    cells = []
    for own in subject.roof.types:
        for result in own.shoes:
            shoe, base = result.shoe, result.shoe.base
            hole = numeral(
                f"{shoe.anchor_hole:g}" + (f" × {shoe.anchor_hole + base.slot:g}" if base.slot else "")
            )
            cells.append(
                [
                    result.id,
                    numbers_in_words(own.grids),
                    numeral(f"{base.length:g} × {base.width:g} × {base.t:g}"),
                    "4 × " + shoe.anchor.name,
                    numeral(f"{base.spacing:g} × {base.gauge:g}"),
                    hole,
                    numeral(f"±{shoe.travel:g}") if shoe.travel else "–",
                ]
            )
    heads = (
        phrase("Plate, x × y × t"),
        phrase("Anchors"),
        phrase("Their centres, x × y"),
        phrase("Holes or slots"),
    )
    document.table([phrase("Shoe"), phrase("Grids"), *heads, phrase("Slides in x")], cells)
    document.note(
        phrase(
            "In mm. Each plate is centred under its post, and the anchors on the plate. Set a sliding shoe's "
            "anchors in the middle of their slots, on a sliding layer such as PTFE. The loads allow for a "
            "friction of {friction:g}.",
            friction=SLIDING_FRICTION,
        )
    )


def _draw_base_plates(document: Manuscript, subject: RoofSubject) -> None:
    alike: dict[tuple[float, ...], tuple[Shoe, list[str]]] = {}
    for own in (result for one in subject.roof.types for result in one.shoes):
        base = own.shoe.base
        sizes = base.length, base.width, base.spacing, base.gauge, base.slot, own.shoe.anchor_hole
        alike.setdefault(sizes, (own.shoe, []))[1].append(own.id)
    across = min(max(len(alike), 3), 4)
    drawn = [(figure(base_plate(shoe), 85, across), joined(", ", ids)) for shoe, ids in alike.values()]
    document.figures(drawn, across)
    document.note(phrase("They lie as on the plan. The upright plates of each shoe are black."))


def _by_case(document: Manuscript, subject: RoofSubject) -> None:
    kinds = {case.name: case.kind for case in (*subject.loading.cases, *subject.every_case)}
    order = list(KINDS)
    names = sorted(kinds, key=lambda name: order.index(kinds[name]))
    alike: dict[tuple[tuple[str, tuple[str, ...]], ...], list[int]] = {}
    for own in subject.roof.grids:
        columns = tuple(pair for bearing in own.bearings for pair in _columns(bearing, names))
        alike.setdefault(columns, []).append(own.grid.number)
    for symbol, idle in (("V", {"–"}), ("H", {"–", fixed(0, 1)})):
        titled = [
            (_heading(grids) + "\n" + head, column)
            for columns, grids in alike.items()
            for head, column in columns
            if head.startswith(symbol)
        ]
        each = math.ceil(len(titled) / math.ceil(len(titled) / _MOST_COLUMNS))
        for start in range(0, len(titled), each):
            some = titled[start : start + each]
            rows = ([name, *(column[row] for _, column in some)] for row, name in enumerate(names))
            if cells := [row for row in rows if not idle.issuperset(row[1:])]:
                heads = [right(title) for title, _ in some]
                document.table([phrase("Grids") + "\n" + phrase("Case"), *heads], cells)
    _key(document, subject)
    document.bullets(
        phrase(
            "“{heading}” stands for grids {grids}.",
            heading=_heading(grids),
            grids=numbers_in_words(grids, ordinal=True),
        )
        for grids in alike.values()
        if _heading(grids) != numbers_in_words(grids)
    )


def _heading(grids: list[int]) -> str:
    words = numbers_in_words(grids)
    return words if len(words) <= _LONGEST_HEADING else f"{grids[0]} …"


def _columns(bearing: BearingLoads, names: list[str]) -> Iterator[tuple[str, tuple[str, ...]]]:
    """The engine gives what the support exerts on the truss; the sheet, the opposite."""
    for axis, sign, symbol in ((1, 1, "V"), (0, -1, "H")):
        if axis or bearing.pinned:
            forces = (bearing.by_case.get(name) for name in names)
            column = tuple("–" if force is None else fixed(sign * force[axis] / 1e3, 1) for force in forces)
            yield f"{symbol}_{bearing.support}", column


def _key(document: Manuscript, subject: RoofSubject) -> None:
    key = [
        phrase(
            "In kN, unfactored unless a case is of the kind uls. V presses down on the support of that "
            "number, so uplift is negative. H pushes it toward +x, and acts at the chord's axis; a case that "
            "is not listed gives none. A dash: that grid has no such case, or it equals another of its "
            "kind there."
        ),
        phrase(
            "Generated cases of one kind are alternatives, and each grid has its worst, so a row is not one "
            "state of the whole roof. The bracing's forces, and so the wind on the gables, are only in the "
            "design values."
        ),
    ]
    if subject.designed.analysis.releases:
        key.append(phrase("Here every pinned support holds."))
    if any(case.generated and case.kind == "wind" for case in subject.loading.cases):
        key.append(WIND_NAMES)
    document.note(joined(" ", key))
    if own := subject.designed.project.load_cases:
        kinds = joined(", ", (case.name + " (" + KINDS[case.kind] + ")" for case in own))
        document.bullets([phrase("The designer's own cases: {cases}.", cases=kinds)])
