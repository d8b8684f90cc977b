"""Wording that the reports and the drawings share."""

from dimtruss.checking import DesignResult
from dimtruss.messages import joined, numeral, phrase, shown
from dimtruss.project import Project


def worded(message: object, project: Project) -> str:
    """A text or a notice as it is shown, with the project's own entries called by their names."""
    return shown(str(message), entry_names=project.entry_names)


def from_to(least: float, most: float) -> str:
    """One number where both ends print alike."""
    if f"{least:g}" == f"{most:g}":
        return numeral(f"{least:g}")
    return phrase("{least:g} to {most:g}", least=least, most=most)


def not_designed(result: DesignResult) -> str:
    return phrase("Not designed here: {parts}.", parts=joined("; ", result.not_designed))


def continued(title: str) -> str:
    return phrase("{title} (continued)", title=title)
