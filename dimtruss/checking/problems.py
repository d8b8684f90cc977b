"""Says in plain words what fails, and what would help."""

from __future__ import annotations

import math
from collections.abc import Sequence

from dimtruss.checking.checks import Check
from dimtruss.checking.results import MemberResult, PartResult, Problem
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
        message = f"{part.id}: {check.title.lower()} could not be worked out, so it counts as failing."
        return Problem(part.id, check.key, message, "Look at its working for the value at fault.", math.inf)
    size = f"{format_utilisation(check.utilisation)} under {check.combination}"
    message, remedy = f"{part.id} fails: {check.title.lower()}, {size}.", check.kind.remedy
    if check.key == "stability" and (panel := lacks_restraint(part)):
        holds = "lateral restraints" if panel.chord == "bottom" else "purlins"
        free = f"{panel.restraint_length / 1000:.2f} m between {holds}"
        message = f"{part.id} buckles over the {free}: {size}."
        remedy = f"Add {holds} to the {panel.chord} chord; a stronger section helps less."
    return Problem(part.id, check.key, message, remedy, check.utilisation)


def failures_of(parts: Sequence[PartResult]) -> tuple[Problem, ...]:
    found = [_failure(part, check) for part in parts for check in part.checks.values() if not check.passes]
    found.sort(key=lambda problem: -round(min(problem.utilisation or 0, 1e9), 6))
    found += [
        Problem(part.id, rule.key, f"{part.id} fails the rule “{rule.key}”. {rule.statement}", rule.remedy)
        for part in parts
        for rule in part.failed_rules
    ]
    return tuple(found)
