"""The plates and bolts of a splice, once their numbers and thicknesses are chosen."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial

from dimtruss.eurocode.bolts import Bolt
from dimtruss.eurocode.material import DENSITY_KG_MM3
from dimtruss.messages import phrase
from dimtruss.project.geometry import Point
from dimtruss.truss.axis import Axis
from dimtruss.truss.parts import BraceType, ChordHole, Plate, Splice
from dimtruss.truss.stirrups import PAST_CHORD_MM, hung_post, stirrup, to_plate_edge
from dimtruss.truss.web_plates import EDGE_D, END_D, PITCH_D, clear_of, laid_flat, web_flat

PLATE_END_D = 2.5
WELD_THROAT_MM = 3.0
# Room for a socket between an end plate's bolt and the web.
WEB_TO_BOLT_D = 1.75
SIDES = (-1, 1)


def spread(count: int, pitch: float) -> list[float]:
    return [(index - (count - 1) / 2) * pitch for index in range(count)]


class SpliceSite:
    """What the chord and the bolt size fix, whatever the forces."""

    def __init__(self, splice: Splice, axis: Axis, bolt: Bolt, steel: str) -> None:
        self.splice, self.axis, self.bolt, self.steel = splice, axis, bolt, steel
        left, right, d = splice.left.channel, splice.right.channel, bolt.diameter
        self.pitch = PITCH_D * d
        self.depth = min(web_flat(left), web_flat(right))
        """Of the flat that both webs have."""
        self.row_span = max(0.0, self.depth - 2 * EDGE_D * d)
        """Between the outer rows of bolts."""
        self.most_rows = 1 + math.floor(self.row_span / self.pitch)
        self.flange_line = max(EDGE_D * d, min(left.b1, right.b1) / 2)
        """From the web's outer face to the flange bolts; a flange plate is twice as wide."""
        self._first_columns = [self._clear_of_the_cut(side) for side in SIDES]
        # Half a pitch out of step with the web's bolts, so that the nuts miss each other.
        least = splice.setback + END_D * d
        self._first_in_flanges = [
            least + (own + self.pitch / 2 - least) % self.pitch for own in self._first_columns
        ]

    def first_column(self, side: int) -> float:
        """From the cut to the web's first bolts, which stand clear of a joint's braces."""
        return self._first_columns[side > 0]

    def _clear_of_the_cut(self, side: int) -> float:
        splice, d = self.splice, self.bolt.diameter
        first = splice.setback + END_D * d
        if splice.joint is None:
            return first
        clear = clear_of(splice.joint.braces, splice.chord, self.axis, side, self.row_span / 2, d)
        return max(first, side * (clear - splice.s))

    def first_flange_bolt(self, side: int) -> float:
        return self._first_in_flanges[side > 0]

    def inner_bolt(self, side: int) -> float:
        """From the cut to the nearest bolts that clamp the web's plate to the chord."""
        splice = self.splice
        if splice.joint is None:
            return self.first_column(side)
        braces = [brace for brace in splice.joint.braces if not splice.misses_chord(brace)]
        along = [side * (brace.end(splice.chord).s - splice.s) for brace in braces]
        return min([self.first_column(side), *(distance for distance in along if distance > 0)])


