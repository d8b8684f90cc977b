"""What the shop makes: the parts of a designed truss, with one mark for all that are equal."""

from dimtruss.fabrication.bolts import Bolts
from dimtruss.fabrication.details import Detail, distinct_details
from dimtruss.fabrication.marks import Hole, MarkedChannel, MarkedPlate, PartsList, parts_list

__all__ = [
    "Bolts",
    "Detail",
    "Hole",
    "MarkedChannel",
    "MarkedPlate",
    "PartsList",
    "distinct_details",
    "parts_list",
]
