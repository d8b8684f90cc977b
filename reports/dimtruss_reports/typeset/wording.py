"""Wording that the reports and the drawings share."""

import datetime
import math

from dimtruss.checking import DesignResult
from dimtruss.messages import in_sense, joined, numeral, phrase, shown
from dimtruss.project import Info, Project


def worded(message: object, project: Project) -> str:
    """A text or a notice as it is shown, with the project's own entries called by their names."""
    return shown(str(message), entry_names=project.entry_names)


def from_to(least: float, most: float) -> str:
    """One number where both ends print alike."""
    if f"{least:g}" == f"{most:g}":
        return numeral(f"{least:g}")
    return phrase("{least:g} to {most:g}", least=least, most=most)


def rounded_up(value: float, decimals: int = 1) -> str:
    """A force that others design for never reads as less than it is."""
    scale = 10**decimals
    return (
        numeral(f"{math.ceil(value * scale - 1e-6) / scale:z.{decimals}f}") if math.isfinite(value) else "∞"
    )


def away_from_zero(value: float, decimals: int = 1) -> str:
    """As `rounded_up`, for a force with a sign."""
    return ("−" if value < 0 else "") + rounded_up(abs(value), decimals)


def not_designed(result: DesignResult) -> str:
    return phrase("Not designed here: {parts}.", parts=joined("; ", result.not_designed))


def project_name(info: Info) -> str:
    """As typed. Only the name of a project that was given none is translated."""
    untitled = phrase("Untitled truss")
    return untitled if info.name == untitled else info.name


def today() -> str:
    year, month, day = datetime.date.today().isoformat().split("-")
    return in_sense("as a date", "{year}-{month}-{day}", year=year, month=month, day=day)


def continued(title: str) -> str:
    return phrase("{title} (continued)", title=title)
