"""The IFC model's structure: its grid, and an assembly for each truss, column and piece of bracing."""

from __future__ import annotations

import uuid
from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import count
from typing import Any

from dimtruss.fabrication import (
    Bolts,
    Marked,
    MarkedChannel,
    MarkedPlate,
    MarkedRod,
    MarkedRolled,
    PartsList,
    Solid,
    column_solids,
    girder_solids,
    line_solids,
    truss_solids,
    wall_solids,
)
from dimtruss.files import note_loss
from dimtruss.messages import phrase, shown
from dimtruss_reports.ifc.shapes import Shapes
from dimtruss_reports.ifc.step_file import StepFile, global_id
from dimtruss_reports.shop.job import COLUMN_ENDS, PROGRAM, ShopJob
from dimtruss_reports.typeset.wording import project_name

_LONGEST_LABEL = 255
_PAST_THE_ROOF_MM = 1000.0
_MEMBER_KINDS = {"chord": "CHORD", "brace": "BRACE", "restraint": "STRUT", "strut": "STRUT"}


def _label(text: str) -> str:
    if len(shown(text)) > _LONGEST_LABEL:
        note_loss("text_cut", shown(text))
    return shown(text)[:_LONGEST_LABEL]


def _kind_of(part: Marked) -> str:
    """As in the names of IFC's entities and quantities."""
    if isinstance(part, MarkedRolled) or (isinstance(part, MarkedChannel) and part.kind == "column"):
        return "Column"
    return "Plate" if isinstance(part, MarkedPlate) else "Member"


