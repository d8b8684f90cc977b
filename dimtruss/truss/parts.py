"""The physical parts of a truss. Lengths in mm; `s` is a distance along a chord's axis."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal, TypeVar, dataclass_transform

from dimtruss.eurocode.bolts import Bolt
from dimtruss.eurocode.material import DENSITY_KG_MM3
from dimtruss.project.geometry import Chord, Point
from dimtruss.project.project import SpliceSetting
from dimtruss.sections import SectionProperties

_Part = TypeVar("_Part")


@dataclass_transform(eq_default=False, frozen_default=True)
def _numerous(part: type[_Part]) -> type[_Part]:
    """A dataclass that only the type checker keeps from change: a frozen one takes far longer to make."""
    return dataclass(eq=False, slots=True)(part)


@dataclass(frozen=True, eq=False)
class BraceType:
    """A brace's section with its bolts: all that does not depend on where it stands."""

    section: SectionProperties
    count: int
    bolt: Bolt
    bolts: int
    """In each flange of each channel, at each end."""
    pitch: float
    end_distance: float
    web_to_centroid: float
    web_to_bolts: float
    """Both from the outer face of the web."""

    @property
    def name(self) -> str:
        return f"{'2x' if self.count == 2 else ''}{self.section.channel.name}"

    @cached_property
    def half_width(self) -> float:
        """How far the outline can reach from the axis, either way round."""
        channel = self.section.channel
        flange = max(channel.b1, channel.b2)
        return flange if self.count == 2 else max(flange - self.web_to_centroid, self.web_to_centroid)

    @cached_property
    def bolt_reach(self) -> float:
        """From the chord's axis to the last bolt."""
        return (self.bolts - 1) * self.pitch / 2

    @cached_property
    def bolt_shift(self) -> float:
        """From the centroid to the bolts: those of a pair are moved apart."""
        return self.web_to_bolts - self.web_to_centroid

    @cached_property
    def bolts_to_lip(self) -> float:
        """In the wide flange. Holes that run off it break a detailing rule."""
        return max(self.section.channel.b2 - self.web_to_bolts, self.bolt.diameter / 2)

    @property
    def bolt_lines(self) -> tuple[float, ...]:
        """Their offsets from the brace's axis."""
        return (-self.web_to_bolts, self.web_to_bolts) if self.count == 2 else (0.0,)

    @cached_property
    def bolts_at_one_end(self) -> int:
        return 2 * self.count * self.bolts

    @cached_property
    def holes_across(self) -> float:
        """The width of all its holes in one of the chord's webs, side by side."""
        return self.count * self.bolts * self.bolt.diameter


@_numerous
class BraceEnd:
    point: Point
    """Where the brace's axis meets the chord's."""
    s: float
    extension: float
    """From there to the cut end; negative where the brace stops short of the chord."""
    inset: float = 0.0
    """From there back along the brace to the middle of its bolts. Not nil only in a stirrup."""


@_numerous
class Brace:
    id: str
    kind: Literal["post", "diagonal"]
    type: BraceType
    foot: BraceEnd
    head: BraceEnd
    length: float
    direction: Point
    """From foot to head."""
    on_support: bool

    def end(self, chord: Chord) -> BraceEnd:
        return self.head if chord == "top" else self.foot

    @property
    def cut_length(self) -> float:
        return self.foot.extension + self.length + self.head.extension

    @property
    def mass_kg(self) -> float:
        return self.type.count * self.type.section.mass_kg_per_mm * self.cut_length

    def point(self, along: float, across: float) -> Point:
        """`along` from the foot; `across` to the left of that direction."""
        (x, y), (dx, dy) = self.foot.point, self.direction
        return x + along * dx - across * dy, y + along * dy + across * dx

    def outlines(self) -> list[tuple[Point, ...]]:
        """One for each channel, the web's edge first. A single channel is shown with its web to the left."""
        flange = max(self.type.section.channel.b1, self.type.section.channel.b2)
        web = self.type.web_to_centroid
        edges = [(0.0, flange), (0.0, -flange)] if self.type.count == 2 else [(web, web - flange)]
        start, end = -self.foot.extension, self.length + self.head.extension
        return [
            (self.point(start, a), self.point(end, a), self.point(end, b), self.point(start, b))
            for a, b in edges
        ]

    def holes(self, chord: Chord) -> list[Point]:
        """The bolts at one end, as seen from the side."""
        first = (self.length - self.head.inset if chord == "top" else self.foot.inset) - self.type.bolt_reach
        return [
            self.point(first + index * self.type.pitch, line)
            for line in self.type.bolt_lines
            for index in range(self.type.bolts)
        ]


@dataclass(frozen=True, slots=True)
class ChordHole:
    """A hole in each of a chord's two channels."""

    chord: Chord
    s: float
    face: Literal["web", "upper_flange", "lower_flange"]
    offset: float
    """In the web: upward from the axis. In a flange: from the web's outer face."""
    diameter: float
    owner: str
    """The id of the joint or splice."""


