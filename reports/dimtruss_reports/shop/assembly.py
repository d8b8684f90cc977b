"""The assembly drawing of one truss, or of one type in a roof."""

from __future__ import annotations

import math
from itertools import pairwise

from dimtruss.fabrication import MarkedTruss
from dimtruss.messages import joined, numeral, phrase, plural
from dimtruss.truss import Joint, Splice, Truss
from dimtruss_reports.scene import Scene, Shape, Symbol, Text, dimensions, fixings, outlines, part_labels
from dimtruss_reports.scene.elevation import part_label
from dimtruss_reports.scene.primitives import ABOVE, BELOW, RIGHT, Bounds, Label, SymbolKind, line, rectangle
from dimtruss_reports.scene.styles import Role
from dimtruss_reports.shop.attached import point_loads, purlin_places, with_room_for
from dimtruss_reports.shop.job import ShopJob, grids_in_words
from dimtruss_reports.shop.notes import (
    in_columns,
    left_to_others,
    restraint_notes,
    section,
    shop_notes,
    why_not_to_build,
)
from dimtruss_reports.shop.paper import AREA, EM, GAP, LINE, SMALL, Tile, drawn, heading, largest_scale, stack
from dimtruss_reports.shop.parts_tables import channel_sizes, parts_tables, setting_out
from dimtruss_reports.shop.sheets import Binder

_PICTURE_HEIGHT = 0.6 * AREA.height
_STRETCH_ON_PAPER = 300.0
_OVERLAP_MM = 400.0
_LEADER_SHARE = 0.04
_PANELS_TO_A_MARK = 8
_LOWEST_TABLE = 100.0
_AT_A_JOINT_MM = 150.0


def add_assembly(binder: Binder, job: ShopJob, own: MarkedTruss) -> None:
    """Where the marks would crowd the whole truss, they follow on larger views of it, stretch by stretch."""
    built, truss = own.built, own.built.truss
    bare = outlines(truss, (*built.plates, *built.fitted_plates), columns=False)
    bare += fixings(truss, columns=False)
    loads = point_loads(job.result.project, built)
    bare += with_room_for(loads, purlin_places(truss)) + loads
    marked = (
        bare + with_room_for(loads, dimensions(truss, columns=False)) + _beside(loads, _marks(own), truss)
    )
    bare += with_room_for(loads, dimensions(truss, panels=False, columns=False))
    scale = largest_scale([bare], _PICTURE_HEIGHT, 20)
    name, title = phrase("Assembly"), phrase("Assembly")
    if built.in_roof:
        name = phrase("Assembly {mark}", mark=built.mark)
        title = plural(
            "Type {mark}: {count} truss, on {grids}",
            "Type {mark}: {count} trusses, on {grids}",
            built.count,
            mark=built.mark,
            grids=grids_in_words(built.in_roof.grids),
        )
    whole, stretches = drawn(marked, scale), []
    if _is_crowded(whole) or whole.width > AREA.width:
        whole, stretches = drawn(bare, scale), _stretches(truss, marked, scale)
        title = phrase("{title}; the marks are on the stretches that follow", title=title)
    picture, notes = stack(heading(title), whole, gap=3), in_columns(_notes(job, own))
    left = AREA.height - picture.height - notes[0].height - 2 * GAP
    height = max(left, _LOWEST_TABLE)
    tables = [*parts_tables(own, height), *setting_out(own, height), *channel_sizes(own)]
    tiles = [picture, *notes, *stretches, *tables, _section_sketch(truss), _legend(job)]
    binder.add(name, tiles, trusses=built.count)


def _notes(job: ShopJob, own: MarkedTruss) -> list[Tile]:
    """What concerns a whole roof is on its erection plan."""
    for_the_shop = list(section(phrase("Notes"), shop_notes(own)))
    if own.built.in_roof:
        return for_the_shop
    return [*why_not_to_build(job), *for_the_shop, *left_to_others(job, restraint_notes(job.result))]


def _is_crowded(picture: Tile) -> bool:
    """Whether more than a few labels had to move away on leaders."""
    notes = picture.views[0].flat.notes
    leaders = sum(isinstance(mark, Shape) and mark.role == "dimension" for mark in notes)
    return leaders > _LEADER_SHARE * sum(isinstance(mark, Text) for mark in notes)


def _stretches(truss: Truss, marked: Scene, whole_scale: int) -> list[Tile]:
    """At the smallest scale that leaves the marks room."""
    box, pictures = marked.bounds(), []
    posts = [brace.foot.point[0] for brace in truss.braces if brace.kind == "post"]
    for scale in (scale for scale in (50, 40, 25, 20, 10) if scale < whole_scale):
        count = math.ceil(box.width / (_STRETCH_ON_PAPER * scale))
        wanted = [box.left + box.width * index / count for index in range(1, count)]
        edges = sorted({box.left, *(min((abs(x - at), x) for x in posts)[1] for at in wanted), box.right})
        larger = [
            drawn(marked.between(left - _OVERLAP_MM, right + _OVERLAP_MM), scale)
            for left, right in pairwise(edges)
        ]
        if any(each.height > AREA.height - 3 * LINE or each.width > AREA.width for each in larger):
            continue
        pictures = larger
        if not any(map(_is_crowded, pictures)):
            break
    pictures = pictures or [drawn(marked, largest_scale([marked], AREA.height - 3 * LINE, 20))]
    return [
        stack(
            heading(phrase("Stretch {number} of {total}, from the left", number=number, total=len(pictures))),
            picture,
            gap=3,
        )
        for number, picture in enumerate(pictures, 1)
    ]


