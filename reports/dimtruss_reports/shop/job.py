"""What every drawing and list of one export starts from."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from dimtruss.checking import WEBS_JOINED_EVERY_MM, DesignResult
from dimtruss.fabrication import Bolts, SectionOrder, Stock, Supply, section_orders, supply_of
from dimtruss.messages import phrase, plural
from dimtruss.project import fingerprint
from dimtruss.trace import format_utilisation
from dimtruss.version import __version__
from dimtruss_reports.typeset.wording import from_to, worded

PROGRAM = f"DimTruss {__version__}"
FAILS = phrase("FAILS: NOT FOR CONSTRUCTION")
INCOMPLETE = phrase("INCOMPLETE: NOT FOR CONSTRUCTION")
HOLE_RULE = phrase(
    "With the wide flange up and the lips toward you, x runs from the leftmost point. In the web, y is from "
    "the outside of the narrow flange; in a flange, from the outside of the web."
)
BOLT_RULE = phrase("Threaded to the head, with a nut and two washers.")
COLUMN_ENDS = phrase(
    "The length includes the base plate and the plates at the head, which are not designed. Take off their "
    "thickness, and that of any grout, before cutting."
)
FACES = {
    "web": phrase("web"),
    "upper_flange": phrase("wide flange"),
    "lower_flange": phrase("narrow flange"),
    "plate": phrase("plate"),
}


def grips_of(bolts: Bolts) -> str:
    return from_to(*bolts.grips)


def web_bolt_rule(bolts: Bolts) -> str:
    return phrase(
        "Two channels stand back to back, with their wide flanges on one side. Their webs must be joined at "
        "least every {spacing:g} mm: put {bolt} in every hole. These bolts are not in the masses.",
        spacing=WEBS_JOINED_EVERY_MM,
        bolt=bolts.name,
    )


def grids_in_words(grids: Sequence[int]) -> str:
    from dimtruss.roof import numbers_in_words

    return plural("grid {grids}", "grids {grids}", len(grids), grids=numbers_in_words(grids, ordinal=True))


def longer_flange(mitre: float) -> str:
    return phrase("wide flange longer") if mitre > 0 else phrase("narrow flange longer")


@dataclass(frozen=True)
class ShopJob:
    result: DesignResult
    trusses: int = 1
    """A roof has its own number, in `supply`."""
    stock: Stock = field(default_factory=Stock)

    @cached_property
    def supply(self) -> Supply:
        return supply_of(self.result, self.trusses)

    @cached_property
    def sections(self) -> tuple[SectionOrder, ...]:
        return section_orders(self.supply, self.stock)

    @property
    def on_columns(self) -> bool:
        return bool(self.result.truss.columns)

    @property
    def is_portal(self) -> bool:
        return any(column.holds_top_chord for column in self.result.truss.columns)

    @property
    def rod_steel(self) -> str:
        return self.result.project.design.plate_steel

    @property
    def utilisation(self) -> float:
        return (self.supply.roof or self.result).utilisation

    @cached_property
    def fingerprint(self) -> str:
        return fingerprint(self.result.project)

    @property
    def verdict(self) -> str:
        if not self.result.passes:
            return FAILS if self.result.verdict == "fails" else INCOMPLETE
        utilisation = format_utilisation(self.utilisation)
        if not self.result.waived:
            return phrase("Passes, highest utilisation {utilisation}", utilisation=utilisation)
        return plural(
            "Passes with {count} waiver, highest utilisation {utilisation}",
            "Passes with {count} waivers, highest utilisation {utilisation}",
            len(self.result.waived),
            utilisation=utilisation,
        )

    def worded(self, message: object) -> str:
        return worded(message, self.result.project)
