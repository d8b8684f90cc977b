"""Deleting parts, and flipping diagonals."""

from __future__ import annotations

import re
from collections.abc import Iterable

from dimtruss.editing.adding import point_loads_case, refuse_new_twins
from dimtruss.editing.draft import Draft, Line, near
from dimtruss.editing.items import (
    Kind,
    built_splices,
    chosen,
    exists,
    item_name,
    parse,
    place_of,
    positions,
    splice_number,
)
from dimtruss.errors import GeometryError
from dimtruss.messages import phrase
from dimtruss.project.geometry import CHORDS, Chord
from dimtruss.project.library import self_contained
from dimtruss.project.load_inputs import LoadCaseInput
from dimtruss.project.project import Project
from dimtruss.truss.splicing import AT_CORNER_MM

_OVERHANGS = ("OL", "OR", "BOL", "BOR")
_KINDS: tuple[Kind, ...] = (
    "panel", "post", "diagonal", "joint", "splice", "support", "purlin", "restraint", "corner", "load",
)  # fmt: skip
_CHORD_STAYS = (
    phrase("a chord runs from end to end"),
    phrase("Delete a post to join two panels, or move the chord's end."),
)
_WHY_NOT: dict[str, tuple[str, str]] = {
    "panel": _CHORD_STAYS,
    "joint": (phrase("a joint is where braces meet"), phrase("Delete its post or its diagonals.")),
    "corner": (phrase("a chord needs both its ends"), phrase("Move the end, or delete the overhang.")),
}
_WHY_A_SPLICE_STAYS = {
    "section": (
        phrase("the chord changes its section here"),
        phrase("Give both sides one section, or move the splice."),
    ),
    "transport": (
        phrase("without it a piece would be too long to transport"),
        phrase("Move the splice, or raise the transport length."),
    ),
}


def _corner_under(project: Project, item: str) -> str | None:
    """The inner corner on which a joint or a splice sits, and so hides it from a click."""
    if parse(item).kind not in ("joint", "splice") or ":" in item or not exists(project, item):
        return None
    chord, (x, _) = place_of(project, item)
    assert chord is not None
    inner = list(positions(project, "corner", chord).items())[1:-1]
    return next((corner for corner, (at, _) in inner if near(at, x)), None)


def why_not_deletable(project: Project, item: str) -> tuple[str, str] | None:
    """The cause and the way out; None if the item can be deleted."""
    parsed = parse(item)
    if project.columns and re.fullmatch(r"C\d+", item):
        return phrase("every support has a column"), phrase("Delete its support, or do without columns.")
    if parsed.kind not in _KINDS:
        return phrase("it is no part of its own"), phrase("Select a brace, a support, a purlin or a load.")
    if _corner_under(project, item):
        return None
    if parsed.kind == "splice":
        splice = (built_splices(project) or {}).get(item)
        return _WHY_A_SPLICE_STAYS.get(splice.reason) if splice else None
    if parsed.kind == "corner" and parsed.chord:
        inner = 0 < (parsed.number or 0) < len(Draft(project).corners[parsed.chord]) - 1
        return None if inner else _WHY_NOT["corner"]
    return None if item in _OVERHANGS else _WHY_NOT.get(parsed.kind)


def delete(project: Project, items: Iterable[str], *, mirror: bool = False) -> Project:
    """Delete those of the items that can be; if none can, say why.

    A post takes its purlin, restraint and support along, and the diagonals on either side become one.
    A joint or a splice at a corner stands for that corner, unless other parts go too.
    """
    items = [items] if isinstance(items, str) else list(items)
    going = [item for item in chosen(project, items, _KINDS, mirror) if not why_not_deletable(project, item)]
    corners = {item: corner for item in going if (corner := _corner_under(project, item))}
    # A box that is drawn around other parts catches joints too, and is not meant for the chord's shape.
    going = [item for item in going if item not in corners] or list(corners.values())
    if not going:
        if items and (why := why_not_deletable(project, items[0])):
            raise GeometryError(
                item_name(items[0]), phrase("it cannot be deleted: {reason}", reason=why[0]), why[1]
            )
        return project
    draft, gone = Draft(project), set(going)
    numbers = {splice_number(project, item) for item in going if parse(item).kind == "splice"}
    draft.splices = [own for number, own in enumerate(draft.splices) if number not in numbers]
    draft.supports = [own for i, own in enumerate(draft.supports) if f"support:{i}" not in gone]
    for chord, kind in zip(CHORDS, ("purlin", "restraint"), strict=True):
        draft.held[chord] = [x for i, x in enumerate(draft.held[chord]) if f"{kind}:{i}" not in gone]
        _delete_corners(draft, chord, gone)
    if any(parse(item).kind == "purlin" for item in going):
        draft.purlin_spacing = None
    draft.cases = _without_loads(project, gone)
    draft.lines = [line for line in draft.lines if line.post or line.like not in gone]
    for post in draft.posts:
        if post.like in gone:
            _delete_post(draft, post)
    for item in gone.intersection(_OVERHANGS) if draft.lines else ():
        _delete_overhang(draft, item)
    return self_contained(draft.finish())