def _marks(marked: MarkedTruss) -> Scene:
    truss, parts = marked.built.truss, marked.parts
    texts = {b.id: f"{'2 × ' * (b.type.count == 2)}{parts.brace_marks[b.id]}" for b in truss.braces}
    texts |= {name: name for name, part in truss.parts.items() if isinstance(part, Joint | Splice)}
    on_supports = {joint.id for joint in truss.joints if joint.is_on_a_support}
    labels = [
        label._replace(role="mark", size=0.9, priority=20) if label.item in parts.brace_marks else label
        for label in part_labels(truss, texts).labels
    ]
    # A joint's name stands clear of its post's end, and so of the support under that.
    past = {own.id: own.post.end(own.chord).extension for own in truss.joints if own.post}
    labels = [
        label._replace(clearance=past[label.item], gap=label.gap if label.item in on_supports else 0.8)
        if past.get(label.item, 0) > label.clearance + 1
        else label
        for label in labels
    ]
    for piece in truss.pieces:
        own = [
            p for p in truss.panels if p.chord == piece.chord and p.start < piece.end and p.end > piece.start
        ]
        whole = [p for p in own if piece.start - 1 <= p.clear_start and p.clear_end <= piece.end + 1] or own
        for panel in whole[min(len(whole), _PANELS_TO_A_MARK) // 2 :: _PANELS_TO_A_MARK]:
            middle = (max(panel.start, piece.start) + min(panel.end, piece.end)) / 2
            label = part_label(truss, panel, joined(" / ", parts.piece_marks[piece.id]))
            anchors = (truss.axes[piece.chord].point(middle),)
            labels.append(label._replace(anchors=anchors, role="mark", size=0.9, priority=10))
    return Scene(labels=[label._replace(required=True) for label in labels])


def _beside(loads: Scene, marks: Scene, truss: Truss) -> Scene:
    """The name of a joint that has a load makes way for its arrow."""
    places = [symbol.point for symbol in loads.symbols if symbol.kind == "dot"]
    loaded = {
        own.id for own in truss.joints if any(math.dist(own.point, at) < _AT_A_JOINT_MM for at in places)
    }
    return Scene(
        labels=[
            own._replace(sides=tuple((x, 0.8 * own.sides[0][1]) for x in (-0.6, 0.6)), gap=own.gap + 0.4)
            if own.item in loaded
            else own
            for own in marks.labels
        ]
    )


def _legend(job: ShopJob) -> Tile:
    entries: tuple[tuple[SymbolKind, Role, float, str], ...] = (
        ("pinned", "support", 0.8, phrase("pinned support")),
        ("sliding", "support", 0.8, phrase("sliding support")),
        ("purlin", "purlin", -0.4, phrase("purlin")),
        ("restraint", "restraint", 0.0, phrase("restraint")),
        ("splice", "splice", -0.4, phrase("splice")),
    )
    scene = Scene()
    for index, (kind, role, lift, meaning) in enumerate(
        own for own in entries if own[0] != "sliding" or not job.on_columns
    ):
        point = (0.0, -2.0 * EM * index)
        scene.symbols.append(Symbol(kind, point, role, lift=lift, size=0.8))
        scene.labels.append(Label(meaning, (point,), (RIGHT,), gap=1.4, size=SMALL, required=True))
    return drawn(scene, 1)


def _section_sketch(truss: Truss) -> Tile:
    """How the channels face. It is not to scale."""
    channel = ((8.0, 3.0), (8.0, 0.0), (0.0, 0.0), (0.0, 24.0), (10.0, 24.0), (10.0, 21.0))
    scene = Scene([line(((side * (x + 8.4), y) for x, y in channel), "member") for side in (-1, 1)])
    scene.shapes += [rectangle(Bounds(-7.8, 4, 7.8, 34), "edge")]
    scene.shapes += [line(((side * 5, y), (side * 12, y)), "member") for side in (-1, 1) for y in (9, 15)]
    for text, point, side in (
        (phrase("near"), (-13.0, 0.0), BELOW),
        (phrase("far"), (13.0, 0.0), BELOW),
        (phrase("wide flange"), (8.4, 26.2), RIGHT),
        (phrase("brace"), (0.0, 29.0), ABOVE),
        (numeral(f"{truss.brace_depth:g}"), (0.0, 3.0), BELOW),
    ):
        scene.labels.append(Label(text, (point,), (side,), required=True))
    return stack(heading(phrase("Through a chord")), drawn(scene, 1), gap=3)
