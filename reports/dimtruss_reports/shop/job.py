"""What every drawing and list of one export starts from."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from dimtruss.checking import DesignResult
from dimtruss.fabrication import Bolts, PartsList, parts_list
from dimtruss.project import fingerprint
from dimtruss.trace import format_utilisation
from dimtruss.version import __version__

PROGRAM = f"DimTruss {__version__}"
FAILS = "FAILS: NOT FOR CONSTRUCTION"
INCOMPLETE = "INCOMPLETE: NOT FOR CONSTRUCTION"
HOLE_RULE = (
    "With the wide flange up and the lips toward you, x runs from the leftmost point. In the web, y is from "
    "the outside of the narrow flange; in a flange, from the outside of the web."
)
BOLT_RULE = "Threaded to the head, with a nut and two washers."
FACES = {"web": "web", "upper_flange": "wide flange", "lower_flange": "narrow flange", "plate": "plate"}


def grips_of(bolts: Bolts) -> str:
    return " to ".join(dict.fromkeys(f"{grip:g}" for grip in bolts.grips))


@dataclass(frozen=True)
class Job:
    result: DesignResult
    trusses: int = 1

    @cached_property
    def parts(self) -> PartsList:
        return parts_list(self.result)

    @cached_property
    def fingerprint(self) -> str:
        return fingerprint(self.result.project)

    @property
    def verdict(self) -> str:
        if not self.result.passes:
            return FAILS if self.result.verdict == "fails" else INCOMPLETE
        waivers = len(self.result.waived)
        waived = f" with {waivers} waiver{'s' * (waivers > 1)}" if waivers else ""
        return f"Passes{waived}, highest utilisation {format_utilisation(self.result.utilisation)}"
