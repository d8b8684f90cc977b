"""The sheet for whoever designs and supplies the purlins."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from dimtruss.messages import joined, phrase
from dimtruss.project import RoofPlan
from dimtruss.roof import LineLoads, PurlinLoads, RoofResult, Seat, numbers_in_words
from dimtruss_reports import scene
from dimtruss_reports.calculation import facts
from dimtruss_reports.calculation.actions import KINDS
from dimtruss_reports.calculation.elevations import elevation, strip_count, truss_alone
from dimtruss_reports.calculation.roof.bearing_sheet import lacking
from dimtruss_reports.calculation.roof.plans import bays_in_words
from dimtruss_reports.calculation.roof.subject import RoofSubject
from dimtruss_reports.pages import Manuscript, figure, fixed
from dimtruss_reports.scene.primitives import ABOVE
from dimtruss_reports.typeset.stiffness import as_stated, needed_text
from dimtruss_reports.typeset.tables import Cell, Styled, right
from dimtruss_reports.typeset.wording import from_to, rounded_up

TITLE = phrase("Loads for the purlins' supplier")
_SYSTEMS = {
    "simple": phrase("Each purlin must span one bay only: continuous ones would overload some trusses."),
    "continuous": phrase("The trusses are designed for continuous purlins, and so also for simple ones."),
}


def sheet(document: Manuscript, subject: RoofSubject) -> None:
    roof = subject.roof
    document.chapter(TITLE)
    document.table(["", ""], [(Styled(name, "muted"), text) for name, text in _terms(subject)])
    lacking(document, subject)
    _numbered(document, roof)
    document.section(phrase("Line loads"))
    others = [own.other_bays for own in roof.purlins]
    has_others = any(others) and _rows(others) != _rows([own.end_bays for own in roof.purlins])
    _line_loads(
        document,
        phrase("End bays") if has_others else phrase("Every bay"),
        [own.end_bays for own in roof.purlins],
    )
    if has_others:
        _line_loads(document, phrase("Other bays"), others)
    document.note(
        phrase(
            "In kN/m, square to the roof and positive where they press on it; the least and the greatest of "
            "each kind's cases, unfactored. The permanent load includes the purlin. The design values are "
            "factored and rounded up; the last acts along the slope, and the sheeting or sag rods must hold "
            "it. The roofing is taken to span simply from purlin to purlin."
        )
    )
    document.text(
        phrase(
            "The wind is that on the trusses, with the coefficients for 10 m² and more. For a purlin that "
            "carries less, and for its fixings, take the greater suction of EN 1991-1-4 figure 7.2. Add the "
            "point load on the roof of EN 1991-1-1, and anything that hangs from a purlin."
        ),
        "warn",
    )
    document.section(phrase("Axial forces, stiffness and bolts"))
    _as_struts(document, subject)


def _terms(subject: RoofSubject) -> Iterator[tuple[str, str]]:
    roof = subject.roof
    plan = roof.project.roof or RoofPlan()
    yield phrase("Trusses"), facts.shape_of(subject.designed)
    yield phrase("Spans"), bays_in_words(roof) + ". " + _SYSTEMS[plan.purlins]
    yield phrase("Braced bays"), joined(", ", (f"{own.bay}–{own.bay + 1}" for own in roof.girders))
    area = phrase(
        "{area:g} mm². The purlins are the wind girders' struts and hold the trusses sideways, so none may "
        "be left out or moved.",
        area=plan.purlin_area_mm2,
    )
    yield phrase("Least area"), area
    yield phrase("You design"), phrase("The purlins, their laps or sleeves, and their bearing on the bolts.")


def _numbered(document: Manuscript, roof: RoofResult) -> None:
    truss = roof.grids[0].result.truss
    drawing = truss_alone(truss)
    for number, own in enumerate(roof.purlins, 1):
        point = own.x, truss.geometry.y_on("top", own.x)
        drawing.symbols.append(scene.Symbol("purlin", point, "purlin"))
        drawing.labels.append(scene.Label(str(number), (point,), (ABOVE,), "mark", gap=1.3, required=True))
    caption = phrase("The lines of purlins, by their numbers")
    if strip_count(truss) > 1:
        elevation(document, truss, drawing, caption)
    else:
        document.figures([(figure(drawing, 75), caption)])


def _kinds(loads: Sequence[LineLoads | None]) -> list[str]:
    return [kind for kind in KINDS if any(own and kind in own.by_kind for own in loads)]


def _rows(loads: Sequence[LineLoads | None]) -> list[list[str]]:
    """Purlins that read alike share a row."""
    kinds = _kinds(loads)
    alike: dict[tuple[str, ...], list[int]] = {}
    for number, own in enumerate(loads, 1):
        if own and (own.by_kind or own.pressing or own.lifting):
            ranges = (_range(*own.by_kind.get(kind, (0.0, 0.0))) for kind in kinds)
            design = (rounded_up(load, 2) for load in (own.pressing, own.lifting, own.sliding))
            alike.setdefault((*ranges, *design), []).append(number)
    return [[numbers_in_words(numbers), *row] for row, numbers in alike.items()]


def _line_loads(document: Manuscript, title: str, loads: Sequence[LineLoads | None]) -> None:
    heads = [KINDS[kind].capitalize() + "\nkN/m" for kind in _kinds(loads)]
    heads += [phrase("Design,\npressing"), phrase("Design,\nlifting"), phrase("Design,\non slope")]
    document.table([title + "\n" + phrase("Purlins"), *map(right, heads)], _rows(loads))


def _range(least: float, most: float) -> str:
    low, high = fixed(least, 2), fixed(most, 2)
    return low if low == high else phrase("{least} to {most}", least=low, most=high)


def _as_struts(document: Manuscript, subject: RoofSubject) -> None:
    roof = subject.roof
    cells: list[list[Cell]] = [
        [
            str(number),
            fixed(own.x / 1000, 3),
            rounded_up(own.axial_in_braced_bays / 1000),
            rounded_up(own.axial_elsewhere / 1000),
            rounded_up(own.upright_pull / 1000),
            needed_text(own.stiffness),
            _bolted(roof, own),
        ]
        for number, own in enumerate(roof.purlins, 1)
    ]
    figures: tuple[str, ...] = ("x\nm", phrase("±N, braced bays") + "\nkN", phrase("±N, other bays") + "\nkN")
    figures += ("P\nkN", "k_min\nkN/mm")
    document.table([phrase("Purlin"), *map(right, figures), phrase("Bolts at each truss")], cells)
    meaning = phrase(
        "x is on plan. N is a design value that acts either way, with the line loads. P is the design "
        "pull of the bracing's rods, down on the purlin beside each truss of a braced bay. k_min is the "
        "axial stiffness that a line of purlins needs with its fixings, from a girder to the furthest "
        "truss that it holds. It can ask for more than the least area, and for further bolts."
    )
    document.note(joined(" ", [meaning, *as_stated(subject.designed)]))
    document.bullets(_patterns(roof))


def _bolted(roof: RoofResult, purlin: PurlinLoads) -> str:
    if not purlin.is_a_purlin:
        return phrase("a strut over the support, in the braced bays only")
    alike: dict[str, list[str]] = {}
    for own in roof.types:
        seat = next((s for s in own.seats.seats if s.chord == "top" and abs(s.x - purlin.x) <= 1), None)
        alike.setdefault(_seat_in_words(seat), []).append(own.mark)
    if len(alike) == 1:
        return next(iter(alike))
    return joined("; ", (joined(", ", marks) + ": " + words for words, marks in alike.items()))


def _seat_in_words(seat: Seat | None) -> str:
    if seat is None:
        return phrase("not detailed")
    count = seat.boltings()[-1].number
    return (
        phrase("{count} in a cleat", count=count)
        if seat.has_cleat
        else phrase("{count} in the post", count=count)
    )


def _patterns(roof: RoofResult) -> Iterator[str]:
    seats = [seat for own in roof.types for seat in own.seats.seats if seat.chord == "top"]
    if seats:
        pattern, levels = seats[0].pattern, seats[0].levels
        yield phrase(
            "The bolts are {bolt} in the purlin's web, in two columns {gauge:g} mm either side of the grid "
            "line, and in rows {pitch:g} mm apart. The lowest row is {rows} mm above the top chord's axis, "
            "measured along the post, or square to the chord where there is none. The purlin must clear the "
            "deepest chord, whose top is {half:g} mm above that axis.",
            bolt=pattern.bolt.name,
            gauge=pattern.gauge,
            pitch=levels[1] - levels[0],
            rows=from_to(min(own.first_row for own in seats), max(own.first_row for own in seats)),
            half=pattern.half_depths["top"],
        )
    if len(roof.types) > 1:
        standing = (own.mark + " (" + numbers_in_words(own.grids) + ")" for own in roof.types)
        yield phrase("The types of truss stand on these grids: {types}.", types=joined(", ", standing))
    yield phrase(
        "In a braced bay, each purlin is also bolted to the rods' plate on each top chord, and those over "
        "the supports to a lug at each end, whose rod also pulls downward. Those holes are drilled on "
        "site."
    )
