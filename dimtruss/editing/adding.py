"""Adding parts to a truss. With `mirror`, the image is added too, if there is room for it."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress

from dimtruss.editing.draft import Draft, Line, coordinate, in_metres, near
from dimtruss.editing.items import KIND_NAMES, mirror_x
from dimtruss.editing.moving import LEAST_GAP_MM, splice_place
from dimtruss.errors import GeometryError, InputError
from dimtruss.messages import phrase
from dimtruss.project.geometry import CHORD_NAMES, CHORDS, SAME_NODE_MM, Chord, Support
from dimtruss.project.languages import in_its_language
from dimtruss.project.library import self_contained
from dimtruss.project.load_inputs import LoadCaseInput, PointLoad
from dimtruss.project.project import Project, SpliceSetting
from dimtruss.truss.layout import geometry_of
from dimtruss.truss.soundness import LEAST_DEPTH_MM, metres
from dimtruss.truss.splicing import AT_CORNER_MM
from dimtruss.truss.topology import check_twins, places_of

POINT_LOADS_CASE = phrase("Point loads")
SNAP_MM = 25.0
"""What is added this near a joint is meant for the joint."""
_TO_POST_MM = 300.0
# A drawn brace that leans less than this, and shares no joint with a post, is a post.
_UPRIGHT = 0.15

_Step = Callable[[Draft, Callable[[float], float]], None]


def _add(project: Project, mirror: bool, step: _Step) -> Project:
    """`step` passes each x through the function that it is given."""

    def applied(to: Project, placed: Callable[[float], float]) -> Project:
        draft = Draft(to)
        step(draft, placed)
        edited = draft.finish()
        if len(draft.lines) > len(draft.first_lines):
            refuse_new_twins(to, edited)
        return edited

    edited = applied(project, coordinate)
    if mirror:
        with suppress(GeometryError):
            return applied(edited, lambda x: mirror_x(project, x))
    return edited


def refuse_new_twins(before: Project, after: Project) -> None:
    try:
        check_twins(places_of(geometry_of(before)))
    except GeometryError:
        return
    try:
        check_twins(places_of(geometry_of(after)))
    except GeometryError:
        raise GeometryError(
            KIND_NAMES["brace"],
            phrase("another brace already runs between these joints"),
            phrase("To strengthen that one, double it."),
        ) from None


def _place(what: str, x: float) -> str:
    return phrase("{part} at {position}", part=KIND_NAMES[what], position=metres(x))


def _on_chord(draft: Draft, chord: Chord, x: float, what: str) -> float:
    start, end = draft.extent(chord)
    if not start - SNAP_MM <= x <= end + SNAP_MM:
        raise GeometryError(
            _place(what, x),
            phrase("it is off the {chord}", chord=CHORD_NAMES[chord]),
            phrase(
                "Put it between {start} and {end}, or lengthen the chord.",
                start=metres(start),
                end=metres(end),
            ),
        )
    return min(max(x, start), end)


def _snapped(draft: Draft, chord: Chord, x: float, what: str, reach: float = SNAP_MM) -> float:
    x = _on_chord(draft, chord, x, what)
    nearest = min((line.x[chord] for line in draft.lines), key=lambda at: abs(at - x))
    return nearest if near(nearest, x, reach) else x


def _refuse_beside(x: float, others: list[float], what: str, reach: float = LEAST_GAP_MM) -> None:
    if any(abs(x - other) < reach for other in others):
        raise GeometryError(
            _place(what, x),
            phrase("there is a {part} there already", part=KIND_NAMES[what]),
            phrase("Choose another place."),
        )


def _new_line(draft: Draft, top: float, bottom: float, post: bool) -> Line:
    """It is made like the nearest of its kind; of two, like the outer one."""
    middle, centre = (top + bottom) / 2, sum(draft.extent("bottom")) / 2
    like = min(
        draft.lines,
        key=lambda b: (
            draft.is_supported(b),
            b.post != post,
            round(abs(b.middle - middle)),
            -abs(b.middle - centre),
        ),
    )
    draft.lines.append(Line({"top": top, "bottom": bottom}, post, like.like))
    return draft.lines[-1]


def add_corner(
    project: Project, chord: Chord, x_mm: float, y_mm: float | None = None, *, mirror: bool = False
) -> Project:
    """Without `y_mm` the chord stays straight until the corner is moved."""

    def step(draft: Draft, placed: Callable[[float], float]) -> None:
        x = _snapped(draft, chord, placed(x_mm), "corner")
        _refuse_beside(x, [at for at, _ in draft.corners[chord]], "corner")
        y = draft.y_on(chord, x) if y_mm is None else coordinate(y_mm, "y")
        depth = y - draft.y_on("bottom", x) if chord == "top" else draft.y_on("top", x) - y
        if y_mm is not None and depth < LEAST_DEPTH_MM:
            raise GeometryError(
                _place("corner", x),
                phrase("the chords would meet"),
                phrase("Keep the top chord above the bottom one."),
            )
        draft.corners[chord] = sorted([*draft.corners[chord], (x, y)])

    return _add(project, mirror, step)


def add_brace(project: Project, top_x_mm: float, bottom_x_mm: float, *, mirror: bool = False) -> Project:
    """A diagonal; or a post, if it is drawn upright between two others."""

    def step(draft: Draft, placed: Callable[[float], float]) -> None:
        top = _snapped(draft, "top", placed(top_x_mm), "brace")
        bottom = _snapped(draft, "bottom", placed(bottom_x_mm), "brace")
        depth = draft.y_on("top", top) - draft.y_on("bottom", bottom)
        _new_line(draft, top, bottom, abs(top - bottom) < _UPRIGHT * depth and _has_room(draft, top, bottom))

    return _add(project, mirror, step)


def _has_room(draft: Draft, top: float, bottom: float) -> bool:
    gaps = ((post.x["top"] - top, post.x["bottom"] - bottom) for post in draft.posts)
    return all(min(pair) >= LEAST_GAP_MM or max(pair) <= -LEAST_GAP_MM for pair in gaps)


def add_post(project: Project, x_mm: float, chord: Chord = "top", *, mirror: bool = False) -> Project:
    """A post that meets `chord` at `x_mm` and leans like its neighbours, with a purlin.

    Each diagonal that crossed its panel becomes two, one on either side.
    """
    return _add(
        project, mirror, lambda draft, placed: _insert_post(draft, chord, placed(x_mm), upright=False)
    )


def _insert_post(draft: Draft, chord: Chord, x: float, upright: bool) -> None:
    x = _snapped(draft, chord, x, "post", LEAST_GAP_MM)
    left = next((post for post in reversed(draft.posts) if post.x[chord] <= x), None)
    right = next((post for post in draft.posts if post.x[chord] > x), None)
    lean = 0.0
    if left and right and not upright:
        share = (x - left.x[chord]) / (right.x[chord] - left.x[chord])
        lean = left.lean + share * (right.lean - left.lean)
    top, bottom = (x, x - lean) if chord == "top" else (x + lean, x)
    top, bottom = (
        _snapped(draft, c, at, "post", LEAST_GAP_MM) for c, at in zip(CHORDS, (top, bottom), strict=True)
    )
    if not _has_room(draft, top, bottom):
        raise GeometryError(
            _place("post", x),
            phrase("there is a post there already"),
            phrase("Choose another place."),
        )
    crossing = [
        line
        for line in draft.lines
        if not line.post
        and (line.x["top"] - top) * (line.x["bottom"] - bottom) < 0
        and min(abs(line.x["top"] - top), abs(line.x["bottom"] - bottom)) > SAME_NODE_MM
    ]
    _new_line(draft, top, bottom, post=True)
    for line in crossing:
        draft.lines.remove(line)
        halves = ((line.x["top"], bottom), (top, line.x["bottom"]))
        draft.lines += [Line({"top": head, "bottom": foot}, False, line.like) for head, foot in halves]
    if not any(near(at, top, LEAST_GAP_MM) for at in draft.held["top"]):
        draft.held["top"].append(top)
    draft.splices = [
        own for own in draft.splices
        if not near(own.x_mm, top if own.chord == "top" else bottom, LEAST_GAP_MM)
        or any(near(own.x_mm, at, AT_CORNER_MM) for at, _ in draft.corners[own.chord])
    ]  # fmt: skip


def add_support(project: Project, x_mm: float, *, mirror: bool = False) -> Project:
    """Under the post that is near, or else under a new one. It slides, unless no support is pinned."""

    def step(draft: Draft, placed: Callable[[float], float]) -> None:
        x = _on_chord(draft, "bottom", placed(x_mm), "support")
        if not any(near(post.x["bottom"], x, _TO_POST_MM) for post in draft.posts):
            _insert_post(draft, "bottom", x, upright=True)
        foot = min((post.x["bottom"] for post in draft.posts), key=lambda at: abs(at - x))
        _refuse_beside(foot, [support.x_mm for support in draft.supports], "support", SAME_NODE_MM)
        held = any(support.kind == "pinned" for support in draft.supports)
        draft.supports.append(Support(x_mm=foot, kind="sliding" if held else "pinned"))

    return _add(project, mirror, step)


def _hold(chord: Chord, x_mm: float, what: str) -> _Step:
    def step(draft: Draft, placed: Callable[[float], float]) -> None:
        x = _snapped(draft, chord, placed(x_mm), what)
        _refuse_beside(x, draft.held[chord], what)
        draft.held[chord].append(x)
        if chord == "top":
            draft.purlin_spacing = None

    return step


def add_purlin(project: Project, x_mm: float, *, mirror: bool = False) -> Project:
    return _add(project, mirror, _hold("top", x_mm, "purlin"))


def add_restraint(project: Project, x_mm: float, *, mirror: bool = False) -> Project:
    """Holds the bottom chord sideways."""
    edited = _add(project, False, _hold("bottom", x_mm, "restraint"))
    if mirror:
        # Posts that all lean one way have no feet at mirrored places.
        image, feet = mirror_x(project, x_mm), [post.x["bottom"] for post in Draft(project).posts]
        foot = min(feet, key=lambda at: abs(at - image))
        if near(foot, image, _TO_POST_MM) and any(near(at, x_mm, SNAP_MM) for at in feet):
            image = foot
        with suppress(GeometryError):
            return _add(edited, False, _hold("bottom", image, "restraint"))
    return edited


def add_splice(project: Project, chord: Chord, x_mm: float, *, mirror: bool = False) -> Project:
    def step(draft: Draft, placed: Callable[[float], float]) -> None:
        x = splice_place(draft.project, chord, _on_chord(draft, chord, placed(x_mm), "splice"), clamp=False)
        taken = [own.x_mm for own in draft.splices if own.chord == chord]
        _refuse_beside(x, taken, "splice")
        _refuse_beside(x, [at for at, _ in draft.corners[chord]], "corner")
        draft.splices.append(SpliceSetting(chord=chord, x_mm=x))

    return _add(project, mirror, step)


def point_loads_case(project: Project) -> str:
    """Its name, which the report prints, is in the documents' language unless it was made in English."""
    if any(own.name.strip() == POINT_LOADS_CASE for own in project.load_cases):
        return str.__str__(POINT_LOADS_CASE)
    return in_its_language(project, POINT_LOADS_CASE)


