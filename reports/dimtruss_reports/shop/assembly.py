"""The assembly drawing with its notes, and the sheets that list the parts and set out the braces."""

from __future__ import annotations

import math
from collections.abc import Iterator

from dimtruss.model.geometry import CHORDS
from dimtruss.model.truss import Truss
from dimtruss_reports.scene import Scene, Symbol, dimensions, fixings, outlines, part_labels
from dimtruss_reports.scene.elevation import part_label
from dimtruss_reports.scene.primitives import RIGHT, Label, SymbolKind, millimetres
from dimtruss_reports.scene.styles import Role
from dimtruss_reports.shop.job import FAILS, Job
from dimtruss_reports.shop.paper import (
    AREA,
    EM,
    GAP,
    LINE,
    Block,
    Sheet,
    columns,
    drawn,
    heading,
    largest_scale,
    pack,
    paragraph,
    rows_of,
    stack,
    table,
    wrapped,
)

_COLUMN = (AREA.width - 2 * GAP) / 3 - 0.1
_SMALLEST_WITH_MARKS = 100
_STRETCH_MM = 28_000
_PANELS_TO_A_MARK = 8
_MOST_FAILURES = 8


def assembly_sheets(job: Job) -> list[Sheet]:
    """A truss too long for its marks to be read is also shown stretch by stretch."""
    truss = job.result.truss
    bare = outlines(truss, job.result.plates) + fixings(truss)
    marked = bare + dimensions(truss) + _marks(job)
    scale, stretches = largest_scale([marked], 0.62 * AREA.height, 20), []
    whole = marked
    if scale > _SMALLEST_WITH_MARKS and marked.bounds().width > _STRETCH_MM:
        whole = bare + dimensions(truss, panels=False)
        box = marked.bounds()
        count = math.ceil(box.width / _STRETCH_MM)
        edges = [box.left + box.width * index / count for index in range(count + 1)]
        stretches = [marked.between(edges[index] - 1000, edges[index + 1] + 1000) for index in range(count)]
    picture = stack(heading("Assembly"), drawn(whole, scale), gap=3)
    notes = list(_notes(job))
    room = AREA.height - picture.height - GAP
    even = sum(note.height + 1 for note in notes) / 3 + 4 * LINE
    sheets = pack("Assembly", scale, [picture, *rows_of(columns(notes, min(room, even)))])
    if stretches:
        scale = largest_scale(stretches, AREA.height - 3 * LINE, 20)
        views = (
            stack(heading(f"Stretch {number} of {len(stretches)}, from the left"), drawn(scene, scale), gap=3)
            for number, scene in enumerate(stretches, 1)
        )
        sheets += pack("Assembly: part marks", scale, views)
    return sheets


