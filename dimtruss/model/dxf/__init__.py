"""A truss from the axis lines in a DXF drawing."""

from dimtruss.model.dxf.importing import MM_PER_UNIT, ImportedTruss, import_dxf
from dimtruss.model.dxf.reading import LeftOut

__all__ = ["MM_PER_UNIT", "ImportedTruss", "LeftOut", "import_dxf"]