def _without_loads(project: Project, gone: set[str]) -> list[LoadCaseInput]:
    """The case that adding a load made goes with its last load."""
    combined = {factor.case.strip() for own in project.combinations for factor in own.factors}
    cases, usual = [], point_loads_case(project)
    for number, case in enumerate(project.load_cases):
        points = tuple(point for i, point in enumerate(case.points) if f"load:{number}:{i}" not in gone)
        left = case.model_copy(update={"points": points})
        emptied = case.points and left == LoadCaseInput(name=usual, kind="permanent")
        if not emptied or usual in combined:
            cases.append(left)
    return cases


def _delete_corners(draft: Draft, chord: Chord, gone: set[str]) -> None:
    going = [xy for index, xy in enumerate(draft.corners[chord]) if f"corner:{chord}:{index}" in gone]
    draft.corners[chord] = [xy for xy in draft.corners[chord] if xy not in going]
    draft.splices = [
        own
        for own in draft.splices
        if own.chord != chord or not any(near(own.x_mm, x, AT_CORNER_MM) for x, _ in going)
    ]


def _delete_overhang(draft: Draft, item: str) -> None:
    chord: Chord = "bottom" if item.startswith("B") else "top"
    xs, corners = [line.x[chord] for line in draft.lines], draft.corners[chord]
    x = min(xs) if item.endswith("L") else max(xs)
    side = 1 if item.endswith("L") else -1
    kept = [xy for xy in corners if side * (xy[0] - x) > 0 and not near(xy[0], x)]
    if kept:
        draft.corners[chord] = sorted([(x, draft.y_on(chord, x)), *kept])


def _delete_post(draft: Draft, post: Line) -> None:
    draft.lines.remove(post)
    draft.supports = [own for own in draft.supports if not near(own.x_mm, post.x["bottom"])]
    heads, feet = ([b for b in draft.lines if not b.post and near(b.x[c], post.x[c])] for c in CHORDS)
    for lower in heads:
        upper = next((line for line in feet if line.lean * lower.lean > 0 and line is not lower), None)
        if upper in draft.lines and lower in draft.lines and upper:
            draft.lines = [line for line in draft.lines if line not in (upper, lower)]
            # The one nearer the end of the truss carries more, so the joined diagonal is made like it.
            like = max(upper, lower, key=lambda line: abs(line.middle - sum(draft.extent("bottom")) / 2)).like
            draft.lines.append(Line({"top": upper.x["top"], "bottom": lower.x["bottom"]}, False, like))
    for chord in CHORDS:
        x = post.x[chord]
        anchors = [line.x[chord] for line in draft.lines] + [at for at, _ in draft.corners[chord]]
        if not any(near(at, x) for at in anchors):
            draft.held[chord] = [at for at in draft.held[chord] if not near(at, x)]


def flip(project: Project, items: Iterable[str], *, mirror: bool = False) -> Project:
    """Each diagonal crosses its panel the other way."""
    diagonals = chosen(project, items, ("diagonal",), mirror)
    if not diagonals:
        return project
    draft = Draft(project)
    for line in map(draft.named.__getitem__, diagonals):
        above, below = draft.post_at(line, "top"), draft.post_at(line, "bottom")
        flipped: dict[Chord, float] = {
            "top": below.x["top"] if below else line.x["bottom"],
            "bottom": above.x["bottom"] if above else line.x["top"],
        }
        for chord, x in flipped.items():
            start, end = draft.extent(chord)
            line.x[chord] = min(max(x, start), end)
    edited = draft.finish()
    refuse_new_twins(project, edited)
    return edited
