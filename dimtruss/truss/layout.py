"""The layout generator: a few parameters in, an explicit geometry out."""

import hashlib
import math
from functools import lru_cache
from itertools import pairwise
from typing import TypeAlias

from dimtruss.errors import InputError
from dimtruss.messages import by_reader, phrase
from dimtruss.project.geometry import SAME_NODE_MM, Geometry
from dimtruss.project.project import Layout, Project
from dimtruss.truss.outline import ChordOutline, outlines_of, supports_of
from dimtruss.truss.purlin_spacing import with_spaced_purlins

MOST_PANELS = 1000
_Line: TypeAlias = tuple[float, float]
"""The x of a brace's head and of its foot."""


def geometry_of(project: Project) -> Geometry:
    """The geometry that the user edited, or else the one that the layout generates."""
    layout, edited = project.layout, project.geometry
    if edited is None:
        if layout is None:
            raise InputError(
                "layout",
                phrase("the project has no layout and no geometry"),
                phrase("Add a {@[layout]} table."),
            )
        generated, spacing = generate(layout), layout.purlin_spacing_m
        return generated if spacing is None else with_spaced_purlins(generated, spacing)
    if layout is not None and edited.layout_digest not in (None, layout_digest(layout)):
        raise InputError(
            "layout",
            phrase(
                "it has changed since the geometry was edited, and the edited geometry does not follow it"
            ),
            by_reader(
                phrase(
                    "Delete the [geometry] tables to generate the truss anew, or undo the change to [layout]."
                ),
                phrase(
                    "Undo the change to {@layout}, or delete the edited geometry from the project's file."
                ),
            ),
        )
    return with_spaced_purlins(edited, purlin_spacing_of(project))


def purlin_spacing_of(project: Project) -> float | None:
    """In m. None if the purlins lie on the posts, or where the user put them."""
    stated = (own.purlin_spacing_m for own in (project.layout, project.geometry) if own)
    return next((spacing for spacing in stated if spacing), None)


def layout_digest(layout: Layout) -> str:
    """Covers what shapes the geometry. Saved files hold it, so the recipe must never change."""
    shaping = (
        layout.shape,
        layout.pattern,
        [float(span) for span in layout.spans_m],
        [float(overhang) for overhang in layout.overhangs_m],
        float(layout.slope_percent),
        float(layout.end_depth_mm),
        float(layout.max_panel_m),
        sorted(layout.bottom_restraints),
        sorted(layout.pinned_supports),
    )
    further = {
        "cantilevers": [float(own) for own in layout.cantilevers_m or () if any(layout.cantilevers_m or ())],
        "right_slope": [] if layout.right_slope_percent is None else [float(layout.right_slope_percent)],
        "ridge": [] if layout.ridge_m is None else [float(layout.ridge_m)],
        "bottom_slope": [float(layout.bottom_slope_percent)] if layout.bottom_slope_percent else [],
    }
    stated = tuple(pair for pair in further.items() if pair[1])
    return hashlib.sha256(repr(shaping + stated).encode()).hexdigest()[:12]


@lru_cache(maxsize=64)
def generate(layout: Layout) -> Geometry:
    supports, (top, bottom) = supports_of(layout), outlines_of(layout)
    before, beyond = layout.cantilevers_m or (0.0, 0.0)
    first, last = 0.0 - 1000 * before, supports[-1] + 1000 * beyond
    upright = sorted({first, *supports, last, *([] if top.corner is None else [top.corner])})
    posts = _posts(upright, layout.max_panel_m, top, bottom)

    for post in layout.bottom_restraints:
        if post >= len(posts):
            raise _miscounted(
                "layout.bottom_restraints", phrase("there is no post {number}", number=post), len(posts)
            )
    for support in layout.pinned_supports:
        if support >= len(supports):
            raise _miscounted(
                "layout.pinned_supports",
                phrase("there is no support {number}", number=support),
                len(supports),
            )
    left, right = first - 1000 * layout.overhangs_m[0], last + 1000 * layout.overhangs_m[1]

    def between(start: float, end: float) -> list[_Line]:
        return [post for post in posts if start <= post[0] <= end]

    diagonals = [
        *reversed(_of_cantilever(layout.pattern, between(first, 0.0)[::-1])),
        *(own for span in pairwise(supports) for own in _diagonals(layout.pattern, between(*span))),
        *_of_cantilever(layout.pattern, between(supports[-1], last)),
    ]
    kinds = ["pinned" if index in layout.pinned_supports else "sliding" for index in range(len(supports))]
    # The geometry takes all its parts in at once far faster than they are made one by one.
    return Geometry.model_validate(
        {
            "top_chord_mm": top.corners(left, right),
            "bottom_chord_mm": bottom.corners(first, last),
            "posts": [{"top_x_mm": head, "bottom_x_mm": foot} for head, foot in posts],
            "diagonals": [{"top_x_mm": head, "bottom_x_mm": foot} for head, foot in diagonals],
            "supports": [{"x_mm": x, "kind": kind} for x, kind in zip(supports, kinds, strict=True)],
            "purlins_x_mm": sorted({left, right, *(head for head, _ in posts)}),
            "restraints_x_mm": [posts[index][1] for index in sorted(set(layout.bottom_restraints))],
        }
    )


def _posts(upright: list[float], max_panel_m: float, top: ChordOutline, bottom: ChordOutline) -> list[_Line]:
    """At each of `upright`, and at equal panels between them."""
    posts = [(upright[0], upright[0])]
    for start, end in pairwise(upright):
        count = max(1, math.ceil((end - start) / (1000 * max_panel_m) - 1e-9))
        if count + len(posts) > MOST_PANELS + 1:
            raise InputError(
                "layout.max_panel_m",
                phrase("the truss would have more than {limit} panels", limit=MOST_PANELS),
                phrase("Use longer panels or a shorter truss; spans and panels are in metres."),
            )
        panel, above, below = (end - start) / count, top.gradient_after(start), bottom.gradient_after(start)
        for x in (start + index * panel for index in range(1, count)):
            # Square to the top chord, the foot moves up the slope.
            shift = above * (top.y(x) - bottom.y(x)) / (1 + above * below)
            posts.append((x, x + (shift if abs(shift) <= panel / 3 else 0)))
        posts.append((end, end))
    return posts


def _of_cantilever(pattern: str, posts: list[_Line]) -> list[_Line]:
    """Its diagonals. `posts` run from the support to the tip; Pratt's fall toward the tip, in tension."""
    diagonals = []
    for index, (inner, outer) in enumerate(pairwise(posts)):
        falls = index % 2 == 0 if pattern == "warren" else pattern == "pratt"
        (head, _), (_, foot) = (inner, outer) if falls else (outer, inner)
        diagonals.append((head, foot))
    return diagonals


def _diagonals(pattern: str, posts: list[_Line]) -> list[_Line]:
    """The diagonals of one span."""
    middle = (posts[0][0] + posts[-1][0]) / 2
    diagonals = []
    for index, (left, right) in enumerate(pairwise(posts)):
        in_left_half = (left[0] + right[0]) / 2 <= middle + SAME_NODE_MM
        from_support = index if in_left_half else len(posts) - 2 - index
        falls_inward = from_support % 2 == 0 if pattern == "warren" else pattern == "pratt"
        (head, _), (_, foot) = (left, right) if falls_inward == in_left_half else (right, left)
        diagonals.append((head, foot))
    return diagonals


def _miscounted(key: str, cause: str, count: int) -> InputError:
    return InputError(
        key, cause, phrase("Use numbers from 0 to {last}, counted from the left.", last=count - 1)
    )
