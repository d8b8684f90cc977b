"""Refuses a geometry that is no truss, before anything is built on it."""

from itertools import pairwise

from dimtruss.errors import GeometryError
from dimtruss.project.geometry import CHORDS, SAME_NODE_MM, BraceLine, Chord, Geometry
from dimtruss.truss.axis import Axis

LEAST_DEPTH_MM = 50.0


def metres(x_mm: float) -> str:
    return f"x = {x_mm / 1000:.3f} m"


def check_chords(geometry: Geometry) -> None:
    for chord in CHORDS:
        corners, place = geometry.corners(chord), f"geometry.{chord}_chord_mm"
        if len(corners) < 2:
            raise GeometryError(place, "a chord needs two ends", "Give at least two points.")
        for (left, _), (right, _) in pairwise(corners):
            if right - left <= SAME_NODE_MM:
                raise GeometryError(
                    place,
                    f"the {chord} chord stands still or turns back at {metres(right)}",
                    "Put each corner to the right of the one before it.",
                )


def check_places(geometry: Geometry, axes: dict[Chord, Axis], braces: dict[str, BraceLine]) -> None:
    """Everything lies on its chord, and the top chord lies above the bottom one."""

    def on_chord(chord: Chord, x: float, place: str, what: str) -> None:
        xs = axes[chord].xs
        if not xs[0] - SAME_NODE_MM <= x <= xs[-1] + SAME_NODE_MM:
            raise GeometryError(
                place,
                f"{what} at {metres(x)} is off the {chord} chord",
                f"Move it to between {metres(xs[0])} and {metres(xs[-1])}, or lengthen the chord.",
            )

    for name, line in braces.items():
        on_chord("top", line.top_x_mm, name, "its head")
        on_chord("bottom", line.bottom_x_mm, name, "its foot")
    for x in geometry.purlins_x_mm:
        on_chord("top", x, "geometry.purlins_x_mm", "the purlin")
    for x in geometry.restraints_x_mm:
        on_chord("bottom", x, "geometry.restraints_x_mm", "the restraint")

    top, bottom = axes["top"], axes["bottom"]
    start, end = max(top.xs[0], bottom.xs[0]), min(top.xs[-1], bottom.xs[-1])
    for x in (x for x in (*top.xs, *bottom.xs) if start <= x <= end):
        if top.point(top.s_at(x))[1] - bottom.point(bottom.s_at(x))[1] < LEAST_DEPTH_MM:
            raise GeometryError(
                "geometry",
                f"the chords meet or cross at {metres(x)}",
                "Keep the top chord above the bottom one, with room for a post.",
            )


def check_counts(geometry: Geometry) -> None:
    if len(geometry.supports) < 2:
        raise GeometryError(
            "geometry.supports", "the truss needs two supports", "Add a support at the foot of a post."
        )
    if all(support.kind == "sliding" for support in geometry.supports):
        raise GeometryError(
            "supports", "every support slides, so the whole truss is loose sideways", "Pin one support."
        )
    if len(geometry.purlins_x_mm) < 2:
        raise GeometryError(
            "geometry.purlins_x_mm",
            "it takes two purlins to load the top chord and hold it sideways",
            "Add purlins at the heads of the posts.",
        )
