"""The straight lines of a DXF drawing, with its blocks unpacked."""

from __future__ import annotations

import io
import logging
import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING, Any

from dimtruss.errors import FileError
from dimtruss.files.storage import MEGABYTE, PathLike, decode_text, read_bytes
from dimtruss.messages import joined, phrase
from dimtruss.project.geometry import Point

if TYPE_CHECKING:
    from ezdxf.document import Drawing
    from ezdxf.math import Matrix44

LARGEST_DXF_BYTES = 16 * MEGABYTE
MOST_ENTITIES = 100_000
DEEPEST_BLOCKS = 16
ONLY_THE_TRUSS = phrase("Copy the truss's axis lines into a drawing of their own.")

_HEADER_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_FURTHEST = 1e12


@dataclass(frozen=True)
class LeftOut:
    """Something in the drawing that is no part of the truss. `points` are in the drawing's coordinates."""

    kind: str
    layer: str
    points: tuple[Point, ...]
    """The ends of a line, the place of anything else, or nothing where it has no plain place."""
    reason: str

    def __str__(self) -> str:
        points = [phrase("({x:.12g}, {y:.12g})", x=round(x, 3), y=round(y, 3)) for x, y in self.points]
        kind, layer = self.kind, self.layer
        if len(points) > 1:
            what = phrase(
                '{kind} on layer "{layer}" from {start} to {end}',
                kind=kind,
                layer=layer,
                start=points[0],
                end=points[-1],
            )
        elif points:
            what = phrase('{kind} on layer "{layer}" at {point}', kind=kind, layer=layer, point=points[0])
        else:
            what = phrase('{kind} on layer "{layer}"', kind=kind, layer=layer)
        return joined(": ", (what, self.reason))


@dataclass(frozen=True)
class DxfLine:
    kind: str
    layer: str
    start: Point
    end: Point

    def left_out(self, reason: str) -> LeftOut:
        return LeftOut(self.kind, self.layer, (self.start, self.end), reason)


@dataclass
class DxfDrawing:
    unit: str | None
    """As the header states it, which is often wrong."""
    strokes: list[DxfLine] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)


def read_drawing(path: PathLike, layers: Collection[str] = ()) -> DxfDrawing:
    """With `layers`, only those are read, even if they are hidden."""
    name = Path(path).name
    data = read_bytes(path, LARGEST_DXF_BYTES)
    if data.startswith(b"AC10"):
        raise FileError(name, phrase("this is a DWG file"), phrase("Save it as DXF in your CAD program."))
    # Without a handler, ezdxf's remarks on odd files would be printed.
    logger = logging.getLogger("ezdxf")
    if not logger.handlers:
        logger.addHandler(logging.NullHandler())
    try:
        reader = _Reader(_document(path, data), name, layers)
        reader.read_all()
    except FileError:
        raise
    except Exception as error:
        # On a damaged file ezdxf raises built-in errors of many kinds as well as its own.
        reason = " ".join(str(error).split())[:150].rstrip(".") or phrase("it ends too early")
        cause = phrase("this is not a DXF file, or it is damaged ({reason})", reason=reason)
        raise FileError(name, cause, phrase("Save it as DXF again in your CAD program.")) from error
    return reader.drawing


def _document(path: PathLike, data: bytes) -> Drawing:
    from ezdxf.filemanagement import read, readfile

    if data.startswith(b"AutoCAD Binary DXF"):
        return readfile(Path(path))
    try:
        text = decode_text(data, "")
    except FileError:
        # Only names of layers depend on the code page.
        text = data.decode("latin-1")
    return read(io.StringIO("\n".join(line.strip() for line in text.lstrip().split("\n"))))


