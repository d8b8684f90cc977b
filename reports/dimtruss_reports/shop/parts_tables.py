"""The tables on an assembly drawing: its parts, the setting out of its braces, and its sections."""

from __future__ import annotations

from dimtruss.fabrication import Marked, MarkedPlate, MarkedTruss, whole
from dimtruss.messages import in_sense, numeral, phrase
from dimtruss_reports.scene.primitives import fixed, millimetres
from dimtruss_reports.shop.job import grips_of
from dimtruss_reports.shop.paper import SMALL, Tile, in_lines, paragraph, stack, table, titled, with_lines

_PLACES_MM = 32


def plate_size(plate: MarkedPlate) -> str:
    """Without its length."""
    return millimetres(plate.cut.size[1]) + numeral(f" × {plate.cut.thickness:g} ") + plate.cut.steel


def parts_tables(marked: MarkedTruss, height: float) -> list[Tile]:
    built, parts = marked

    def counted(count: int, mass_kg: float) -> list[str]:
        return [str(count), str(count * built.count), fixed(mass_kg * built.count, 1)]

    def rows(part: Marked, size: str, length: float) -> list[list[str]]:
        cells = [part.mark, size, millimetres(length), *counted(part.count, part.mass_kg)]
        return with_lines(cells, in_lines(part.used_for, _PLACES_MM))

    channels = [row for part in parts.channels for row in rows(part, part.cut.channel.name, part.cut.length)]
    fittings = [row for plate in parts.plates for row in rows(plate, plate_size(plate), plate.cut.size[0])]
    for own in parts.bolts:
        grip = phrase("grip {grip}", grip=grips_of(own))
        fittings.append(
            [phrase("Bolt"), own.bolt.name, str(own.length), *counted(own.number, own.mass_kg), grip]
        )
    fittings.append([phrase("Total"), phrase("with channels"), "", "", "", counted(1, parts.mass_kg)[2], ""])
    header = (
        *(phrase("Mark"), phrase("Section"), phrase("Length")),
        *(phrase("Each"), phrase("In all"), phrase("kg in all"), phrase("For")),
    )
    return [
        *titled(phrase("Channels"), table(header, channels, "<<>>>><", height=height)),
        *titled(phrase("Plates and bolts"), table(header, fittings, "<<>>>><", height=height)),
    ]


def setting_out(marked: MarkedTruss, height: float) -> list[Tile]:
    truss, rows = marked.built.truss, []
    joint_of = {(joint.chord, brace.id): joint.id for joint in truss.joints for brace in joint.braces}
    for brace in truss.braces:
        # The head takes up the rounding, so that the three add up to the cut length.
        foot, axes, kind = whole(brace.foot.extension), whole(brace.length), brace.type
        rows.append(
            [
                brace.id,
                marked.parts.brace_marks[brace.id],
                joint_of["bottom", brace.id] + " – " + joint_of["top", brace.id],
                *map(millimetres, (foot, axes, whole(brace.cut_length) - foot - axes)),
                f"{kind.bolts} × {kind.bolt.name}",
                millimetres(kind.pitch) if kind.bolts > 1 else "",
                millimetres(kind.web_to_bolts),
            ]
        )
    titles = (
        *(in_sense("over a narrow column", "Brace"), phrase("Mark"), in_sense("at a brace's ends", "Joints")),
        *(phrase("Foot"), in_sense("of a brace", "Axes"), phrase("Head")),
        *(phrase("Bolts"), phrase("Pitch"), in_sense("of a brace", "Gauge")),
    )
    key = phrase(
        "Axes: between the chords' axes. Foot, head: from there on to the cut. Bolts: in each flange at each "
        "end, centred on the chord's axis. Gauge: from the outside of the brace's web."
    )
    if any(brace.foot.inset or brace.head.inset for brace in truss.braces):
        key += " " + phrase("A post with a negative head stops short of end plates, in a stirrup.")
    first, *rest = titled(
        phrase("Setting out the braces"), table(titles, rows, "<<<>>><>>", height=height - 16)
    )
    return [stack(first, paragraph(key, first.width, size=SMALL)), *rest]


def channel_sizes(marked: MarkedTruss) -> list[Tile]:
    """A name such as C200/2.5 does not fix the flanges and lips, on which the design depends."""
    channels = dict.fromkeys(part.cut.channel for part in marked.parts.channels)
    rows = [
        [c.name, *(numeral(f"{size:g}") for size in (c.h, c.b2, c.b1, c.c, c.t_nom, c.r))] for c in channels
    ]
    header = (phrase("Section"), phrase("Depth"), phrase("Wide"), phrase("Narrow"), phrase("Lip"), "t", "r")
    return titled(phrase("Outside sizes, inside radius"), table(header, rows, "<>>>>>>"))