def _marks(job: Job) -> Scene:
    truss, parts = job.result.truss, job.parts
    texts = {b.id: f"{'2 × ' * (b.type.count == 2)}{parts.brace_marks[b.id]}" for b in truss.braces}
    texts |= {place.id: place.id for place in (*truss.joints, *truss.splices)}
    labels = [
        label._replace(role="mark", size=0.9) if label.item in parts.brace_marks else label
        for label in part_labels(truss, texts).labels
    ]
    for piece in truss.pieces:
        own = [
            p for p in truss.panels if p.chord == piece.chord and p.start < piece.end and p.end > piece.start
        ]
        whole = [p for p in own if piece.start - 1 <= p.clear_start and p.clear_end <= piece.end + 1] or own
        for panel in whole[min(len(whole), _PANELS_TO_A_MARK) // 2 :: _PANELS_TO_A_MARK]:
            middle = (max(panel.start, piece.start) + min(panel.end, piece.end)) / 2
            label = part_label(truss, panel, " / ".join(parts.piece_marks[piece.id]))
            anchors = (truss.axes[piece.chord].point(middle),)
            labels.append(label._replace(anchors=anchors, role="mark", size=0.9, priority=10))
    return Scene(labels=[label._replace(required=True) for label in labels])


def _legend() -> Block:
    entries: tuple[tuple[SymbolKind, Role, float, str], ...] = (
        ("pinned", "support", 0.8, "pinned support"),
        ("sliding", "support", 0.8, "sliding support"),
        ("purlin", "purlin", -0.4, "purlin"),
        ("restraint", "restraint", 0.0, "restraint of the bottom chord"),
        ("splice", "splice", -0.4, "splice"),
    )
    scene = Scene()
    for index, (kind, role, lift, meaning) in enumerate(entries):
        point = (45.0 * (index >= 2) + 25 * (index == 4), -2.2 * EM * (index in (1, 3)))
        scene.symbols.append(Symbol(kind, point, role, lift=lift))
        scene.labels.append(Label(meaning, (point,), (RIGHT,), gap=1.6, required=True))
    return drawn(scene, 1)


def _section(title: str, texts: list[str], role: Role = "mark") -> Iterator[Block]:
    """The heading stays with the first text."""
    for index, text in enumerate(texts):
        block = paragraph(text, _COLUMN)
        yield block if index else stack(Block((), 0, 1), heading(title, role=role), block)


def _notes(job: Job) -> Iterator[Block]:
    result, truss = job.result, job.result.truss
    failures = [problem.message for problem in result.problems[:_MOST_FAILURES]]
    if (more := len(result.problems) - _MOST_FAILURES) > 0:
        failures.append(f"The calculation report lists {more} more.")
    yield from _section(FAILS, failures, "failure")
    yield from _section("Notes", _general_notes(job, truss))
    yield _legend()
    restraints = []
    for chord, holder in zip(CHORDS, ("Purlins", "The supports and restraints"), strict=True):
        held = [each for each in result.restraints if each.chord == chord]
        places = f"at {', '.join(each.place for each in held)}" if chord == "bottom" else "where shown"
        force = math.ceil(max(each.force for each in held) / 100) / 10
        restraints.append(f"{holder} must hold the {chord} chord sideways {places}, each for {force:g} kN.")
    restraints.append(f"Not designed here: {'; '.join(result.not_designed)}.")
    yield from _section("The design relies on", restraints)
    yield from _section("Warnings", [str(notice) for notice in result.warnings])


def _general_notes(job: Job, truss: Truss) -> list[str]:
    mass, steel = job.result.mass_kg, truss.pieces[0].section.steel.name
    total = f"; {job.trusses} trusses weigh {job.trusses * mass:.1f} kg" if job.trusses > 1 else ""
    return [
        f"Sizes are in mm, between axes. Channels are {steel}. One truss weighs {mass:.1f} kg{total}.",
        "Chord marks read near / far channel. Both have the wide flange up and the lips outward, and their "
        f"webs are {truss.brace_depth:g} mm apart. The views leave the near channel out.",
        "Bolts are fitted: each hole has the diameter of its bolt. Chords and plates are punched in the shop; "
        "braces are drilled at assembly, through those holes.",
        "A single brace may face either way; doubled braces stand back to back.",
    ]


def _titled(title: str, blocks: list[Block]) -> list[Block]:
    return [stack(heading(title + " (continued)" * bool(index)), block) for index, block in enumerate(blocks)]


def _listed(names: list[str]) -> str:
    first, *rest = wrapped(", ".join(names), 50)
    return first + " …" * bool(rest)


def list_sheets(job: Job) -> list[Sheet]:
    parts, truss, many = job.parts, job.result.truss, job.trusses

    def counted(count: int, mass_kg: float) -> list[str]:
        return [str(count), str(count * many), f"{mass_kg * many:.1f}"]

    rows = [
        [
            p.mark,
            p.cut.channel.name,
            millimetres(p.cut.length),
            *counted(p.count, p.mass_kg),
            _listed(p.used_for),
        ]
        for p in (*parts.chords, *parts.braces)
    ]
    for plate in parts.plates:
        length, width = map(millimetres, plate.cut.size)
        size = f"{width} × {plate.cut.thickness:g} {plate.cut.steel}"
        rows.append([plate.mark, size, length, *counted(plate.count, plate.mass_kg), _listed(plate.used_for)])
    rows += [
        ["Bolt", b.name, "", *counted(b.number, b.mass_kg), "with nut and two washers"] for b in parts.bolts
    ]
    rows.append(["Total", "", "", "", "", f"{job.result.mass_kg * many:.1f}", ""])
    header = ("Mark", "Section", "Length", "A truss", "In all", "kg in all", "For")
    blocks = _titled("Parts", table(header, rows, "<<>>>><"))

    joint_of = {(joint.chord, brace.id): joint.id for joint in truss.joints for brace in joint.braces}
    rows = [
        [
            brace.id,
            parts.brace_marks[brace.id],
            f"{joint_of['bottom', brace.id]} – {joint_of['top', brace.id]}",
            *map(millimetres, (brace.foot.extension, brace.length, brace.head.extension)),
            f"{brace.type.bolts} × {brace.type.bolt.name}",
            millimetres(brace.type.pitch) if brace.type.bolts > 1 else "",
            millimetres(brace.type.web_to_bolts),
        ]
        for brace in truss.braces
    ]
    titles = ("Brace", "Mark", "Foot – head", "Past foot", "Axes", "Past head", "Bolts", "Pitch", "Gauge")
    setting_out = _titled("Setting out the braces", table(titles, rows, "<<<>>><>>"))
    key = (
        "Axes: from chord axis to chord axis. Past: from there to the cut. Bolts: in each flange at each end, "
        "centred on the chord's axis. Gauge: from the outside of the brace's web."
    )
    setting_out[0] = stack(setting_out[0], paragraph(key, setting_out[0].width))
    return pack("Parts and setting out", None, rows_of(blocks + setting_out))