class _Reader:
    def __init__(self, document: Drawing, name: str, layers: Collection[str]) -> None:
        self.document = document
        self.name = name
        self.wanted = {layer.casefold() for layer in layers}
        self.hidden = {
            layer.dxf.name.casefold() for layer in document.layers if layer.is_off() or layer.is_frozen()
        }
        self.seen: set[str] = set()
        self.count = 0
        self.drawing = DxfDrawing(_HEADER_UNITS.get(document.units))

    def read_all(self) -> None:
        from ezdxf.math import Matrix44

        self._read(self.document.modelspace(), Matrix44(), "0", 0)
        if missing := self.wanted - {layer.casefold() for layer in self.seen}:
            remedy = phrase("Use one of {layers}.", layers=joined(", ", sorted(self.seen)[:30]))
            raise FileError(
                self.name, phrase('nothing is drawn on layer "{layer}"', layer=min(missing)), remedy
            )

    def _read(self, entities: Iterable[Any], matrix: Matrix44, outer_layer: str, depth: int) -> None:
        for entity in entities:
            self._count()
            kind = entity.dxftype()
            layer = entity.dxf.layer if entity.dxf.is_supported("layer") else "0"
            # Inside a block, layer 0 stands for the layer that the block is placed on.
            layer = outer_layer if layer == "0" else layer
            shown = not self.wanted and layer.casefold() not in self.hidden
            if kind == "INSERT" and (shown or self.wanted) and (block := entity.block()):
                if depth >= DEEPEST_BLOCKS:
                    cause = phrase(
                        "blocks are nested deeper than the limit of {limit}",
                        limit=DEEPEST_BLOCKS,
                    )
                    raise FileError(self.name, cause, ONLY_THE_TRUSS)
                self._count(entity.mcount - 1)
                for copy in entity.multi_insert() if entity.mcount > 1 else (entity,):
                    self._read(block, copy.matrix44() @ matrix, layer, depth + 1)
                continue
            self.seen.add(layer)
            if self.wanted and layer.casefold() not in self.wanted:
                self._leave(entity, matrix, layer, phrase("its layer was not asked for"))
            elif not (shown or self.wanted):
                self._leave(entity, matrix, layer, phrase("its layer is hidden"))
            elif corners := _corners(entity):
                self._add(kind, layer, corners, matrix)
            else:
                self._leave(entity, matrix, layer, phrase("it is not a straight line"))

    def _add(self, kind: str, layer: str, corners: list[tuple[Any, float]], matrix: Matrix44) -> None:
        self._count(len(corners) - 2)
        for (start, bulge), (end, _) in pairwise(corners):
            stroke = DxfLine(kind, layer, _flat(start, matrix), _flat(end, matrix))
            if not all(math.isfinite(v) and abs(v) < _FURTHEST for v in (*stroke.start, *stroke.end)):
                self.drawing.left_out.append(
                    LeftOut(kind, layer, (), phrase("its coordinates are out of range"))
                )
            elif abs(bulge) > 1e-4:
                self.drawing.left_out.append(stroke.left_out(phrase("this part of it is an arc")))
            else:
                self.drawing.strokes.append(stroke)

    def _leave(self, entity: Any, matrix: Matrix44, layer: str, reason: str) -> None:
        keys = ("insert", "center", "location", "defpoint", "vtx0")
        places = [entity.dxf.get(key) for key in keys if entity.dxf.hasattr(key)][:1]
        points = (_flat(place, matrix) for place in places or [c for c, _ in _corners(entity)[:2]])
        finite = tuple(point for point in points if all(map(math.isfinite, point)))
        self.drawing.left_out.append(LeftOut(entity.dxftype(), layer, finite, reason))

    def _count(self, more: int = 1) -> None:
        self.count += max(more, 0)
        if self.count > MOST_ENTITIES:
            cause = phrase(
                "the drawing holds more than the limit of {limit} entities",
                limit=MOST_ENTITIES,
            )
            raise FileError(self.name, cause, ONLY_THE_TRUSS)


def _corners(entity: Any) -> list[tuple[Any, float]]:
    """Each corner with the bulge of the piece that starts there. Empty for what is no line or polyline."""
    kind = entity.dxftype()
    if kind == "LINE":
        return [(entity.dxf.start, 0.0), (entity.dxf.end, 0.0)]
    if kind == "LWPOLYLINE":
        points, bulges = entity.vertices_in_wcs(), [bulge for (bulge,) in entity.get_points("b")]
    elif kind == "POLYLINE" and (entity.is_2d_polyline or entity.is_3d_polyline):
        points, bulges = entity.points_in_wcs(), [vertex.dxf.bulge for vertex in entity.vertices]
    else:
        return []
    corners = list(zip(points, bulges, strict=True))
    return corners + corners[:1] if entity.is_closed else corners


def _flat(point: Any, matrix: Matrix44) -> Point:
    placed = matrix.transform(point)
    return placed.x, placed.y
