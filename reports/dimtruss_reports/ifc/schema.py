"""The attributes of the IFC4 entities that the model uses, in the order of buildingSMART's schema.

A leading dot marks an enumeration, and `*` stands for an attribute that the schema derives.
"""

_ROOT = "GlobalId OwnerHistory Name Description"
_PRODUCT = f"{_ROOT} ObjectType ObjectPlacement Representation"
_SPATIAL = f"{_PRODUCT} LongName .CompositionType"
_ELEMENT = f"{_PRODUCT} Tag"
_TYPE = f"{_ROOT} ApplicableOccurrence HasPropertySets RepresentationMaps Tag ElementType .PredefinedType"
_PROFILE = ".ProfileType ProfileName"
_CONTEXT = "ContextIdentifier ContextType"

ENTITIES = {
    "IfcArbitraryClosedProfileDef": f"{_PROFILE} OuterCurve",
    "IfcArbitraryProfileDefWithVoids": f"{_PROFILE} OuterCurve InnerCurves",
    "IfcAxis2Placement2D": "Location RefDirection",
    "IfcAxis2Placement3D": "Location Axis RefDirection",
    "IfcBooleanClippingResult": ".Operator FirstOperand SecondOperand",
    "IfcBuilding": f"{_SPATIAL} ElevationOfRefHeight ElevationOfTerrain BuildingAddress",
    "IfcBuildingStorey": f"{_SPATIAL} Elevation",
    "IfcCartesianPoint": "Coordinates",
    "IfcCartesianPointList2D": "CoordList",
    "IfcCircle": "Position Radius",
    "IfcCircleProfileDef": f"{_PROFILE} Position Radius",
    "IfcColumn": f"{_ELEMENT} .PredefinedType",
    "IfcColumnType": _TYPE,
    "IfcDirection": "DirectionRatios",
    "IfcElementAssembly": f"{_ELEMENT} .AssemblyPlace .PredefinedType",
    "IfcElementQuantity": f"{_ROOT} MethodOfMeasurement Quantities",
    "IfcExtrudedAreaSolid": "SweptArea Position ExtrudedDirection Depth",
    "IfcGeometricCurveSet": "Elements",
    "IfcGeometricRepresentationContext": (
        f"{_CONTEXT} CoordinateSpaceDimension Precision WorldCoordinateSystem TrueNorth"
    ),
    "IfcGeometricRepresentationSubContext": (
        f"{_CONTEXT} * * * * ParentContext TargetScale .TargetView UserDefinedTargetView"
    ),
    "IfcGrid": f"{_PRODUCT} UAxes VAxes WAxes .PredefinedType",
    "IfcGridAxis": "AxisTag AxisCurve SameSense",
    "IfcHalfSpaceSolid": "BaseSurface AgreementFlag",
    "IfcIShapeProfileDef": (
        f"{_PROFILE} Position OverallWidth OverallDepth WebThickness FlangeThickness FilletRadius "
        "FlangeEdgeRadius FlangeSlope"
    ),
    "IfcIndexedPolyCurve": "Points Segments SelfIntersect",
    "IfcLocalPlacement": "PlacementRelTo RelativePlacement",
    "IfcMaterial": "Name Description Category",
    "IfcMechanicalFastener": f"{_ELEMENT} NominalDiameter NominalLength .PredefinedType",
    "IfcMember": f"{_ELEMENT} .PredefinedType",
    "IfcMemberType": _TYPE,
    "IfcPlane": "Position",
    "IfcPlate": f"{_ELEMENT} .PredefinedType",
    "IfcPlateType": _TYPE,
    "IfcPolyline": "Points",
    "IfcProductDefinitionShape": "Name Description Representations",
    "IfcProject": f"{_ROOT} ObjectType LongName Phase RepresentationContexts UnitsInContext",
    "IfcPropertySet": f"{_ROOT} HasProperties",
    "IfcPropertySingleValue": "Name Description NominalValue Unit",
    "IfcQuantityCount": "Name Description Unit CountValue Formula",
    "IfcQuantityLength": "Name Description Unit LengthValue Formula",
    "IfcQuantityWeight": "Name Description Unit WeightValue Formula",
    "IfcRelAggregates": f"{_ROOT} RelatingObject RelatedObjects",
    "IfcRelAssociatesMaterial": f"{_ROOT} RelatedObjects RelatingMaterial",
    "IfcRelContainedInSpatialStructure": f"{_ROOT} RelatedElements RelatingStructure",
    "IfcRelDefinesByProperties": f"{_ROOT} RelatedObjects RelatingPropertyDefinition",
    "IfcRelDefinesByType": f"{_ROOT} RelatedObjects RelatingType",
    "IfcSIUnit": "* .UnitType .Prefix .Name",
    "IfcShapeRepresentation": "ContextOfItems RepresentationIdentifier RepresentationType Items",
    "IfcSite": f"{_SPATIAL} RefLatitude RefLongitude RefElevation LandTitleNumber SiteAddress",
    "IfcUnitAssignment": "Units",
}
VALUE_TYPES = ("IfcArcIndex", "IfcIdentifier", "IfcLabel", "IfcLineIndex", "IfcMassMeasure", "IfcText")
"""These are written in place, round their one value."""
