"""What every drawing and list of one export starts from."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from dimtruss.checking import DesignResult
from dimtruss.fabrication import Bolts, PartsList, parts_list
from dimtruss.messages import joined, phrase
from dimtruss.project import fingerprint
from dimtruss.trace import format_utilisation
from dimtruss.version import __version__

PROGRAM = phrase("DimTruss {version}", version=__version__)
FAILS = "FAILS: NOT FOR CONSTRUCTION"
INCOMPLETE = "INCOMPLETE: NOT FOR CONSTRUCTION"
HOLE_RULE = phrase(
    "With the wide flange up and the lips toward you, x runs from the leftmost point. In the web, y is from "
    "the outside of the narrow flange; in a flange, from the outside of the web."
)
BOLT_RULE = phrase("Threaded to the head, with a nut and two washers.")
FACES = {
    "web": "web",
    "upper_flange": phrase("wide flange"),
    "lower_flange": phrase("narrow flange"),
    "plate": "plate",
}


def grips_of(bolts: Bolts) -> str:
    return joined(phrase(" to "), dict.fromkeys(f"{grip:g}" for grip in bolts.grips))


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
        waived = (
            phrase(" with {waivers} waiver{value}", waivers=waivers, value="s" * (waivers > 1))
            if waivers
            else ""
        )
        return phrase(
            "Passes{waived}, highest utilisation {utilisation}",
            waived=waived,
            utilisation=format_utilisation(self.result.utilisation),
        )
