"""What a drag moves, from where it begins."""

from __future__ import annotations

from PySide6.QtCore import QPointF

from dimtruss import editing
from dimtruss.project import CHORDS, Chord
from dimtruss_ui.desktop.canvas.dragging import Move, is_movable
from dimtruss_ui.desktop.canvas.picking import share_along
from dimtruss_ui.desktop.canvas.stage import Stage

END_SHARE = 0.3
"""Of a diagonal's length: held this near an end, that end alone moves."""
_SPLICE_PX = 12


def grab(stage: Stage, pixel: QPointF, hits: list[str]) -> Move | None:
    """`hits` lie under the pixel. Of things that lie together, a selected one goes first."""
    document = stage.document
    selected = [hit for hit in hits if hit in document.selection and is_movable(hit)]
    item = next(iter(selected or hits), None)
    if item and not is_movable(item):
        item = _splice_at(stage, pixel)
    if item is None or not is_movable(item) or not editing.exists(document.project, item):
        return None
    alone = not selected or len(document.selection) == 1
    if alone and editing.kind_of(item) == "joint":
        item = next((hit for hit in hits if editing.kind_of(hit) == "corner"), item)
    if alone:
        document.select([item])
    chord: Chord = "top"
    if editing.kind_of(item) in ("post", "diagonal"):
        head, foot = (editing.position(document.project, f"end:{item}:{on}") for on in CHORDS)
        share = share_along(head, foot, stage.viewport.point(pixel))
        chord = CHORDS[share > 0.5]
        if alone and editing.kind_of(item) == "diagonal" and min(share, 1 - share) < END_SHARE:
            item = f"end:{item}:{chord}"
    return Move(document.project, item, document.selection, document.mirror, chord)


def _splice_at(stage: Stage, pixel: QPointF) -> str | None:
    """From afar a click on its plates is for the chord, but a chord cannot be dragged."""
    splices = stage.document.result.truss.splices if stage.document.result else ()
    reach = {s.id: (stage.viewport.pixel(s.point) - pixel).manhattanLength() for s in splices}
    return next((splice for splice, distance in reach.items() if distance <= _SPLICE_PX), None)
