"""Says in plain words what fails, and what would help."""

from __future__ import annotations

import math
from collections.abc import Sequence

from dimtruss.checking.checks import Check
from dimtruss.checking.results import MemberResult, PartResult, Problem
from dimtruss.messages import phrase
from dimtruss.project.geometry import SAME_NODE_MM
from dimtruss.trace import format_utilisation
from dimtruss.truss.parts import Panel


def lacks_restraint(part: PartResult) -> Panel | None:
    """The panel, if it buckles over a length that spans more than itself."""
    if isinstance(part, MemberResult) and isinstance(panel := part.part, Panel):
        unheld = not panel.overhang and panel.restraint_length > panel.length + 2 * SAME_NODE_MM
        if unheld and part.n_min < 0 and not part.checks["stability"].passes:
            return panel
    return None


def _failure(part: PartResult, check: Check) -> Problem:
    if math.isinf(check.utilisation):
        message = phrase(
            "{part}: {title} could not be worked out, so it counts as failing.",
            part=part.id,
            title=check.title.lower(),
        )
        return Problem(
            part.id, check.key, message, phrase("Look at its working for the value at fault."), math.inf
        )
    size = phrase(
        "{utilisation} under {combination}",
        utilisation=format_utilisation(check.utilisation),
        combination=check.combination,
    )
    message, remedy = (
        phrase("{part} fails: {title}, {size}.", part=part.id, title=check.title.lower(), size=size),
        check.kind.remedy,
    )
    if check.key == "stability" and (panel := lacks_restraint(part)):
        holds = phrase("lateral restraints") if panel.chord == "bottom" else "purlins"
        free = phrase(
            "{restraint_length:.2f} m between {holds}",
            restraint_length=panel.restraint_length / 1000,
            holds=holds,
        )
        message = phrase("{part} buckles over the {free}: {size}.", part=part.id, free=free, size=size)
        remedy = phrase(
            "Add {holds} to the {chord} chord; a stronger section helps less.", holds=holds, chord=panel.chord
        )
    return Problem(part.id, check.key, message, remedy, check.utilisation)


def failures_of(parts: Sequence[PartResult]) -> tuple[Problem, ...]:
    found = [_failure(part, check) for part in parts for check in part.checks.values() if not check.passes]
    found.sort(key=lambda problem: -round(min(problem.utilisation or 0, 1e9), 6))
    found += [
        Problem(
            part.id,
            rule.key,
            phrase(
                "{part} fails the rule “{key}”. {statement}",
                part=part.id,
                key=rule.key,
                statement=rule.statement,
            ),
            rule.remedy,
        )
        for part in parts
        for rule in part.failed_rules
    ]
    return tuple(found)
