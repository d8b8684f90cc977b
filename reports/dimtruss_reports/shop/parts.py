"""The drawings of single parts: the channels that are punched, and the plates."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

from dimtruss.fabrication import Hole, Marked, MarkedChannel, MarkedPlate
from dimtruss.messages import in_sense, joined, listing, numeral, phrase, plural
from dimtruss.project import Point
from dimtruss.truss import Splice
from dimtruss_reports.scene import Bounds, Circle, Dimension, Label, Scene, Shape, Symbol
from dimtruss_reports.scene.primitives import ABOVE, LEFT, RIGHT, Ordinates, line, millimetres, rectangle
from dimtruss_reports.scene_dxf import STRUT_ITEM
from dimtruss_reports.shop.job import FACES, HOLE_RULE, ShopJob, longer_flange
from dimtruss_reports.shop.paper import (
    AREA,
    COLUMN,
    EM,
    GAP,
    SMALL,
    Tile,
    beside,
    captioned,
    detail_scale,
    drawn,
    heading,
    largest_scale,
    paragraph,
    rows_of,
    stack,
    table,
)
from dimtruss_reports.shop.sheets import Binder

_SHORT_FACES = FACES | {"upper_flange": phrase("wide"), "lower_flange": phrase("narrow")}
_FEW_ORDINATES, _MOST_ORDINATES = 12, 60
_IN_A_GROUP_MM = 200.0
_FLANGE_GAP_MM = 60.0
_FEW_HOLES, _MANY_HOLES = 12, 60


def counts_in_words(job: ShopJob, part: Marked) -> str:
    each, places = part.mass_kg / part.count, listing(part.used_for, 12)
    if job.supply.roof:
        counts = phrase("{total} in all; {mass:.2f} kg each.", total=part.count, mass=each)
    else:
        counts = phrase(
            "{number} per truss, {total} in all; {mass:.2f} kg each.",
            number=part.count // job.trusses,
            total=part.count,
            mass=each,
        )
    return counts + " " + phrase("For {parts}.", parts=places)


def add_channels(binder: Binder, job: ShopJob) -> None:
    """A brace without holes is only cut, so its row in the parts list says all. Columns are drawn apart."""
    channels = (part for part in job.supply.total.channels if part.kind != "column")
    parts = [part for part in channels if part.kind == "chord" or part.cut.holes]
    scenes = [_channel(part) for part in parts]
    scale = largest_scale(scenes, AREA.height / 2, 10)
    tiles = [
        tile
        for part, scene in zip(parts, scenes, strict=True)
        for tile in _channel_tiles(job, part, drawn(scene, scale))
    ]
    folded = phrase("Flanges with holes are folded out: the wide one above the web, the narrow one below.")
    key = beside(_key_sketch(), paragraph(HOLE_RULE + " " + folded, 2.4 * COLUMN, size=SMALL))
    binder.add(phrase("Channels"), tiles, key._replace(width=AREA.width))


def _channel_tiles(job: ShopJob, part: MarkedChannel, picture: Tile) -> list[Tile]:
    cut, notes = part.cut, holes_in_words(part.cut.holes) + " " + counts_in_words(job, part)
    title = phrase(
        "{mark}: {channel} {steel}, {length} long",
        mark=part.mark,
        channel=cut.channel.name,
        steel=cut.steel,
        length=millimetres(cut.length),
    )
    pairs = (pair for _, parts in job.supply.types for pair in parts.piece_marks.values())
    if partners := sorted({b if a == part.mark else a for a, b in pairs if part.mark in (a, b)}):
        notes += " " + phrase("Pairs with {marks}.", marks=joined(" " + phrase("or") + " ", partners))
    if part.kind == "brace":
        notes += " " + phrase("Its foot is on the left.")
    if part.kind == "strut":
        notes += " " + phrase("Each end is bolted to a plate on the column, by others.")
    # Two to a row, or more, if the pictures allow it.
    widths = (AREA.width / count - 4 for count in ((4, 3, 2) if len(cut.holes) <= _FEW_HOLES else (2,)))
    width = next((own for own in widths if picture.width <= own), AREA.width)
    picture = captioned(picture, title, [notes], width)
    rows = list(rows_of(_hole_tables(cut.holes, width)))
    whole = stack(picture, *rows, gap=2)
    if whole.height <= 0.9 * AREA.height:
        return [whole._replace(width=max(whole.width, width), mark=part.mark)]
    return [picture._replace(mark=part.mark), *(stack(heading(title), row) for row in rows)]


def _hole_tables(holes: Sequence[Hole], width: float) -> list[Tile]:
    """The caption gives a diameter that all the holes have. Many in a web get narrower tables."""
    sized, in_web = len(_diameters(holes)) > 1, [hole for hole in holes if hole.face == "web"]

    def tables(first: int, own: Sequence[Hole], title: str, faces: bool, room: float) -> list[Tile]:
        columns = {
            title: [str(first + index) for index in range(len(own))],
            phrase("Face"): [_SHORT_FACES[hole.face] for hole in own if faces],
            "x": [millimetres(hole.x) for hole in own],
            "y": [millimetres(hole.y) for hole in own],
            "Ø": [millimetres(hole.diameter) for hole in own if sized],
        }
        kept = {title: cells for title, cells in columns.items() if cells}
        return table(list(kept), list(zip(*kept.values(), strict=True)), ">" * len(kept), room)

    if len(in_web) <= _MANY_HOLES:
        return tables(1, holes, phrase("No."), any(hole.face != "plate" for hole in holes), width)
    rest = holes[len(in_web) :]
    flanges = tables(len(in_web) + 1, rest, phrase("No."), True, 1.5 * width * len(rest) / len(holes))
    room = width - sum(tile.width + GAP for tile in flanges)
    return tables(1, in_web, phrase("Web"), False, room) + flanges


def _diameters(holes: Sequence[Hole]) -> list[float]:
    return sorted({hole.diameter for hole in holes})


def holes_in_words(holes: Sequence[Hole]) -> str:
    if not holes:
        return phrase("No holes.")
    sizes = joined(", ", (numeral(f"Ø{diameter:g}") for diameter in _diameters(holes)))
    return plural("{count} hole {diameters}.", "{count} holes {diameters}.", len(holes), diameters=sizes)


def _key_sketch() -> Tile:
    """Which way round a channel lies. It is not to scale."""
    shape = ((4.0, 1.5), (4.0, 0.0), (0.0, 0.0), (0.0, 8.0), (5.5, 8.0), (5.5, 6.5))
    names = ((phrase("wide"), 8.0), (phrase("view"), 4.0), (phrase("narrow"), 0.0))
    labels = [Label(name, ((2.5 * EM, y),), (RIGHT,), size=SMALL, required=True) for name, y in names]
    view = Symbol("arrow", (2.0, 4.0), "support", angle=180, size=0.55)
    return drawn(Scene([line(shape, "member")], symbols=[view], labels=labels), 1)


def _thinned(points: list[Point]) -> tuple[Point, ...]:
    """Where there are many, only the first of each group has a figure; the table has them all."""
    xs = sorted({x for x, _ in points})
    if len(xs) > _FEW_ORDINATES:
        xs = [xs[0], *(x for before, x in pairwise(xs[:-1]) if x - before > _IN_A_GROUP_MM), xs[-1]]
    kept = {*xs[:: math.ceil(len(xs) / _MOST_ORDINATES)], xs[-1]}
    return tuple(point for point in points if point[0] in kept)


def _channel(part: MarkedChannel) -> Scene:
    """The web, and beside it each flange that has holes, folded out."""
    channel, _, length, mitres, holes = part.cut
    h = channel.h
    # How far each flange stops short of the overall length, at the left and the right end.
    upper, lower = ([h * math.tan(math.radians(max(sign * m, 0))) for m in mitres] for sign in (-1, 1))
    outline = ((lower[0], 0.0), (length - lower[1], 0.0), (length - upper[1], h), (upper[0], h))
    scene = Scene([Shape(outline, "chord", STRUT_ITEM if part.kind == "strut" else "")])
    top, bottom = h, 0.0
    if any(hole.face != "web" for hole in holes):
        top, bottom = h + _FLANGE_GAP_MM + channel.b2, -_FLANGE_GAP_MM - channel.b1
        scene.shapes.append(rectangle(Bounds(upper[0], top - channel.b2, length - upper[1], top), "chord"))
        scene.shapes.append(rectangle(Bounds(lower[0], bottom, length - lower[1], -_FLANGE_GAP_MM), "chord"))
    rises = {"web": (0.0, 1), "upper_flange": (h + _FLANGE_GAP_MM, 1), "lower_flange": (-_FLANGE_GAP_MM, -1)}
    centres = [(hole.x, rises[hole.face][0] + rises[hole.face][1] * hole.y) for hole in holes]
    scene.circles += [Circle(centre, hole.diameter) for centre, hole in zip(centres, holes, strict=True)]
    ends = [min(outline), max(outline)]
    in_web = [centre for centre, hole in zip(centres, holes, strict=True) if hole.face == "web"]
    origin = (0.0, 0.0)
    scene.ordinates.append(Ordinates(origin, _thinned(ends + in_web), 0, bottom, -1))
    if in_flanges := [centre for centre, hole in zip(centres, holes, strict=True) if hole.face != "web"]:
        scene.ordinates.append(Ordinates(origin, _thinned(in_flanges), 0, top, 1))
    for x, side, mitre in ((0.0, RIGHT, mitres[0]), (length, LEFT, mitres[1])):
        if mitre:
            text = phrase(
                "cut {angle:g}° off square, {which_longer}",
                angle=abs(mitre),
                which_longer=longer_flange(mitre),
            )
            anchor = (x, top + h / 2)
            scene.labels.append(Label(text, (anchor,), (side,), gap=0, required=True))
    return scene


def add_plates(binder: Binder, job: ShopJob) -> None:
    plates = job.supply.total.plates
    scenes = [_plate(part) + _welded_on(job, part) for part in plates]
    scale, tiles = detail_scale(scenes), []
    for part, scene in zip(plates, scenes, strict=True):
        cut, picture = part.cut, drawn(scene, scale)
        sizes = joined(" × ", map(millimetres, (*cut.size, cut.thickness)))
        notes = [
            sizes + f", {cut.steel}; " + holes_in_words(cut.holes),
            counts_in_words(job, part),
            cut.remark,
        ]
        tables = [] if _is_grid(cut.holes) else _hole_tables(cut.holes, 80 * (len(cut.holes) > _FEW_HOLES))
        if not _is_rectangle(cut.outline):
            corners = [[str(number), *map(millimetres, at)] for number, at in enumerate(cut.outline, 1)]
            tables += table((in_sense("of a plate", "Corner"), "x", "y"), corners, ">>>")
        title = f"{part.mark}: " + part.kind
        whole = captioned(beside(picture, *tables), title, notes, 74)
        if whole.width <= AREA.width and whole.height <= AREA.height:
            tiles.append(whole._replace(mark=part.mark))
        else:
            tiles.append(captioned(picture, title, notes, 74)._replace(mark=part.mark))
            tiles += [stack(heading(part.mark), each) for each in tables]
    binder.add(phrase("Plates"), tiles)


def _welded_on(job: ShopJob, part: MarkedPlate) -> Scene:
    """Where the chord's two channels stand on an end plate."""
    owners = (
        (built.truss, built.truss.parts[plate.owner])
        for built, parts in job.supply.types
        for plate, mark in parts.plate_marks.items()
        if mark == part.mark and plate.kind == "end_plate"
    )
    (truss, splice), scene = next(owners, (job.result.truss, None)), Scene()
    if not isinstance(splice, Splice):
        return scene
    (width, height), channel = part.cut.size, splice.left.channel
    web, middle = (truss.brace_depth + channel.t_nom) / 2, (channel.h - channel.t_nom) / 2
    for side in (-1, 1):
        points = [
            (width / 2 + side * (web + y), height / 2 + (z - middle) / math.cos(splice.kink))
            for y, z in channel.outline()
        ]
        scene.shapes.append(Shape((*points,), "hidden"))
    left, right = ((width / 2 + side * truss.brace_depth / 2, height / 2) for side in (-1, 1))
    scene.dimensions.append(Dimension(left, right, RIGHT, (0.0, height), 1.0, required=True))
    scene.labels.append(Label(phrase("centred"), ((width / 2, height / 2),), (ABOVE,), required=True))
    return scene


