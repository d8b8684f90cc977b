"""Refuses a geometry that is no truss, before anything is built on it."""

from itertools import pairwise

from dimtruss.errors import GeometryError
from dimtruss.messages import phrase
from dimtruss.project.geometry import CHORD_NAMES, CHORDS, SAME_NODE_MM, BraceLine, Chord, Geometry
from dimtruss.truss.axis import Axis

LEAST_DEPTH_MM = 50.0


_HEAD, _FOOT = phrase("its head"), phrase("its foot")
_PURLIN, _RESTRAINT = phrase("the purlin"), phrase("the restraint")


def metres(x_mm: float) -> str:
    return phrase("x = {x:.3f} m", x=x_mm / 1000)


def check_chords(geometry: Geometry) -> None:
    for chord in CHORDS:
        corners, place = geometry.corners(chord), f"geometry.{chord}_chord_mm"
        if len(corners) < 2:
            raise GeometryError(place, phrase("a chord needs two ends"), phrase("Give at least two points."))
        for (left, _), (right, _) in pairwise(corners):
            if right - left <= SAME_NODE_MM:
                raise GeometryError(
                    place,
                    phrase(
                        "the {chord} stands still or turns back at {position}",
                        chord=CHORD_NAMES[chord],
                        position=metres(right),
                    ),
                    phrase("Put each corner to the right of the one before it."),
                )


def check_places(geometry: Geometry, axes: dict[Chord, Axis], braces: dict[str, BraceLine]) -> None:
    """Everything lies on its chord, and the top chord lies above the bottom one."""

    def on_chord(chord: Chord, x: float, place: str, what: str) -> None:
        xs = axes[chord].xs
        if not xs[0] - SAME_NODE_MM <= x <= xs[-1] + SAME_NODE_MM:
            raise GeometryError(
                place,
                phrase(
                    "{part} at {position} is off the {chord}",
                    part=what,
                    position=metres(x),
                    chord=CHORD_NAMES[chord],
                ),
                phrase(
                    "Move it to between {start} and {end}, or lengthen the chord.",
                    start=metres(xs[0]),
                    end=metres(xs[-1]),
                ),
            )

    for name, line in braces.items():
        on_chord("top", line.top_x_mm, name, _HEAD)
        on_chord("bottom", line.bottom_x_mm, name, _FOOT)
    for x in geometry.purlins_x_mm:
        on_chord("top", x, "geometry.purlins_x_mm", _PURLIN)
    for x in geometry.restraints_x_mm:
        on_chord("bottom", x, "geometry.restraints_x_mm", _RESTRAINT)

    top, bottom = axes["top"], axes["bottom"]
    start, end = max(top.xs[0], bottom.xs[0]), min(top.xs[-1], bottom.xs[-1])
    for x in (x for x in (*top.xs, *bottom.xs) if start <= x <= end):
        if top.point(top.s_at(x))[1] - bottom.point(bottom.s_at(x))[1] < LEAST_DEPTH_MM:
            raise GeometryError(
                "geometry",
                phrase("the chords meet or cross at {position}", position=metres(x)),
                phrase("Keep the top chord above the bottom one, with room for a post."),
            )


def check_counts(geometry: Geometry) -> None:
    if len(geometry.supports) < 2:
        raise GeometryError(
            "geometry.supports",
            phrase("the truss needs two supports"),
            phrase("Add a support at the foot of a post."),
        )
    if all(support.kind == "sliding" for support in geometry.supports):
        raise GeometryError(
            phrase("supports"),
            phrase("every support slides, so the whole truss is loose sideways"),
            phrase("Pin one support."),
        )
    if len(geometry.purlins_x_mm) < 2:
        raise GeometryError(
            "geometry.purlins_x_mm",
            phrase("it takes two purlins to load the top chord and hold it sideways"),
            phrase("Add purlins at the heads of the posts."),
        )
