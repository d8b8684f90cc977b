"""End plates close the gap between a chord's channels, so a post stops short of them, in a stirrup.

The stirrup is a U of flat bar. Its back is welded to the edge of one end plate, and its legs take the post's
bolts as the chord's webs would.
"""

from __future__ import annotations

import math

from dimtruss.messages import phrase
from dimtruss.project.geometry import Chord
from dimtruss.truss.parts import Brace, BraceEnd, BraceType, Plate, Splice

# In any plate steel, this bears a bolt as well as the thickest chord that the bolt rules cover.
STIRRUP_MM = 6.0
_BEND_MM = 8.0
"""Between the stirrup's back and the post's cut end."""
PAST_CHORD_MM = 6.0
"""Of an end plate, for the weld."""


def stopped_short(end: BraceEnd, kind: BraceType, depth: float, kink: float) -> BraceEnd:
    """The plates reach so far that the stirrup's corners clear the sloping flanges."""
    edge = depth / 2 / math.cos(kink) + PAST_CHORD_MM + kind.half_width * math.tan(abs(kink))
    cut = math.ceil(edge) + STIRRUP_MM + _BEND_MM
    return BraceEnd(end.point, end.s, -cut, cut + kind.end_distance + kind.bolt_reach)


def hung_post(splice: Splice) -> Brace | None:
    post = splice.joint.post if splice.joint else None
    return post if post and post.end(splice.chord).inset else None


def to_plate_edge(post: Brace, chord: Chord) -> float:
    """From the chord's axis to the stirrup's back."""
    return -post.end(chord).extension - _BEND_MM - STIRRUP_MM


def to_leg_ends(post: Brace, chord: Chord) -> float:
    return post.end(chord).inset + post.type.bolt_reach + post.type.end_distance


def stirrup(splice: Splice, post: Brace, steel: str) -> Plate:
    """The blank is as long as the U is on its inside."""
    kind, chord = post.type, splice.chord
    back, tips = to_plate_edge(post, chord), to_leg_ends(post, chord)
    leg, gap, half = tips - back - STIRRUP_MM, kind.section.channel.h, math.ceil(kind.half_width)
    length = gap + 2 * leg
    from_tips = [kind.end_distance + index * kind.pitch for index in range(kind.bolts)]
    holes = tuple(
        (x, half + line) for tip in from_tips for x in (tip, length - tip) for line in kind.bolt_lines
    )
    seen = tuple(
        post.point(post.length - along if chord == "top" else along, across)
        for along, across in ((back, -half), (back, half), (tips, half), (tips, -half))
    )
    return Plate(
        kind="stirrup",
        owner=splice.id,
        steel=steel,
        thickness=STIRRUP_MM,
        count=1,
        outline=((0.0, 0.0), (length, 0.0), (length, 2 * half), (0.0, 2 * half)),
        holes=holes,
        hole_diameter=kind.bolt.diameter,
        side_outlines=(seen,),
        side_holes=(),
        remark=phrase(
            "Bend to a U with equal legs, {gap:g} mm inside. Weld its back to the edge of one end plate, "
            "centred on the post. NOT DESIGNED: the engineer must confirm its thickness and weld.",
            gap=gap,
        ),
    )
