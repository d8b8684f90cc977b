"""A truss from the axis lines in a DXF drawing."""

from dimtruss.importing.reading import LeftOut
from dimtruss.importing.recognising import MM_PER_UNIT, ImportedTruss, import_dxf

__all__ = ["MM_PER_UNIT", "ImportedTruss", "LeftOut", "import_dxf"]