@dataclass(frozen=True, eq=False)
class PlatedSplice:
    """Each channel has a plate on the inside of its web and, if connected, one outside each flange."""

    site: SpliceSite
    rows: int
    columns: int
    flange_bolts: int
    """0 where only the webs are connected."""
    thickness: float
    flange_thickness: float

    @property
    def bolt(self) -> Bolt:
        return self.site.bolt

    @property
    def bolt_count(self) -> int:
        return 4 * (self.rows * self.columns + 2 * self.flange_bolts)

    @property
    def row_pitch(self) -> float:
        return self.site.row_span / (self.rows - 1) if self.rows > 1 else self.site.depth

    @property
    def description(self) -> str:
        rows, columns, bolt = self.rows, self.columns, self.bolt.name
        if self.site.splice.kind == "gusset":
            text = phrase(
                "Gusset {thickness:g} mm with {rows} × {columns} {bolt} a side",
                thickness=self.thickness,
                rows=rows,
                columns=columns,
                bolt=bolt,
            )
        else:
            text = phrase(
                "Web plate {thickness:g} mm with {rows} × {columns} {bolt} a side",
                thickness=self.thickness,
                rows=rows,
                columns=columns,
                bolt=bolt,
            )
        if self.flange_bolts:
            text += "; " + phrase(
                "flange plates {thickness:g} mm with {bolts} a side",
                thickness=self.flange_thickness,
                bolts=self.flange_bolts,
            )
        return text + "; " + phrase("{steel}, on each channel", steel=self.site.steel)

    def _web_bolts(self, side: int) -> list[float]:
        first, pitch = self.site.first_column(side), self.site.pitch
        return [first + index * pitch for index in range(self.columns)]

    def _flange_bolts(self, side: int) -> list[float]:
        first, pitch = self.site.first_flange_bolt(side), self.site.pitch
        return [first + index * pitch for index in range(self.flange_bolts)]

    def _plate_end(self, first_bolt: float, bolts: int) -> float:
        return first_bolt + (bolts - 1) * self.site.pitch + PLATE_END_D * self.site.bolt.diameter

    def _web_reach(self, side: int) -> float:
        """From the cut to the end of the web's plate."""
        return self._plate_end(self.site.first_column(side), self.columns)

    def _flange_reach(self, side: int) -> float:
        return self._plate_end(self.site.first_flange_bolt(side), self.flange_bolts)

    def _web_holes(self) -> list[Point]:
        """As seen from the side."""
        site, offsets = self.site, spread(self.rows, self.row_pitch)
        stations = [site.splice.s + side * along for side in SIDES for along in self._web_bolts(side)]
        return [site.axis.point(s, offset) for s in stations for offset in offsets]

    def reach(self, side: int) -> float:
        """From the cut to the end of the longest plate."""
        web = self._web_reach(side)
        return max(web, self._flange_reach(side)) if self.flange_bolts else web

    def chord_holes(self) -> tuple[ChordHole, ...]:
        splice, d, holes = self.site.splice, self.bolt.diameter, []
        for side in SIDES:
            for along in self._web_bolts(side):
                for offset in spread(self.rows, self.row_pitch):
                    holes.append(
                        ChordHole(splice.chord, splice.s + side * along, "web", offset, d, splice.id)
                    )
            for s in (splice.s + side * along for along in self._flange_bolts(side)):
                holes.append(ChordHole(splice.chord, s, "upper_flange", self.site.flange_line, d, splice.id))
                holes.append(ChordHole(splice.chord, s, "lower_flange", self.site.flange_line, d, splice.id))
        return tuple(holes)

    def plates(self) -> tuple[Plate, ...]:
        flanges = (self._flange_plate(1), self._flange_plate(-1)) if self.flange_bolts else ()
        return self._web_plate(), *flanges, *self._packs()

    @cached_property
    def plates_kg(self) -> float:
        """Of all its `plates`, without the time that it takes to set out their holes."""
        site, splice = self.site, self.site.splice
        # Round a corner, a band gains on one edge what it loses on the other. So do the flange plates.
        area = (self._web_reach(-1) + self._web_reach(1)) * site.depth
        if self._is_welded:
            area += 2 * splice.setback * (splice.left.channel.h - site.depth)
        volume = area * self.thickness
        if self.flange_bolts:
            length = self._flange_reach(-1) + self._flange_reach(1)
            volume += 4 * length * site.flange_line * self.flange_thickness
        left, right = splice.left.channel.t_nom, splice.right.channel.t_nom
        for _, along, across in self._packed_posts():
            volume += 4 * along * across * max(left, right)
        if left != right:
            reach = self._web_reach(-1 if left < right else 1)
            volume += (reach - splice.setback) * site.depth * round(abs(left - right), 6)
        return 2 * volume * DENSITY_KG_MM3

    @property
    def _is_welded(self) -> bool:
        return self.site.splice.kind == "gusset" and self.flange_bolts > 0

    def _web_ends(self) -> tuple[float, float]:
        return self.site.splice.s - self._web_reach(-1), self.site.splice.s + self._web_reach(1)

    def _web_outline(self) -> tuple[Point, ...]:
        """As seen from the side."""
        site, splice = self.site, self.site.splice
        axis, s, (start, end) = site.axis, splice.s, self._web_ends()
        edges = []
        for up in SIDES:
            edge = axis.parallel(start, end, up * site.depth / 2)
            if self._is_welded:
                # Between the chord's cut ends, a tongue reaches each flange plate.
                gap = (s - splice.setback, s + splice.setback)
                tongue = axis.parallel(*gap, up * splice.left.channel.h / 2)
                roots = [axis.point(station, up * site.depth / 2) for station in gap]
                edge = [edge[0], roots[0], *tongue, roots[1], edge[-1]]
            edges.append(edge)
        return (*edges[0], *reversed(edges[1]))

    def _web_plate(self) -> Plate:
        site, splice, d = self.site, self.site.splice, self.bolt.diameter
        axis, (start, end) = site.axis, self._web_ends()
        outline, holes = self._web_outline(), self._web_holes()
        if splice.joint:
            holes += [hole for brace in splice.joint.braces for hole in brace.holes(splice.chord)]
        (ax, ay), (bx, by) = axis.direction(start), axis.direction(end)
        size = math.hypot(ax + bx, ay + by)
        level = ((ax + bx) / size, (ay + by) / size)
        flat_outline, flat_holes = (laid_flat(points, outline[0], level) for points in (outline, holes))
        return Plate(
            kind="gusset" if splice.kind == "gusset" else "splice_plate",
            owner=splice.id,
            steel=site.steel,
            thickness=self.thickness,
            count=2,
            outline=flat_outline,
            holes=flat_holes,
            hole_diameter=d,
            side_outlines=(outline,),
            side_holes=tuple(holes),
            remark=phrase(
                "Weld the tongues to the flange plates, a = {throat:g} mm.",
                throat=WELD_THROAT_MM,
            )
            if self._is_welded
            else "",
        )

    def _packed_posts(self) -> Iterator[tuple[BraceType, float, float]]:
        """Those between the two pieces, each with half the length and half the width of its pack."""
        splice = self.site.splice
        for brace in filter(splice.misses_chord, splice.joint.braces if splice.joint else ()):
            kind, edge = brace.type, EDGE_D * brace.type.bolt.diameter
            yield kind, min(kind.bolt_reach + edge, self.site.depth / 2), max(kind.bolt_lines) + edge

    def _packs(self) -> Iterator[Plate]:
        """They fill where the web's plate would not lie on a post's flange, or on the thinner web."""
        site, splice, d = self.site, self.site.splice, self.bolt.diameter
        left, right = splice.left.channel.t_nom, splice.right.channel.t_nom
        if left == right and not splice.joint:
            return
        braces = splice.joint.braces if splice.joint else ()
        pack = partial(Plate, "pack", splice.id, splice.left.steel.name, count=2, side_outlines=())
        for kind, along, across in self._packed_posts():
            holes = [(along + x, across + y) for x in spread(kind.bolts, kind.pitch) for y in kind.bolt_lines]
            yield pack(
                thickness=max(left, right),
                outline=_rectangle(2 * along, 2 * across),
                holes=tuple(holes),
                hole_diameter=kind.bolt.diameter,
                side_holes=(),
                remark=phrase("Fit between the gusset and the post."),
            )
        if left != right:
            side = -1 if left < right else 1
            reach = self._web_reach(side)
            seen = self._web_holes()
            seen += [hole for b in braces if not splice.misses_chord(b) for hole in b.holes(splice.chord)]
            places = {hole: site.axis.locate(hole) for hole in seen}
            own = {
                hole: (side * (s - splice.s) - splice.setback, site.depth / 2 + offset)
                for hole, (s, offset) in places.items()
                if side * (s - splice.s) > 0
            }
            yield pack(
                thickness=round(abs(left - right), 6),
                outline=_rectangle(reach - splice.setback, site.depth),
                holes=tuple(own.values()),
                hole_diameter=d,
                side_holes=tuple(own),
                remark=phrase(
                    "Fit between the plate and the thinner web, with its left edge at the chord's cut."
                ),
            )

    def _round_the_corner(self, up: int) -> float:
        """On each side, the outer face is this much longer than the axis, and the inner one shorter."""
        splice = self.site.splice
        return up * (splice.left.channel.h + self.flange_thickness) / 2 * math.tan(splice.kink)

    def _flange_outline(self, up: int) -> tuple[Point, ...]:
        """As cut, before it is bent."""
        length = self._flange_reach(-1) + self._flange_reach(1) + 2 * self._round_the_corner(up)
        return _rectangle(length, 2 * self.site.flange_line)

    def _flange_plate(self, up: int) -> Plate:
        site, splice, d = self.site, self.site.splice, self.bolt.diameter
        face, extra = up * splice.left.channel.h / 2, self._round_the_corner(up)
        left, right = self._flange_reach(-1), self._flange_reach(1)
        along = [side * (bolt + extra) for side in SIDES for bolt in self._flange_bolts(side)]
        holes = [(left + extra + distance, site.flange_line) for distance in sorted(along)]
        near, far = (
            site.axis.parallel(splice.s - left, splice.s + right, offset)
            for offset in (face, face + up * self.flange_thickness)
        )
        bend = ""
        if splice.kink:
            bend = phrase(
                "Bend by {angle:.1f}° at {distance:.0f} mm from the left end.",
                angle=2 * abs(math.degrees(splice.kink)),
                distance=left + extra,
            )
        return Plate(
            kind="flange_plate",
            owner=splice.id,
            steel=site.steel,
            thickness=self.flange_thickness,
            count=2,
            outline=self._flange_outline(up),
            holes=tuple(holes),
            hole_diameter=d,
            side_outlines=((*near, *reversed(far)),),
            side_holes=(),
            remark=bend,
        )


