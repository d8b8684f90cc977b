"""The erection plan: where each truss and each member of the bracing goes, and what others must provide."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import zip_longest
from typing import TYPE_CHECKING

from dimtruss.fabrication import ANCHORS_TO_A_SHOE, MarkedRod, Supply
from dimtruss.messages import in_sense, joined, numeral, phrase
from dimtruss_reports.scene import Bounds, Label, Role, Scene, in_plan, plan_of_roof
from dimtruss_reports.scene.primitives import ABOVE, BELOW, ON, RIGHT, fixed, line, rectangle
from dimtruss_reports.scene_dxf import COLUMN_ITEM
from dimtruss_reports.shop.attached import point_loads_in_plan
from dimtruss_reports.shop.job import ShopJob
from dimtruss_reports.shop.notes import in_columns, left_to_others, section, why_not_to_build
from dimtruss_reports.shop.paper import (
    AREA,
    COLUMN,
    GAP,
    SMALL,
    Tile,
    drawn,
    heading,
    in_lines,
    largest_scale,
    paragraph,
    stack,
    table,
    titled,
    with_lines,
    wrapped,
)
from dimtruss_reports.shop.sheets import Binder

if TYPE_CHECKING:
    from dimtruss.roof import GirderResult, LineResult, Rod, RoofResult

_PLAN_HEIGHT = 0.58 * AREA.height
_TABLE_HEIGHT = 0.4 * AREA.height
_LONGEST_WITH_ROD_MARKS_MM = 110_000
_GRIDS_MM, _PLACE_MM, _NAMES_MM = 45, 50, 28
_EVERY_ONE = in_sense("in each of", "all")
_ORDER = {"RS": 0, "RD": 1, "PL": 2}
"""Of the marks in a table; bolts come last."""


def add_erection_plan(binder: Binder, job: ShopJob, roof: RoofResult) -> None:
    supply, title = job.supply, phrase("Erection plan")
    loads = point_loads_in_plan(roof)
    scene = _for_the_erector(job, plan_of_roof(roof)) + _support_names(job, roof) + loads.marks
    if scene.bounds().width < _LONGEST_WITH_ROD_MARKS_MM:
        scene += _rod_marks(supply, roof)
    plan = stack(heading(title), _as_large_as_fits(scene), gap=3)
    by_others = phrase(
        "The purlins, and whatever carries the shoes, for the loads on the hand-over sheets. The anchors "
        "are set by others, centred on the grid and the support's axis."
    )
    if job.on_columns:
        by_others = phrase(
            "The purlins, the columns' bases and the plates at their heads, for the loads that are handed "
            "over. The bases are set by others, centred on the grid and the column's axis."
        )
    notes = [*why_not_to_build(job), *left_to_others(job, [by_others])]
    notes += section(phrase("Notes"), _site_notes(job, roof))
    tiles = [
        *_trusses(job),
        *loads.tables,
        *_bracing(supply, roof),
        *_bearings(job),
        _upright_crosses(job, roof),
    ]
    binder.add(title, [plan, *in_columns(notes), *tiles])


def _for_the_erector(job: ShopJob, plan: Scene) -> Scene:
    """On columns, the plan's bearings are the columns, and the types go below the walls' crosses."""
    if job.on_columns:
        lowest = plan.bounds().bottom
        plan.labels = [
            own._replace(anchors=((own.anchors[0][0], lowest),))
            if own.item.startswith("grid:") and own.sides == (BELOW,)
            else own
            for own in plan.labels
        ]
        plan.shapes = [
            own._replace(item=COLUMN_ITEM) if own.item.startswith("bearing:") else own for own in plan.shapes
        ]
    return plan


def _as_large_as_fits(plan: Scene) -> Tile:
    """With room for the notes below it, or else beside it."""
    tall = drawn(plan, largest_scale([plan], AREA.height - 10, 20))
    if tall.width <= AREA.width - COLUMN - GAP:
        return tall
    return drawn(plan, largest_scale([plan], _PLAN_HEIGHT, 20))


def _is_upright(roof: RoofResult, rod: Rod) -> bool:
    """The others run from node to node of the top chords."""
    return [rod.end[0], rod.end[2]] not in roof.girder_line.nodes.tolist()


def _rod_marks(supply: Supply, roof: RoofResult) -> Scene:
    labels = []
    for girder in roof.girders:
        for rod in (rod for rod in girder.rods[::2] if not _is_upright(roof, rod)):
            middle = in_plan((rod.start[0] + rod.end[0]) / 2, (rod.start[1] + rod.end[1]) / 2)
            labels.append(Label(supply.bracing[girder.id].bar_marks[rod], (middle,), (ON,), size=0.8))
    return Scene(labels=labels)


def _support_names(job: ShopJob, roof: RoofResult) -> Scene:
    """A row of columns goes by the name of its bracing, which the plan has."""
    if job.on_columns:
        return Scene()
    last = roof.grids[-1]
    points = (in_plan(post.foot.point[0], 1000 * last.grid.y_m) for post in last.result.truss.support_posts)
    names = (
        Label(f"S{index}", (at,), (RIGHT,), "mark", gap=1.2, required=True) for index, at in enumerate(points)
    )
    return Scene(labels=list(names))


def _how_to_read(job: ShopJob, roof: RoofResult) -> list[str]:
    if job.on_columns:
        return [
            phrase(
                "Sizes are in mm. Letters are the types of truss, W the wind girders, and R the restraints "
                "of the bottom chords. V0 is the row of the columns C0 with its bracing, and so on. The "
                "walls' crosses are drawn folded flat, and the columns larger than they are."
            ),
            phrase(
                "Every truss is drawn as seen from before grid 1: its left end is at the top of the plan."
            ),
        ]
    return [
        phrase(
            "Sizes are in mm. Letters are the types of truss, W the wind girders, R the restraints of the "
            "bottom chords, and S the supports: square where pinned, long where sliding."
        ),
        phrase(
            "Every truss is drawn as seen from before grid 1: its left end is at the top of the plan. The "
            "tops of all base plates are {level:g} mm below the bottom chord's axis at their supports.",
            level=roof.grids[0].base_level,
        ),
    ]


def _site_notes(job: ShopJob, roof: RoofResult) -> list[str]:
    braced = joined(", ", (f"{own.id} {own.bay}–{own.bay + 1}" for own in roof.girders))
    first = phrase("Stand the columns first, with their struts, and tighten the walls' crosses.")
    return [
        *_how_to_read(job, roof),
        *[first] * job.on_columns,
        phrase("The girders lie between these grids: {bays}.", bays=braced),
        phrase(
            "Begin with a braced bay. Hold each truss until its purlins and restraints tie it to a girder "
            "whose rods are tight."
        ),
        phrase(
            "Rods are listed from node to node, on the axes. Between their eyes they are shorter: cut them "
            "to fit, each with its turnbuckle."
        ),
    ]


def _trusses(job: ShopJob) -> list[Tile]:
    from dimtruss.roof import numbers_in_words

    rows = []
    for built, parts in job.supply.types:
        grids = wrapped(numbers_in_words(built.in_roof.grids if built.in_roof else ()), _GRIDS_MM)
        rows += with_lines([built.mark, str(built.count), fixed(parts.mass_kg)], grids)
    header = phrase("Type"), phrase("Number"), phrase("kg each"), phrase("Grids")
    title = phrase("Trusses, with cleats") if job.is_portal else phrase("Trusses, with shoes and cleats")
    return titled(title, table(header, rows, "<>><", height=_TABLE_HEIGHT))


def _bearings(job: ShopJob) -> list[Tile]:
    if job.is_portal:
        return []
    alike: dict[tuple[str, ...], list[str]] = {}
    for built, parts in job.supply.types:
        for own in built.shoes:
            shoe, (upright, base) = own.shoe, (parts.plate_marks[plate] for plate in own.plates)
            row = (
                f"{base}, 2 × {upright}",
                f"{ANCHORS_TO_A_SHOE} × {shoe.anchor.name}",
                numeral(f"{shoe.base.spacing:g} × {shoe.base.gauge:g}"),
                numeral(f"±{shoe.travel:g}") if shoe.travel else phrase("pinned"),
            )
            alike.setdefault(row, []).append(own.id)
    header = [phrase("Shoe"), phrase("Plates"), phrase("Anchors"), phrase("Spacing"), phrase("Slides")]
    if job.on_columns:
        header[2:] = phrase("In the cap plate"), phrase("Spacing")
    rows = [
        [names, *([""] * len(row) if index else row)][: len(header)]
        for row, shoes in alike.items()
        for index, names in enumerate(in_lines(shoes, _NAMES_MM))
    ]
    *first, last = titled(phrase("Bearings"), table(header, rows, "<" * len(header), height=_TABLE_HEIGHT))
    key = phrase("Shoes are named by type and support. Spacing: along the truss × along the building.")
    return [*first, stack(last, paragraph(key, last.width, size=SMALL))]


def _rod_place(roof: RoofResult, rods: list[Rod]) -> str:
    xs = dict.fromkeys(fixed(rod.end[0]) for rod in rods if _is_upright(roof, rod))
    places = [phrase("upright at {places}", places=joined(", ", xs))] if xs else []
    in_roof = not all(_is_upright(roof, rod) for rod in rods)
    return joined("; ", [phrase("in the roof")] * in_roof + places)


def _members(supply: Supply, roof: RoofResult, own: GirderResult | LineResult) -> Iterator[tuple[str, ...]]:
    parts = supply.bracing[own.id]
    for channel in parts.channels:
        pieces = (piece for piece, mark in parts.bar_marks.items() if mark == channel.mark)
        place = phrase("in bays of {bay:.0f}", bay=_bay_of(roof, next(pieces).start[1]))
        yield channel.mark, channel.cut.channel.name, str(channel.cut.length), str(channel.count), place
    for rod in parts.rods:
        yield (
            rod.mark,
            rod.size.name,
            str(rod.length),
            str(rod.count),
            _rod_place(roof, _rods(supply, own, rod)),
        )
    for plate in parts.plates:
        yield plate.mark, plate.kind, "", str(plate.count), plate.cut.remark
    for bolts in parts.bolts:
        yield phrase("Bolt"), bolts.bolt.name, str(bolts.length), str(bolts.number), ""


def _rods(supply: Supply, own: GirderResult | LineResult, part: MarkedRod) -> list[Rod]:
    return [rod for rod in own.rods if supply.bracing[own.id].bar_marks[rod] == part.mark]


def _bay_of(roof: RoofResult, y: float) -> float:
    return 1000 * next(own.grid.bays_m[0] for own in roof.grids if 1000 * own.grid.y_m > y)


def _bracing(supply: Supply, roof: RoofResult) -> Iterator[Tile]:
    """A row serves all the girders, or all the lines, that have so many of that part."""
    header = (
        phrase("Mark"),
        phrase("Part"),
        phrase("Length"),
        phrase("Number"),
        phrase("In each of"),
        phrase("Where"),
    )
    for title, group in ((phrase("Wind girders"), roof.girders), (phrase("Restraints"), roof.lines)):
        alike: dict[tuple[str, ...], list[str]] = {}
        for own in group:
            for row in _members(supply, roof, own):
                alike.setdefault(row, []).append(own.id)
        rows = []
        for (*part, place), names in sorted(alike.items(), key=lambda pair: _ORDER.get(pair[0][0][:2], 3)):
            owners = [_EVERY_ONE] if len(names) == len(group) > 1 else in_lines(names, _NAMES_MM)
            lines = zip_longest(owners, wrapped(place, _PLACE_MM, size=SMALL), fillvalue="")
            rows += [[*([""] * len(part) if index else part), *own] for index, own in enumerate(lines)]
        yield from titled(title, table(header, rows, "<<>><<", height=_TABLE_HEIGHT))


def _upright_crosses(job: ShopJob, roof: RoofResult) -> Tile:
    """Across a braced bay. It is not to scale."""
    scene = Scene()
    feet = [(phrase("over each support"), False)] + [(phrase("at each restraint"), True)] * bool(roof.lines)
    for index, (place, at_a_line) in enumerate(feet):
        left, right = 52.0 * index, 52.0 * index + 36
        scene.shapes += [rectangle(Bounds(x - 0.7, 0, x + 0.7, 17), "brace") for x in (left, right)]
        scene.shapes.append(rectangle(Bounds(left - 4, 16, right + 4, 18), "hidden"))
        scene.shapes += [line(((left + 2, a), (right - 2, b)), "deflected") for a, b in ((17, 1), (1, 17))]
        spans = [(left - 4, right + 4)] if at_a_line else [(x - 3, x + 3) for x in (left, right)]
        foot: Role = "hidden" if job.is_portal else "plate"
        scene.shapes += [rectangle(Bounds(a, -0.5, b, 1), "chord" if at_a_line else foot) for a, b in spans]
        middle = (left + right) / 2
        scene.labels.append(Label(phrase("purlin"), ((middle, 18.0),), (ABOVE,), size=SMALL, required=True))
        scene.labels.append(Label(place, ((middle, -0.5),), (BELOW,), size=SMALL, required=True))
    picture = drawn(scene, 1)
    key = phrase(
        "Each rod ends on a lug. Drill the purlin and the restraint for it on site, beside the cleat."
    )
    title = heading(phrase("Upright crosses in a braced bay"))
    return stack(title, picture, paragraph(key, max(picture.width, title.width), size=SMALL))
