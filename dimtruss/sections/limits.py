"""The proportions within which the rules of EN 1993-1-3 hold."""

from dataclasses import dataclass

from dimtruss.errors import Notice
from dimtruss.eurocode.material import E
from dimtruss.messages import phrase
from dimtruss.sections.channel import Channel
from dimtruss.sections.steel import Steel

SHORTEST_LIP = 0.2
_ROUNDING = 1e-9


@dataclass(frozen=True)
class ProportionLimit:
    """One proportion of a section, and the range allowed for it."""

    symbol: str
    value: float
    least: float | None
    most: float | None
    clause: str

    @property
    def too_low(self) -> bool:
        return self.least is not None and self.value < self.least - _ROUNDING

    @property
    def holds(self) -> bool:
        return not self.too_low and (self.most is None or self.value <= self.most + _ROUNDING)

    @property
    def allowed(self) -> str:
        if self.least is None:
            return phrase("at most {most:.4g}", most=self.most)
        return (
            phrase("at least {least:.4g}", least=self.least)
            if self.most is None
            else phrase("{least:.4g} to {most:.4g}", least=self.least, most=self.most)
        )


def lip_counts(channel: Channel, flange: float) -> bool:
    return channel.c / flange >= SHORTEST_LIP - _ROUNDING


def section_limits(channel: Channel, steel: Steel) -> tuple[ProportionLimit, ...]:
    t, table = channel.t, phrase("EN 1993-1-3 Table 5.1")
    return (
        ProportionLimit("b/t", channel.b2 / t, None, 60 if lip_counts(channel, channel.b2) else 50, table),
        ProportionLimit("c/t", channel.c / t, None, 50, table),
        ProportionLimit("h/t", channel.h / t, None, 500, table),
        ProportionLimit("c/b2", channel.c / channel.b2, SHORTEST_LIP, None, "EN 1993-1-3 (5.2a)"),
        ProportionLimit("c/b1", channel.c / channel.b1, None, 0.6, "EN 1993-1-3 (5.2a)"),
        ProportionLimit("r/t", channel.r / t, None, 0.04 * E / steel.f_yb, "EN 1993-1-3 5.1(6)"),
        ProportionLimit("t", t, 0.45, 15, "EN 1993-1-3 3.2.4"),
        ProportionLimit(
            "b2/b1",
            channel.b2 / channel.b1,
            None,
            1.3,
            phrase("DimTruss neglects the tilt of the principal axes"),
        ),
    )


def limit_notices(channel: Channel, limits: tuple[ProportionLimit, ...]) -> tuple[Notice, ...]:
    notices = []
    for limit in limits:
        if limit.holds:
            continue
        message = phrase(
            "{section} has {symbol} = {value:.4g}, but the limit is {allowed} ({clause}).",
            section=channel.name,
            symbol=limit.symbol,
            value=limit.value,
            allowed=limit.allowed,
            clause=limit.clause,
        )
        if limit.symbol == "c/b2":
            message += " " + phrase(
                "The flange is taken as having no lip, and the buckling curves are those of lipped channels."
            )
        remedy = phrase("Its resistance is not assured: choose another section, or confirm it by tests.")
        notices.append(Notice("section_limits", message, remedy, channel.name, "missing_check"))
    return tuple(notices)
