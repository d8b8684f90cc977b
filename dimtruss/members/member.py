"""What describes a compression member."""

from dataclasses import dataclass

from dimtruss.errors import InputError
from dimtruss.members.arrangements import ARRANGEMENTS, DEFAULT_METHOD, METHODS, find_arrangement, find_method
from dimtruss.messages import joined, phrase
from dimtruss.sections import Channel, Steel

SHORTEST_MM, LONGEST_MM = 100, 30_000


def require_within(
    place: str, value: float, least: float, most: float, unit: str = "", slips: tuple[float, ...] = ()
) -> None:
    """`slips` are the factors by which a value in a likely wrong unit would be put right."""
    if least <= value <= most:
        return
    unit = phrase(" {unit}", unit=unit).rstrip()
    meant = next((value * slip for slip in slips if least <= value * slip <= most), None)
    hint = "" if meant is None else phrase(" Is {meant:g}{unit} meant?", meant=meant, unit=unit)
    raise InputError(
        place,
        phrase("{value:g}{unit} is out of range", value=value, unit=unit),
        phrase("Give {least:g} to {most:g}{unit}.{hint}", least=least, most=most, unit=unit, hint=hint),
    )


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
                "the rule for {key} was fitted to tests with the properties and formulas of ENV1996, and "
                "does not hold with those of {edition}",
                key=arrangement.key,
                edition=method.edition,
            )
            raise InputError("method", cause, phrase("Choose {allowed}.", allowed=allowed))
        require_within("length", self.length, SHORTEST_MM, LONGEST_MM, "mm", slips=(1000,))
        require_within("gamma_m0", self.gamma_m0, 1, 2)
        require_within("gamma_m1", self.gamma_m1, 1, 2)
        if self.eccentricity is not None:
            self._require("eccentricity", "takes_eccentricity", phrase("fixes where the load acts"))
            require_within("eccentricity", self.eccentricity, -1000, 1000, "mm")
        if self.bolts is not None:
            self._require("bolts", "bolted", phrase("is not bolted through its flanges"))
            require_within("bolts", self.bolts, 1, 20)

    def _require(self, place: str, feature: str, otherwise: str) -> None:
        having = [key for key, arrangement in ARRANGEMENTS.items() if getattr(arrangement, feature)]
        if self.arrangement not in having:
            remedy = phrase("Leave it out, or choose one of {having}.", having=joined(", ", having))
            raise InputError(
                place,
                phrase(
                    "the arrangement {arrangement} {otherwise}",
                    arrangement=self.arrangement,
                    otherwise=otherwise,
                ),
                remedy,
            )
