"""The drawings of joints and splices, of chord channels and of plates."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import groupby

from dimtruss.fabrication import Detail, Hole, MarkedChannel, MarkedPlate, distinct_details
from dimtruss.messages import joined, numeral, phrase, plural
from dimtruss.project import Point
from dimtruss.sections import Channel
from dimtruss.truss import Splice
from dimtruss_reports.scene import Bounds, Circle, Dimension, Label, Scene, Shape, Symbol, close_up
from dimtruss_reports.scene.primitives import (
    ABOVE,
    BELOW,
    LEFT,
    RIGHT,
    Ordinates,
    line,
    millimetres,
    rectangle,
)
from dimtruss_reports.shop.job import FACES, HOLE_RULE, ShopJob, longer_flange
from dimtruss_reports.shop.paper import (
    AREA,
    EM,
    GAP,
    Sheet,
    Tile,
    beside,
    drawn,
    heading,
    largest_scale,
    pack,
    paragraph,
    rows_of,
    stack,
    table,
)

_SHORT_FACES = FACES | {"upper_flange": phrase("wide"), "lower_flange": phrase("narrow")}
_CAPTION_MM = 45.0
_MOST_ORDINATES = 90
_FLANGE_GAP_MM = 60.0


def _captioned(picture: Tile, title: str, texts: Sequence[str], least_width: float = 80) -> Tile:
    width = max(picture.width, least_width)
    caption = stack(heading(title, width), *(paragraph(text, width) for text in texts if text), gap=0)
    return stack(caption, picture, gap=2)


def detail_sheets(job: ShopJob) -> list[Sheet]:
    sheets = []
    details = distinct_details(job.result, job.parts)
    for at_splice, group in groupby(details, key=lambda detail: isinstance(detail.drawn, Splice)):
        own = list(group)
        scenes = [close_up(job.result, d.drawn.id, job.parts.plate_marks) for d in own]
        scale = largest_scale(scenes, AREA.height - _CAPTION_MM, 5)
        tiles = (
            _captioned(
                drawn(scene, scale), detail.same[0], _detail_notes(job, detail), 160 if at_splice else 80
            )
            for detail, scene in zip(own, scenes, strict=True)
        )
        sheets += pack(phrase("Splices") if at_splice else phrase("Joints"), rows_of(tiles))
    return sheets


def _detail_notes(job: ShopJob, detail: Detail) -> list[str]:
    alike = []
    if others := detail.same[1:]:
        alike.append(phrase("Also {parts}.", parts=joined(", ", others)))
    if detail.mirrored:
        alike.append(phrase("Mirrored: {parts}.", parts=joined(", ", detail.mirrored)))
    notes = [joined(" ", alike)]
    for splice in job.result.splices:
        if splice.part is detail.drawn:
            notes += [
                splice.description + ". " + phrase("In all {number} × {bolt}.", number=number, bolt=name)
                for name, number in splice.bolts
            ]
    if not isinstance(detail.drawn, Splice) and (web_plate := detail.drawn.web_plate):
        notes.append(
            phrase(
                "A plate inside each channel, with {number} × {bolt} in all.",
                number=web_plate.bolt_count,
                bolt=web_plate.bolt.name,
            )
        )
    notes += [job.worded(notice) for notice in job.result.warnings if notice.place == detail.drawn.id]
    for plate, mark in job.parts.plate_marks.items():
        if plate.owner == detail.drawn.id and plate.remark:
            name = (
                phrase("{number} packs {mark}", number=plate.count, mark=mark)
                if plate.kind == "pack"
                else mark
            )
            notes.append(name + ": " + plate.remark)
    return notes


def _counts(job: ShopJob, part: MarkedChannel | MarkedPlate) -> str:
    return phrase(
        "{number} per truss, {total} in all; {mass:.2f} kg each.",
        number=part.count,
        total=part.count * job.trusses,
        mass=part.mass_kg / part.count,
    )


def channel_sheets(job: ShopJob) -> list[Sheet]:
    scenes = [_channel(part) for part in job.parts.chords]
    scales = [largest_scale([scene], AREA.height / 2, 10) for scene in scenes]
    sheets = []
    for scale, group in groupby(zip(scales, job.parts.chords, scenes, strict=True), key=lambda each: each[0]):
        rows = [row for _, part, scene in group for row in _channel_rows(job, part, drawn(scene, scale))]
        sheets += pack(phrase("Chord channels"), rows)
    return sheets


def _channel_rows(job: ShopJob, part: MarkedChannel, picture: Tile) -> list[Tile]:
    cut = part.cut
    title = phrase(
        "{mark}: {channel} {steel}, {length} long",
        mark=part.mark,
        channel=cut.channel.name,
        steel=cut.steel,
        length=millimetres(cut.length),
    )
    partners = {b if a == part.mark else a for a, b in job.parts.piece_marks.values() if part.mark in (a, b)}
    places = phrase(
        "For {pieces}; pairs with {marks}.",
        pieces=joined(", ", part.used_for),
        marks=joined(" " + phrase("or") + " ", sorted(partners)),
    )
    picture = _captioned(picture, title, [_counts(job, part) + " " + places, HOLE_RULE], AREA.width)
    key = _key_sketch(cut.channel)
    tables = _hole_tables(cut.holes, AREA.width - key.width - GAP)
    rows = list(rows_of([key, *tables]))
    whole = stack(picture, *rows, gap=2)
    return (
        [whole] if whole.height <= AREA.height else [picture, *(stack(heading(title), row) for row in rows)]
    )


def _hole_tables(holes: Sequence[Hole], width: float) -> list[Tile]:
    rows = [
        [str(number), _SHORT_FACES[h.face], millimetres(h.x), millimetres(h.y), numeral(f"{h.diameter:g}")]
        for number, h in enumerate(holes, 1)
    ]
    if holes and holes[0].face == "plate":
        return table((phrase("Hole"), "x", "y", "Ø"), [[row[0], *row[2:]] for row in rows], ">>>>", width)
    return table((phrase("Hole"), phrase("Face"), "x", "y", "Ø"), rows, "><>>>", width)


def _key_sketch(channel: Channel) -> Tile:
    """Which way round the channel lies. It is not to scale."""
    shape = ((7.0, 2.5), (7.0, 0.0), (0.0, 0.0), (0.0, 16.0), (9.0, 16.0), (9.0, 13.5))
    labels = [
        Label(phrase("wide, {width:g}", width=channel.b2), ((4.5, 16.0),), (ABOVE,)),
        Label(phrase("narrow, {width:g}", width=channel.b1), ((4.5, 0.0),), (BELOW,)),
        Label(phrase("view"), ((4 + 1.5 * EM, 8.0),), (RIGHT,)),
    ]
    view = Symbol("arrow", (3.0, 8.0), "support", angle=180, size=0.55)
    return drawn(Scene([line(shape, "member")], symbols=[view], labels=labels), 1)


def _thinned(points: list[tuple[float, float]]) -> tuple[tuple[float, float], ...]:
    """As many as a row of figures has room for; the table has them all."""
    xs = sorted({x for x, _ in points})
    kept = {*xs[:: math.ceil(len(xs) / _MOST_ORDINATES)], xs[-1]}
    return tuple(point for point in points if point[0] in kept)


def _channel(part: MarkedChannel) -> Scene:
    """The web, and beside it each flange that has holes, folded out."""
    channel, _, length, mitres, holes = part.cut
    h = channel.h
    # How far each flange stops short of the overall length, at the left and the right end.
    upper, lower = ([h * math.tan(math.radians(max(sign * m, 0))) for m in mitres] for sign in (-1, 1))
    outline = ((lower[0], 0.0), (length - lower[1], 0.0), (length - upper[1], h), (upper[0], h))
    scene = Scene([Shape(outline, "chord")])
    top, bottom = h, 0.0
    if any(hole.face != "web" for hole in holes):
        top, bottom = h + _FLANGE_GAP_MM + channel.b2, -_FLANGE_GAP_MM - channel.b1
        scene.shapes.append(rectangle(Bounds(upper[0], top - channel.b2, length - upper[1], top), "chord"))
        scene.shapes.append(rectangle(Bounds(lower[0], bottom, length - lower[1], -_FLANGE_GAP_MM), "chord"))
        folded = phrase("flanges folded out: the wide one above the web, the narrow one below")
        scene.labels.append(Label(folded, ((length / 2, top),), (ABOVE,), "dimension"))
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


def plate_sheets(job: ShopJob) -> list[Sheet]:
    scenes = [_plate(part) + _welded_on(job, part) for part in job.parts.plates]
    scale = largest_scale(scenes, AREA.height - _CAPTION_MM, 5)
    tiles = []
    for part, scene in zip(job.parts.plates, scenes, strict=True):
        cut, picture = part.cut, drawn(scene, scale)
        sizes = joined(" × ", map(millimetres, (*cut.size, cut.thickness)))
        diameters = joined(", ", (numeral(f"Ø{d:g}") for d in sorted({hole.diameter for hole in cut.holes})))
        notes = [
            sizes
            + f", {cut.steel}; "
            + plural(
                "{count} hole {diameters}.", "{count} holes {diameters}.", len(cut.holes), diameters=diameters
            ),
            _counts(job, part) + " " + phrase("For {parts}.", parts=joined(", ", part.used_for)),
            cut.remark,
        ]
        tables = [] if _is_grid(cut.holes) else _hole_tables(cut.holes, 100 * (len(cut.holes) > 20))
        if not _is_rectangle(cut.outline):
            corners = [[str(number), *map(millimetres, at)] for number, at in enumerate(cut.outline, 1)]
            tables += table((phrase("Corner"), "x", "y"), corners, ">>>")
        title = f"{part.mark}: " + part.kind
        whole = _captioned(beside(picture, *tables), title, notes)
        if whole.width <= AREA.width and whole.height <= AREA.height:
            tiles.append(whole)
        else:
            tiles.append(_captioned(picture, title, notes))
            tiles += [stack(heading(part.mark), each) for each in tables]
    return pack(phrase("Plates"), rows_of(tiles))


def _welded_on(job: ShopJob, part: MarkedPlate) -> Scene:
    """Where the chord's two channels stand on an end plate."""
    truss, scene = job.result.truss, Scene()
    splice = truss.parts[part.used_for[0]]
    if not isinstance(splice, Splice) or part.kind != "end plate":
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


def _plate(part: MarkedPlate) -> Scene:
    cut, origin = part.cut, (0.0, 0.0)
    circles = [Circle((hole.x, hole.y), hole.diameter) for hole in cut.holes]
    scene = Scene([Shape(cut.outline, "plate")], circles)
    for along in (0, 1):
        reach = [corner for corner in cut.outline if corner[along] in (0, cut.size[along])]
        scene.ordinates.append(
            Ordinates(origin, (*(circle.centre for circle in circles), *reach), along, 0.0, -1)
        )
    return scene
