"""What describes a compression member."""

from dataclasses import dataclass

from dimtruss.errors import InputError
from dimtruss.members.arrangements import ARRANGEMENTS, DEFAULT_METHOD, METHODS, find_arrangement, find_method
from dimtruss.messages import by_reader, joined, numeral, phrase
from dimtruss.sections import Channel, Steel

SHORTEST_MM, LONGEST_MM = 100, 30_000


def require_within(
    place: str, value: float, least: float, most: float, unit: str = "", unit_factors: tuple[float, ...] = ()
) -> None:
    """`unit_factors` would put right a value that is in a likely wrong unit."""
    if least <= value <= most:
        return

    def amount(size: float) -> str:
        return numeral(f"{size:g} {unit}".rstrip())

    remedy = phrase("Give {least:g} to {most}.", least=least, most=amount(most))
    meant = next((value * factor for factor in unit_factors if least <= value * factor <= most), None)
    if meant is not None:
        remedy += " " + phrase("Is {guess} meant?", guess=amount(meant))
    raise InputError(place, phrase("{value} is out of range", value=amount(value)), remedy)


@dataclass(frozen=True)
class Member:
    """N and mm. `arrangement` and `method` are keys of `ARRANGEMENTS` and `METHODS`, however typed."""

    channel: Channel
    steel: Steel
    arrangement: str
    length: float
    method: str = DEFAULT_METHOD
    eccentricity: float | None = None
    """Of the load from the gross centroid, positive toward the web. None: the arrangement's own."""
    bolts: int | None = None
    """In each flange of a bolted member. None: three or more."""
    gamma_m0: float = 1.0
    gamma_m1: float = 1.0

    def __post_init__(self) -> None:
        arrangement, method = find_arrangement(self.arrangement), find_method(self.method)
        object.__setattr__(self, "arrangement", arrangement.key)
        object.__setattr__(self, "method", method.key)
        if not arrangement.allows(method):
            allowed = joined(
                phrase(" or "), (key for key, other in METHODS.items() if arrangement.allows(other))
            )
            cause = phrase(
                "the rule for {arrangement} was fitted to tests with the properties and formulas of ENV1996, "
                "and does not hold with those of {edition}",
                arrangement=arrangement.key,
                edition=method.edition,
            )
            raise InputError(phrase("method"), cause, phrase("Choose {choices}.", choices=allowed))
        require_within(phrase("length"), self.length, SHORTEST_MM, LONGEST_MM, "mm", unit_factors=(1000,))
        require_within(by_reader("gamma_m0", "γM0"), self.gamma_m0, 1, 2)
        require_within(by_reader("gamma_m1", "γM1"), self.gamma_m1, 1, 2)
        if self.eccentricity is not None:
            cause = phrase("the arrangement {name} fixes where the load acts", name=self.arrangement)
            self._require(phrase("eccentricity"), "takes_eccentricity", cause)
            require_within(phrase("eccentricity"), self.eccentricity, -1000, 1000, "mm")
        if self.bolts is not None:
            cause = phrase("the arrangement {name} is not bolted through its flanges", name=self.arrangement)
            self._require(phrase("bolts"), "bolted", cause)
            require_within(phrase("bolts"), self.bolts, 1, 20)

    def _require(self, place: str, feature: str, cause: str) -> None:
        having = [key for key, arrangement in ARRANGEMENTS.items() if getattr(arrangement, feature)]
        if self.arrangement not in having:
            remedy = phrase("Leave it out, or choose one of {choices}.", choices=joined(", ", having))
            raise InputError(place, cause, remedy)