def add_point_load(
    project: Project,
    chord: Chord,
    x_mm: float,
    down_kn: float = 1.0,
    right_kn: float = 0.0,
    case: int | None = None,
    *,
    mirror: bool = False,
) -> Project:
    """`case` counts the project's own load cases. Left out, it is the permanent "Point loads"."""
    names = [own.name.strip() for own in project.load_cases]
    usual = point_loads_case(project)
    if case is None and usual not in names:
        new = LoadCaseInput(name=usual, kind="permanent")
        project, case = self_contained(project.but(load_cases=(*project.load_cases, new))), len(names)
    number = names.index(usual) if case is None else case
    if not 0 <= number < len(project.load_cases):
        raise InputError(
            "load_cases",
            phrase("there is no load case {number}", number=number),
            phrase("Choose the load case again."),
        )

    def step(draft: Draft, placed: Callable[[float], float]) -> None:
        x, is_image = _snapped(draft, chord, placed(x_mm), "load"), placed is not coordinate
        if not (is_image and near(x, x_mm, 2 * SNAP_MM)):
            right = 0.0 - right_kn if is_image else right_kn
            load = PointLoad.of(chord=chord, x_m=in_metres(x), down_kn=down_kn, right_kn=right)
            draft.cases[number] = draft.cases[number].but(points=(*draft.cases[number].points, load))

    return _add(project, mirror, step)