def _rectangle(length: float, width: float) -> tuple[Point, ...]:
    return (0.0, 0.0), (length, 0.0), (length, width), (0.0, width)


@dataclass(frozen=True, eq=False)
class EndPlates:
    """Two plates face to face, each welded across both channels, with bolts on each side of each web."""

    site: SpliceSite
    rows: int
    gap: float
    """Between the chord's webs."""

    @property
    def bolt(self) -> Bolt:
        return self.site.bolt

    @property
    def bolt_count(self) -> int:
        return 4 * self.rows

    @property
    def thickness(self) -> float:
        return round(self.site.splice.setback * math.cos(self.site.splice.kink), 6)

    @property
    def row_pitch(self) -> float:
        return self.site.row_span / max(self.rows - 1, 1)

    @property
    def web_to_bolt(self) -> float:
        return WEB_TO_BOLT_D * self.bolt.diameter

    @property
    def turn(self) -> float:
        """Of the plates from the vertical, in radians and anticlockwise: they halve the corner."""
        dx, dy = self.site.axis.direction(self.site.splice.s + 1)
        return math.atan2(dy, dx) + self.site.splice.kink

    @property
    def description(self) -> str:
        text = phrase(
            "End plates {thickness:g} mm, {steel}, with {rows} rows of 4 {bolt}",
            thickness=self.thickness,
            steel=self.site.steel,
            rows=self.rows,
            bolt=self.bolt.name,
        )
        if post := hung_post(self.site.splice):
            text += "; " + phrase("{post} stops short, in a stirrup", post=post.id)
        return text

    def reach(self, side: int) -> float:
        return self.site.splice.setback

    def chord_holes(self) -> tuple[ChordHole, ...]:
        return ()

    @property
    def plates_kg(self) -> float:
        return sum(plate.mass_kg for plate in self.plates())

    def plates(self) -> tuple[Plate, ...]:
        splice, d, m = self.site.splice, self.bolt.diameter, self.web_to_bolt
        channels = (splice.left.channel, splice.right.channel)
        margin, web = PAST_CHORD_MM, max(channel.t_nom for channel in channels)
        height = max(channel.h for channel in channels) / math.cos(splice.kink) + 2 * margin
        if post := hung_post(splice):
            height = 2 * to_plate_edge(post, splice.chord)
        width = self.gap + 2 * max(web + m + EDGE_D * d, *(channel.b2 + margin for channel in channels))
        holes = tuple(
            (width / 2 + side * across, height / 2 + offset)
            for side in SIDES
            for across in (self.gap / 2 - m, self.gap / 2 + web + m)
            for offset in spread(self.rows, self.row_pitch)
        )
        (x, y), turn = splice.point, self.turn
        seen = tuple(
            tuple(
                (x + a * math.cos(turn) - b * math.sin(turn), y + a * math.sin(turn) + b * math.cos(turn))
                for a, b in ((u, v - height / 2) for u, v in _rectangle(side * self.thickness, height))
            )
            for side in SIDES
        )
        remark = phrase("Weld both channels all round, at full strength.")
        outline = _rectangle(width, height)
        steel = self.site.steel
        plates = Plate("end_plate", splice.id, steel, self.thickness, 2, outline, holes, d, seen, (), remark)
        return (plates, stirrup(splice, post, steel)) if post else (plates,)