class Model:
    def __init__(self, job: ShopJob) -> None:
        self.job, self.file = job, StepFile()
        self.new = self.file.new
        self.shapes, self._numbers = Shapes(self.file), count()
        # A viewer shows an element's description, so each says so if it is not to be built.
        self.warning = None if job.result.passes else shown(job.verdict)
        self._of_type: defaultdict[str, list[Any]] = defaultdict(list)
        self._of_steel: defaultdict[str, list[Any]] = defaultdict(list)
        self._measured: defaultdict[tuple[str, float | None, float | None, int | None], list[Any]] = (
            defaultdict(list)
        )
        self.level = self._spatial_structure()
        held = [self._grid(), *self._trusses(), *self._bracing(), *self._columns()]
        self._rooted("IfcRelContainedInSpatialStructure", RelatedElements=held, RelatingStructure=self.level)
        self._relate()

    def text(self) -> str:
        info = self.job.result.project.project
        return self.file.text(
            _label(project_name(info)), _label(info.designer), _label(info.company), PROGRAM
        )

    def _rooted(self, kind: str, **attributes: Any) -> Any:
        """The same input gives the same ids."""
        name = uuid.uuid5(uuid.NAMESPACE_OID, f"DimTruss/{self.job.fingerprint}/{next(self._numbers)}")
        return self.new(kind, GlobalId=global_id(name), **attributes)

    def _spatial_structure(self) -> Any:
        info = self.job.result.project.project
        units = [
            self.new("IfcSIUnit", UnitType="LENGTHUNIT", Prefix="MILLI", Name="METRE"),
            self.new("IfcSIUnit", UnitType="MASSUNIT", Prefix="KILO", Name="GRAM"),
            self.new("IfcSIUnit", UnitType="PLANEANGLEUNIT", Name="RADIAN"),
        ]
        whole = self._rooted(
            "IfcProject",
            Name=_label(project_name(info)),
            Description=shown(self.job.verdict),
            RepresentationContexts=[self.shapes.model],
            UnitsInContext=self.new("IfcUnitAssignment", units),
        )
        placement = None
        for kind, name in (
            ("IfcSite", info.location or phrase("Site")),
            ("IfcBuilding", project_name(info)),
            ("IfcBuildingStorey", phrase("Roof")),
        ):
            placement = self.shapes.placement(placement)
            part = self._rooted(kind, Name=_label(name), ObjectPlacement=placement, CompositionType="ELEMENT")
            self._rooted("IfcRelAggregates", RelatingObject=whole, RelatedObjects=[part])
            whole = part
        return whole

    @property
    def _grid_places(self) -> list[float]:
        roof = self.job.supply.roof
        return [1000 * own.grid.y_m for own in roof.grids] if roof else [0.0]

    def _grid(self) -> Any:
        """Numbers for the trusses, S0, S1… for the supports, and C0… for columns that stand off them."""
        truss, ys = self.job.result.truss, self._grid_places
        left, right = truss.geometry.top_chord_mm[0][0], truss.geometry.top_chord_mm[-1][0]

        def axis(name: str, *ends: tuple[float, float]) -> Any:
            return self.new(
                "IfcGridAxis", name, self.new("IfcPolyline", [*map(self.shapes.point, ends)]), True
            )

        past = _PAST_THE_ROOF_MM + max(
            (abs(own.base[0] - own.post.foot.point[0]) for own in truss.columns), default=0
        )
        across = [axis(str(number), (left - past, y), (right + past, y)) for number, y in enumerate(ys, 1)]
        xs = (post.foot.point[0] for post in truss.support_posts)
        along = [axis(f"S{index}", (x, -past), (x, ys[-1] + past)) for index, x in enumerate(xs)]
        along += [
            axis(own.id, (own.base[0], -past), (own.base[0], ys[-1] + past))
            for own in truss.columns
            if own.base[0] != own.post.foot.point[0]
        ]
        return self._rooted(
            "IfcGrid",
            Name=_label(phrase("Grid")),
            ObjectPlacement=self.shapes.placement(self.level.attributes["ObjectPlacement"]),
            Representation=self.shapes.footprint([own.attributes["AxisCurve"] for own in (*across, *along)]),
            UAxes=across,
            VAxes=along,
            PredefinedType="RECTANGULAR",
        )

    def _trusses(self) -> list[Any]:
        """A truss on its own is there once, however many are made."""
        assemblies, ys = [], self._grid_places
        for built, parts in self.job.supply.types:
            solids = list(truss_solids(built, parts))
            for grid in built.in_roof.grids if built.in_roof else (1,):
                name = phrase("Truss {mark}, grid {grid}", mark=built.mark, grid=grid)
                named = {"Name": _label(name if built.mark else phrase("Truss")), "Tag": built.mark or None}
                assemblies.append(self._assembly(named, "TRUSS", ys[grid - 1], solids, parts))
        return assemblies

    def _bracing(self) -> list[Any]:
        supply, assemblies = self.job.supply, []
        if supply.roof is None:
            return []
        found = [
            (own.id, phrase("Wind girder {id}", id=own.id), girder_solids(supply, own))
            for own in supply.roof.girders
        ]
        found += [
            (own.id, phrase("Restraint {id}", id=own.id), line_solids(supply, own))
            for own in supply.roof.lines
        ]
        found += [
            (own.id, phrase("Wall bracing {id}", id=own.id), wall_solids(supply, own))
            for own in supply.roof.walls
        ]
        for tag, name, solids in found:
            named = {"Name": _label(name), "Tag": tag}
            assemblies.append(self._assembly(named, "BRACED_FRAME", 0.0, solids, supply.bracing[tag]))
        return assemblies

    def _columns(self) -> list[Any]:
        assemblies, ys = [], self._grid_places
        for own in self.job.supply.columns:
            solids, in_roof = list(column_solids(own)), own.under.in_roof
            for grid in in_roof.grids if in_roof else (1,):
                name = phrase("Column {id}", id=own.column.id)
                if in_roof:
                    name = phrase("Column {id}, grid {grid}", id=own.column.id, grid=grid)
                named = {"Name": _label(name), "Tag": own.column.id}
                assemblies.append(
                    self._assembly(named, "NOTDEFINED", ys[grid - 1], solids, own.parts, own.web_bolts)
                )
        return assemblies

    def _assembly(
        self,
        named: Mapping[str, str | None],
        kind: str,
        y: float,
        solids: Iterable[Solid],
        parts: PartsList,
        not_weighed: Iterable[Bolts] = (),
    ) -> Any:
        placement = self.shapes.placement(self.level.attributes["ObjectPlacement"], (0.0, y, 0.0))
        assembly = self._rooted(
            "IfcElementAssembly",
            **named,
            Description=self.warning,
            ObjectPlacement=placement,
            AssemblyPlace="SITE" if kind == "BRACED_FRAME" else "FACTORY",
            PredefinedType=kind,
        )
        elements = [self._element(solid, parts.marked[solid.mark], placement) for solid in solids]
        elements += [self._bolts(bolts, round(bolts.mass_kg, 6)) for bolts in parts.bolts]
        elements += [self._bolts(bolts, None) for bolts in not_weighed]
        self._rooted("IfcRelAggregates", RelatingObject=assembly, RelatedObjects=elements)
        job = self.job
        self._describe(
            [assembly],
            Verdict=self.new("IfcLabel", job.result.verdict),
            Design=self.new("IfcText", shown(job.verdict)),
            Fingerprint=self.new("IfcIdentifier", job.fingerprint),
            Mass=self.new("IfcMassMeasure", float(parts.mass_kg)),
        )
        return assembly

    def _element(self, solid: Solid, part: Marked, within: Any) -> Any:
        kind = _kind_of(part)
        element = self._rooted(
            f"Ifc{kind}",
            Name=_label(solid.place),
            Description=self.warning or (shown(COLUMN_ENDS) if kind == "Column" else None),
            Tag=solid.mark,
            ObjectPlacement=self.shapes.placement(within, solid.origin, solid.along, solid.across),
            Representation=self.shapes.body(solid),
        )
        self._of_type[solid.mark].append(element)
        steel = (
            part.cut.steel
            if isinstance(part, MarkedChannel | MarkedRolled | MarkedPlate)
            else self.job.rod_steel
        )
        self._of_steel[steel].append(element)
        length = None if kind == "Plate" else solid.length
        if isinstance(part, MarkedChannel | MarkedRolled):
            length = part.cut.length
        name = f"Qto_{kind}BaseQuantities"
        self._measured[name, round(solid.mass_kg, 6), length and round(length), None].append(element)
        return element

    def _bolts(self, bolts: Bolts, mass_kg: float | None) -> Any:
        """One element, without a shape, stands for all that are alike in an assembly."""
        element = self._rooted(
            "IfcMechanicalFastener",
            Name=bolts.name,
            Description=self.warning,
            NominalDiameter=float(bolts.bolt.diameter),
            NominalLength=float(bolts.length),
            PredefinedType="BOLT",
        )
        self._of_steel[shown(phrase("grade {grade}", grade=bolts.bolt.grade))].append(element)
        self._measured["DimTruss_Bolts", mass_kg, None, bolts.number].append(element)
        return element

    def _describe(self, elements: list[Any], **values: Any) -> None:
        properties = [self.new("IfcPropertySingleValue", name, None, value) for name, value in values.items()]
        self._define(elements, self._rooted("IfcPropertySet", Name="DimTruss", HasProperties=properties))

    def _define(self, elements: list[Any], definition: Any) -> None:
        self._rooted(
            "IfcRelDefinesByProperties", RelatedObjects=elements, RelatingPropertyDefinition=definition
        )

    def _relate(self) -> None:
        """A type for each mark, a material for each steel, and the quantities."""
        for mark, elements in self._of_type.items():
            kind = self._type(self.job.supply.total.marked[mark])
            self._rooted("IfcRelDefinesByType", RelatedObjects=elements, RelatingType=kind)
        for steel, elements in self._of_steel.items():
            material = self.new("IfcMaterial", _label(steel), None, "steel")
            self._rooted("IfcRelAssociatesMaterial", RelatedObjects=elements, RelatingMaterial=material)
        for (name, mass, length, number), elements in self._measured.items():
            quantities = (
                []
                if mass is None
                else [self.new("IfcQuantityWeight", "GrossWeight", WeightValue=float(mass))]
            )
            if length:
                quantities.append(self.new("IfcQuantityLength", "Length", LengthValue=float(length)))
            if number:
                quantities.append(self.new("IfcQuantityCount", "Count", CountValue=float(number)))
            self._define(elements, self._rooted("IfcElementQuantity", Name=name, Quantities=quantities))

    def _type(self, part: Marked) -> Any:
        named = {"Name": part.mark, "Tag": part.mark}
        if isinstance(part, MarkedPlate):
            kind, remark = _label(part.kind), shown(part.cut.remark) or None
            return self._rooted(
                "IfcPlateType", **named, Description=remark, ElementType=kind, PredefinedType="USERDEFINED"
            )
        if isinstance(part, MarkedChannel | MarkedRolled) and _kind_of(part) == "Column":
            section = part.profile.name
            return self._rooted("IfcColumnType", **named, Description=section, PredefinedType="COLUMN")
        if isinstance(part, MarkedChannel):
            section, kind = part.cut.channel.name, _MEMBER_KINDS[part.kind]
        else:
            assert isinstance(part, MarkedRod)
            section, kind = part.size.name, "BRACE"
        return self._rooted("IfcMemberType", **named, Description=shown(section), PredefinedType=kind)
