"""Solids as IFC geometry, in mm. Whatever is equal is written once."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cache
from typing import Any

from dimtruss.fabrication import Polygon, Solid, Vector
from dimtruss.project import Point
from dimtruss.sections import Channel, RolledSection
from dimtruss_reports.ifc.step_file import StepFile

_UP, _RIGHT, _ORIGIN = (0.0, 0.0, 1.0), (1.0, 0.0, 0.0), (0.0, 0.0, 0.0)


def _plain(values: Sequence[float], decimals: int = 4) -> tuple[float, ...]:
    return tuple(round(float(value), decimals) + 0.0 for value in values)


class Shapes:
    def __init__(self, file: StepFile) -> None:
        self.new = file.new
        self._direction, self._profile = cache(self._new_direction), cache(self._new_profile)
        self._solid, self.axes = cache(self._new_solid), cache(self._new_axes)
        self.model = self.new(
            "IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self.axes(_ORIGIN, _UP, _RIGHT)
        )
        self._body, self._footprint = (
            self.new(
                "IfcGeometricRepresentationSubContext",
                ContextIdentifier=name,
                ContextType="Model",
                ParentContext=self.model,
                TargetView="MODEL_VIEW",
            )
            for name in ("Body", "FootPrint")
        )

    def point(self, coordinates: Sequence[float]) -> Any:
        return self.new("IfcCartesianPoint", _plain(coordinates))

    def _new_direction(self, ratios: Vector) -> Any:
        return self.new("IfcDirection", _plain(ratios, 10))

    def _new_axes(self, origin: Vector, along: Vector, across: Vector) -> Any:
        return self.new(
            "IfcAxis2Placement3D", self.point(origin), self._direction(along), self._direction(across)
        )

    def placement(
        self, within: Any, origin: Vector = _ORIGIN, along: Vector = _UP, across: Vector = _RIGHT
    ) -> Any:
        return self.new("IfcLocalPlacement", within, self.axes(origin, along, across))

    def body(self, solid: Solid) -> Any:
        """In the solid's own axes."""
        item = self._solid(solid.profile, round(solid.length, 4), solid.mitres_deg)
        kind = "Clipping" if any(solid.mitres_deg) else "SweptSolid"
        return self._shape(self.new("IfcShapeRepresentation", self._body, "Body", kind, [item]))

    def footprint(self, curves: Sequence[Any]) -> Any:
        lines = self.new("IfcGeometricCurveSet", curves)
        return self._shape(
            self.new("IfcShapeRepresentation", self._footprint, "FootPrint", "GeometricCurveSet", [lines])
        )

    def _shape(self, representation: Any) -> Any:
        return self.new("IfcProductDefinitionShape", None, None, [representation])

    def _new_solid(
        self, profile: Channel | RolledSection | Polygon | float, length: float, mitres: tuple[float, float]
    ) -> Any:
        """A mitred channel is drawn out past its long points, and then cut."""
        past = (
            profile.h * max(abs(math.tan(math.radians(m))) for m in mitres)
            if isinstance(profile, Channel)
            else 0
        )
        before, after = (past * bool(mitre) for mitre in mitres)
        start = self.axes((0.0, 0.0, -before), _UP, _RIGHT)
        solid = self.new(
            "IfcExtrudedAreaSolid",
            self._profile(profile),
            start,
            self._direction(_UP),
            float(before + length + after),
        )
        for end, outward, mitre in ((0.0, -1, mitres[0]), (length, 1, mitres[1])):
            if mitre:
                normal = 0.0, -math.sin(math.radians(mitre)), outward * math.cos(math.radians(mitre))
                plane = self.new("IfcPlane", self.axes((0.0, 0.0, end), normal, _RIGHT))
                # With a false flag, the half space is on the side of the normal.
                beyond = self.new("IfcHalfSpaceSolid", plane, False)
                solid = self.new("IfcBooleanClippingResult", "DIFFERENCE", solid, beyond)
        return solid

    def _new_profile(self, profile: Channel | RolledSection | Polygon | float) -> Any:
        if isinstance(profile, RolledSection):
            sizes = profile.b, profile.h, profile.t_w, profile.t_f, profile.r
            return self.new("IfcIShapeProfileDef", "AREA", profile.name, None, *map(float, sizes))
        if isinstance(profile, Channel):
            return self.new(
                "IfcArbitraryClosedProfileDef", "AREA", profile.name[:255], self._channel(profile)
            )
        if not isinstance(profile, Polygon):
            return self.new("IfcCircleProfileDef", "AREA", f"Ø{profile:g}", None, profile / 2)
        outline = self._curve(profile.corners, ())
        if not profile.holes:
            return self.new("IfcArbitraryClosedProfileDef", "AREA", None, outline)
        holes = [self._hole(centre, diameter / 2, profile.slot / 2) for centre, diameter in profile.holes]
        return self.new("IfcArbitraryProfileDefWithVoids", "AREA", None, outline, holes)

    def _channel(self, channel: Channel) -> Any:
        """IFC's own C profile has one width for both flanges. Two pieces to a bend give an arc's points."""
        half = channel.t_nom / 2
        points = [(y + half, z + half - channel.h / 2) for y, z in channel.outline(2)]
        each = len(points) // 2
        bends = [start for face in (0, each) for start in range(face + 1, face + each - 1, 3)]
        return self._curve(points, bends if channel.r else ())

    def _hole(self, centre: Point, radius: float, half_slot: float) -> Any:
        x, y = centre
        if not half_slot:
            return self.new("IfcCircle", self.new("IfcAxis2Placement2D", self.point(centre)), float(radius))
        end = ((half_slot, -radius), (half_slot + radius, 0.0), (half_slot, radius))
        return self._curve([(x + side * u, y + side * v) for side in (1, -1) for u, v in end], (0, 3))

    def _curve(self, points: Sequence[Point], arcs: Sequence[int]) -> Any:
        """Closed. An arc begins at each of `arcs`, and takes three points."""
        segments, index = [], 0
        while index < len(points):
            steps, kind = (2, "IfcArcIndex") if index in arcs else (1, "IfcLineIndex")
            segments.append(self.new(kind, [(index + step) % len(points) + 1 for step in range(steps + 1)]))
            index += steps
        listed = self.new("IfcCartesianPointList2D", [_plain(point) for point in points])
        return self.new("IfcIndexedPolyCurve", listed, segments, False)