@dataclass(frozen=True)
class Plate:
    kind: Literal[
        "web_plate", "splice_plate", "flange_plate", "gusset", "end_plate", "stirrup", "pack",
        "cleat", "node_plate", "lug", "shoe_plate", "base_plate",
    ]  # fmt: skip
    owner: str
    steel: str
    thickness: float
    count: int
    outline: tuple[Point, ...]
    """As cut, in the plate's own axes."""
    holes: tuple[Point, ...]
    hole_diameter: float
    side_outlines: tuple[tuple[Point, ...], ...]
    """As seen on the truss from the side, in the truss's axes. A pack is hidden."""
    side_holes: tuple[Point, ...]
    remark: str = ""
    """For the shop: a bend, a weld, or where a pack goes."""
    first_diameters: tuple[float, ...] = ()
    """Of its first holes, where they are not `hole_diameter`."""
    slot: float = 0.0
    """By how much each hole is longer than it is wide, along the plate's x."""

    @property
    def mass_kg(self) -> float:
        """Of all `count` plates, without deducting the holes."""
        return self.count * blank_kg(self.outline, self.thickness)


def blank_kg(outline: Sequence[Point], thickness: float) -> float:
    """Of one plate, before it is drilled."""
    # From its first corner, as places along a long truss would cost digits.
    (x0, y0), twice_the_area = outline[0], 0.0
    for (xa, ya), (xb, yb) in pairwise(outline):
        twice_the_area += (xa - x0) * (yb - y0) - (ya - y0) * (xb - x0)
    return abs(twice_the_area) / 2 * thickness * DENSITY_KG_MM3


@dataclass(frozen=True, eq=False)
class WebPlate:
    """A flat plate inside each chord channel, across a joint."""

    plate: Plate
    design_thickness: float
    depth: float
    start: float
    end: float
    bolt: Bolt
    rows: int
    pitch: float
    edge: float
    chord_holes: tuple[ChordHole, ...]
    """Of its own bolts, two columns at each end. None where a gusset does the plate's work."""

    @property
    def bolt_count(self) -> int:
        return 2 * len(self.chord_holes)


def least_thickness(at_a_joint: Sequence[SectionProperties]) -> float:
    left, right = at_a_joint[0].channel.t, at_a_joint[-1].channel.t
    return left if left < right else right


@_numerous
class Joint:
    id: str
    chord: Chord
    s: float
    point: Point
    post: Brace | None
    braces: tuple[Brace, ...]
    """From left to right, the post included."""
    start: float
    end: float
    """The short pieces lie between `start` and `end`."""
    sections: tuple[SectionProperties, ...]
    """The chord's; two where it changes at a corner."""
    web_plate: WebPlate | None

    @property
    def is_on_a_support(self) -> bool:
        return self.chord == "bottom" and self.post is not None and self.post.on_support

    @property
    def least_chord_thickness(self) -> float:
        return least_thickness(self.sections)

    @property
    def offsets(self) -> tuple[float, ...]:
        """Between neighbouring braces' axes, along the chord."""
        stations = [brace.end(self.chord).s for brace in self.braces]
        return tuple(right - left for left, right in pairwise(stations))


@_numerous
class Panel:
    """A chord member, from joint to joint."""

    id: str
    chord: Chord
    start: float
    end: float
    clear_start: float
    clear_end: float
    """Without the joints' short pieces."""
    section: SectionProperties
    overhang: bool
    restraint_length: float
    restrained_at_its_ends: bool
    """Held sideways at both ends and nowhere between."""
    beside: float = 0.0
    """For an overhang, the length of the next panel."""

    @property
    def length(self) -> float:
        return self.end - self.start


@dataclass(frozen=True, eq=False)
class Splice:
    """Where two pieces of a chord meet. Its plates and bolts are part of the design's result."""

    id: str
    chord: Chord
    s: float
    point: Point
    reason: Literal["corner", "section", "transport", "user"]
    left: SectionProperties
    right: SectionProperties
    connects_flanges: bool
    setting: SpliceSetting | None
    kind: Literal["plates", "gusset", "end_plates"]
    joint: Joint | None
    """Where a corner lies in a joint."""
    kink: float
    """Half the chord's change of direction, in radians; positive at a ridge."""
    setback: float
    """From `s` to each piece's cut end. For end plates, their thickness along the chord."""

    def misses_chord(self, brace: Brace) -> bool:
        """Whether the brace meets the chord between the two pieces, as a ridge post does."""
        return abs(brace.end(self.chord).s - self.s) < self.setback


@dataclass(frozen=True, eq=False)
class Piece:
    """A length of chord as it is cut: a pair of channels."""

    id: str
    chord: Chord
    start: float
    end: float
    """The cut ends, on the axis."""
    section: SectionProperties
    start_mitre_deg: float = 0.0
    end_mitre_deg: float = 0.0
    """Off square, against an end plate; positive where the upper flange is the longer."""

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def mass_kg(self) -> float:
        return 2 * self.section.mass_kg_per_mm * self.length


@dataclass(frozen=True)
class Clash:
    """Two parts whose outlines overlap at a joint."""

    joint: str
    first: str
    second: str
    overlap: float
    of_chords: bool = False
