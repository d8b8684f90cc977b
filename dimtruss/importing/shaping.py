"""From the chords and braces found in a drawing to a geometry: joints closed, posts told from diagonals."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dimtruss.arrays import Floats
from dimtruss.errors import GeometryError, Notice
from dimtruss.importing.chords import Outline
from dimtruss.importing.lines import GAP_MM, OVERSHOOT_MM, SAME_PLACE_MM, STRAIGHT_MM
from dimtruss.messages import phrase
from dimtruss.project.geometry import BraceLine, Geometry, Point, Support

POST_LEAN = math.radians(5)
SHORTEST_OVERHANG_MM = 100.0
SUPPORT_REACH_MM = 500.0

Brace = tuple[float, float]


@dataclass(frozen=True)
class Shaped:
    geometry: Geometry
    origin_mm: Point
    """Where the left support is in the drawing."""
    notices: tuple[Notice, ...]


def shape(outline: Outline, supports_mm: Sequence[float]) -> Shaped:
    """`supports_mm` are the inner supports, measured from the left one."""
    posts, diagonals = _posts_and_diagonals(outline)
    added = _missing_end_posts(outline, posts)
    posts = sorted([*posts, *((x, x) for x in added)])
    if len(posts) < 2:
        raise _no_end_post()
    posts, diagonals = _closed(outline, posts, diagonals)
    heads, feet = zip(*posts, *diagonals, strict=True)
    top, bottom = (
        _trimmed(outline.top, heads, SHORTEST_OVERHANG_MM),
        _trimmed(outline.bottom, feet, OVERSHOOT_MM),
    )
    x0 = posts[0][1]
    y0 = float(np.interp(x0, *bottom.T))

    def local(x: float, origin: float = x0) -> float:
        return round(float(x - origin), 1) + 0.0

    def brace_lines(braces: list[Brace]) -> tuple[BraceLine, ...]:
        return tuple(BraceLine(top_x_mm=local(head), bottom_x_mm=local(foot)) for head, foot in braces)

    post_feet = [local(foot) for _, foot in posts]
    held = sorted({post_feet[0], post_feet[-1], *(_foot_near(x, post_feet) for x in supports_mm)})
    purlins = [head for head, _ in posts]
    for x in sorted(heads):
        if min(abs(x - other) for other in purlins) > OVERSHOOT_MM:
            purlins.append(x)
    geometry = Geometry(
        top_chord_mm=tuple((local(x), local(y, y0)) for x, y in top),
        bottom_chord_mm=tuple((local(x), local(y, y0)) for x, y in bottom),
        posts=brace_lines(posts),
        diagonals=brace_lines(diagonals),
        supports=tuple(Support(x_mm=x, kind="sliding" if x else "pinned") for x in held),
        purlins_x_mm=tuple(sorted({local(x) for x in (*purlins, top[0, 0], top[-1, 0])})),
    )
    notices = tuple(
        Notice(
            "post_added",
            phrase("A post was added at x = {x:.3f} m, to stand on the support there.", x=local(x) / 1000),
            phrase("Move or delete it if the support is elsewhere."),
        )
        for x in added
    )
    return Shaped(geometry, (x0, y0), notices)


def _posts_and_diagonals(outline: Outline) -> tuple[list[Brace], list[Brace]]:
    """A post is upright or square to the top chord. Of two that share a joint, the more upright is."""
    lines = outline.brace_lines()
    leans = np.arctan2(*(lines[:, 1] - lines[:, 0]).T * [[1], [-1]])
    slopes = np.arctan2(*np.diff(outline.top, axis=0).T[::-1])
    roof = slopes[np.searchsorted(outline.top[1:-1, 0], outline.braces[:, 0])]
    posts: list[Brace] = []
    diagonals: list[Brace] = []
    for index in np.argsort(np.abs(leans), kind="stable"):
        head, foot = map(float, outline.braces[index])
        if any(abs(head - h) <= GAP_MM and abs(foot - f) <= GAP_MM for h, f in (*posts, *diagonals)):
            continue
        square = min(abs(leans[index]), 2 * abs(leans[index] - roof[index])) <= POST_LEAN
        if square and all(
            min(abs(head - h), abs(foot - f)) > GAP_MM and (head > h) == (foot > f) for h, f in posts
        ):
            middle = (head + foot) / 2
            posts.append((middle, middle) if abs(head - foot) <= STRAIGHT_MM else (head, foot))
        else:
            diagonals.append((head, foot))
    return posts, diagonals


def _missing_end_posts(outline: Outline, posts: list[Brace]) -> list[float]:
    missing = []
    for x in map(float, outline.bottom[[0, -1], 0]):
        if all(abs(foot - x) > OVERSHOOT_MM for _, foot in posts):
            if not outline.top[0, 0] - GAP_MM <= x <= outline.top[-1, 0] + GAP_MM:
                raise _no_end_post()
            missing.append(x)
    return missing


def _no_end_post() -> GeometryError:
    return GeometryError(
        phrase("supports"),
        phrase("no post stands on an end of the bottom chord, and the top chord does not reach over it"),
        phrase("Draw a post at each support, and the top chord across its head."),
    )


def _closed(outline: Outline, posts: list[Brace], diagonals: list[Brace]) -> tuple[list[Brace], list[Brace]]:
    """Ends that all but meet are made to: at a chord's corner, else at a post, else at the first of them."""
    places = [[float(x) for x in chord[1:-1, 0]] for chord in (outline.top, outline.bottom)]

    def joint(x: float, known: list[float]) -> float:
        near = min(known, key=lambda place: abs(place - x), default=math.inf)
        if abs(near - x) <= SAME_PLACE_MM:
            return near
        known.append(x)
        return x

    braces = [(joint(head, places[0]), joint(foot, places[1])) for head, foot in (*posts, *diagonals)]
    return braces[: len(posts)], sorted(braces[len(posts) :], key=sum)


def _trimmed(chord: Floats, ends: Sequence[float], stub: float) -> Floats:
    """A chord that stops short of its last brace, or runs a mere stub past it, ends on that brace."""
    chord = chord.copy()
    for tip, inner, last, outward in ((0, 1, min(ends), -1), (-1, -2, max(ends), 1)):
        if (chord[tip, 0] - last) * outward < stub and (last - chord[inner, 0]) * outward > 1:
            run = chord[tip] - chord[inner]
            chord[tip] = chord[inner] + run * (last - chord[inner, 0]) / run[0]
    return chord


def _foot_near(x: float, feet: list[float]) -> float:
    foot = min(feet, key=lambda foot: abs(foot - x))
    if not abs(foot - x) <= SUPPORT_REACH_MM:
        raise GeometryError(
            phrase("supports"),
            phrase("no post stands near the support at {x:g} m", x=x / 1000),
            phrase(
                "Give it in metres from the left support; the nearest post is at {x:g} m.",
                x=foot / 1000,
            ),
        )
    return foot