def _is_grid(holes: Sequence[Hole]) -> bool:
    """Whether the figures along the edges say all about the holes."""
    lines = len({hole.x for hole in holes}) * len({hole.y for hole in holes})
    return lines == len(holes) and len({hole.diameter for hole in holes}) == 1


def _is_rectangle(corners: Sequence[Point]) -> bool:
    return len({x for x, _ in corners}) == len({y for _, y in corners}) == 2


def _slot(hole: Circle, longer: float) -> Shape:
    (x, y), radius = hole.centre, hole.diameter / 2
    turns = [math.radians(angle) for angle in range(-90, 91, 15)]
    end = [(longer / 2 + radius * math.cos(turn), radius * math.sin(turn)) for turn in turns]
    return Shape(tuple((x + side * u, y + side * v) for side in (1, -1) for u, v in end), "hole")


def _plate(part: MarkedPlate) -> Scene:
    cut, origin = part.cut, (0.0, 0.0)
    circles = [Circle((hole.x, hole.y), hole.diameter) for hole in cut.holes]
    scene = Scene([Shape(cut.outline, "plate")], [] if cut.slot else circles)
    scene.shapes += [_slot(circle, cut.slot) for circle in circles if cut.slot]
    # Figures for many scattered holes would fan out far beyond the plate. Their table has them.
    dimensioned = [own.centre for own in circles] if _is_grid(cut.holes) or len(circles) <= _FEW_HOLES else []
    for along in (0, 1):
        reach = [corner for corner in cut.outline if corner[along] in (0, cut.size[along])]
        scene.ordinates.append(Ordinates(origin, (*dimensioned, *reach), along, 0.0, -1))
    return scene
